package org.lapwing.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.lapwing.testing.Lapwing.ok;
import static org.lapwing.testing.Lapwing.refusal;
import static org.lapwing.testing.SmallLayer.box;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lapwing.testing.SmallLayer;

/** A check passes only on features that it has looked at. */
class ChecksTest {
  private static final String CHECK = "--fail-if-found";
  private static final String BETWEEN = "500040,5500000,500060,5500010";
  private static final String WEST = "500000,5500000,500020,5500010";

  @TempDir Path folder;
  private Path lots;

  @BeforeEach
  void writeTwoLotsThatLieApart() {
    lots =
        SmallLayer.metric("use", "start", "end")
            .add(box(0, 0, 10, 10), "farm", "2020-01-01", "2021-01-01")
            .add(box(90, 0, 100, 10), "park", "2020-01-01", "see file")
            .writeTo(folder.resolve("lots.gpkg"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"overlaps", "coverage", "select", "classes --by use"})
  void everyCommandRefusesToPassOnNothing(String command) {
    List<Object> call = List.of(List.of(command.split(" ")), lots, CHECK);
    assertThat(refusal(call, "--where", "use = 'Farm'")).contains("no feature", "use = 'Farm'");
    assertThat(refusal(call, "--extent", "0,0,9,9", "-o", folder.resolve("out.gpkg")))
        .contains("no feature", "extent");
    assertThat(folder.resolve("out.gpkg")).doesNotExist();
    Path empty = SmallLayer.metric("use").add(null, "farm").writeTo(folder.resolve("empty.gpkg"));
    assertThat(refusal(List.of(command.split(" ")), empty, CHECK))
        .contains("no feature", "geometry");
  }

  @ParameterizedTest
  @ValueSource(strings = {"overlaps", "coverage", "select", "classes --by use"})
  void aSkippedFeatureWasNotLookedAt(String command) {
    List<Object> options = List.of(CHECK, "--span=start,end=2020,2021", "--skip-unreadable");
    assertThat(refusal(List.of(command.split(" ")), lots, options, "--where=use='park'"))
        .contains("no feature", "unreadable");
    assertThat(refusal("overlaps", lots, lots, options, "--where-b=use='park'"))
        .contains("no feature", "unreadable");
  }

  @Test
  void anExtentMustHoldAFeatureWithOrWithoutASavedIndex() {
    for (int round = 0; round < 2; round++) {
      ok("overlaps", lots, CHECK);
      ok("overlaps", lots, CHECK, "--extent", WEST);
      assertThat(refusal("overlaps", lots, CHECK, "--extent", BETWEEN))
          .contains("no feature", "extent");
      assertThat(refusal("overlaps", lots, CHECK, "--extent", WEST, "--where", "use = 'park'"))
          .contains("no feature", "--where");
      ok("index", lots);
    }
    assertThat(refusal("overlaps", lots, CHECK, "--extent", WEST, "--span", "start,end=1990,1991"))
        .contains("no feature", "--span");
  }

  @Test
  void anEmptyPlaceWithinTheLayerIsAnAnswerOfSelect() {
    ok("select", lots, CHECK, "--at", "500050,5500005");
    assertThat(refusal("select", lots, CHECK, "--at", "5500005,500050"))
        .contains("no feature", "x first");
  }

  @Test
  void aSecondLayerMayLieElsewhereButNotBeEmpty() {
    Path far =
        new SmallLayer("EPSG:4258", "use")
            .add("POINT (12 54)", "well")
            .writeTo(folder.resolve("far.gpkg"));
    ok("overlaps", lots, far, CHECK);
    assertThat(refusal("overlaps", lots, far, CHECK, "--where-b", "use = 'Well'"))
        .contains("no feature", "--where-b");
  }

  @Test
  void anUnreadableSpanMattersOnlyInTheExtent() {
    assertThat(refusal("overlaps", lots, "--span", "start,end")).contains("feature 2", "see file");
    ok("overlaps", lots, CHECK, "--span", "start,end", "--extent", WEST);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "coverage --span start",
        "classes --by use --span start",
        "select --span start",
        "overlaps --relation intersect --min-width 1"
      })
  void anOptionWithoutEffectIsRefused(String call) {
    assertThat(refusal(List.of(call.split(" ")), lots)).contains("no effect");
  }

  @Test
  void clippingNeedsAnExtent() {
    assertThat(refusal("overlaps", lots, "--clip")).contains("--extent");
  }

  @Test
  void theSummarySaysHowItMeasuredAndCallsLayerUnitsNoMetres() {
    Path plain =
        new SmallLayer(null)
            .add(box(0, 0, 2, 2))
            .add(box(1, 1, 3, 3))
            .writeTo(folder.resolve("plain.gpkg"));
    Path degrees =
        new SmallLayer("EPSG:4326")
            .add("POLYGON ((0 0, 1 0, 1 1, 0 0))")
            .writeTo(folder.resolve("degrees.gpkg"));
    assertThat(ok("overlaps", plain).err())
        .contains("1.00 square units", "in layer units")
        .doesNotContain("m²");
    assertThat(ok("coverage", plain).err()).contains("7.00 square units").doesNotContain("m²");
    assertThat(ok("coverage", lots).err()).contains("200.00 m² in the plane");
    assertThat(ok("coverage", degrees).err()).contains("m² on the ellipsoid");
  }
}
