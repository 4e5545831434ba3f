package org.lapwing.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;
import static org.lapwing.testing.JsonValues.at;
import static org.lapwing.testing.Lapwing.ok;
import static org.lapwing.testing.Lapwing.pairs;
import static org.lapwing.testing.SmallLayer.box;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lapwing.testing.JsonValues;
import org.lapwing.testing.Lapwing;
import org.lapwing.testing.SmallLayer;
import org.locationtech.jts.geom.Point;

/** What becomes of accepted pairs when the layer is edited. */
class AcceptedEditsTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"gpkg", "shp", "geojson", "csv", "printed.csv", "printed.json"})
  void aPairIsAcceptedOnlyInItsPlaceAndUntilItGrows(String form) throws IOException {
    Path known = accept(lots("before", 1, 1, 1, 1, 1), form);
    // The pairs stay, shrink, grow and go; the last one's ids pass to a pair far away.
    Path after = addPair(withPairs(1, 0.5, 1.02, 0), 900, 1).writeTo(folder.resolve("after.gpkg"));
    Path out = folder.resolve("out.gpkg");
    Object answer =
        JsonValues.parse(
            ok("overlaps", after, "--accepted", known, "--format", "json", "-o", out).out());

    assertThat(JsonValues.<List<Map<String, Object>>>at(answer, "rows"))
        .extracting("id_a", "status", "area_before_m2")
        .containsExactly(tuple(5L, "grown", 10.0), tuple(9L, "new", null));
    assertThat(JsonValues.<Map<String, Object>>at(answer, "summary"))
        .containsEntry("accepted", 2L)
        .containsEntry("resolved", 2L);
    assertThat(SmallLayer.read(out, "overlaps"))
        .extracting("status")
        .containsExactly("grown", "new");
    List<Map<String, Object>> resolved = SmallLayer.read(out, "resolved");
    assertThat(resolved)
        .extracting("id_a", "id_b", "area_before_m2")
        .containsExactly(tuple(7L, 8L, 10.0), tuple(9L, 10L, 10.0));
    assertThat(((Point) resolved.get(0).get("geometry")).getX()).isCloseTo(500_309.5, within(0.01));
    // The layer of resolved pairs is no second result.
    assertThat(ok("overlaps", after, "--accepted", out).err()).doesNotContain("several results");
  }

  @Test
  void aRowDoesNotAcceptASecondFeatureOfTheSameId() {
    SmallLayer layer =
        SmallLayer.metric("name").add(box(0, 0, 100, 10), "road").add(box(5, 5, 15, 15), "shed");
    Path known = folder.resolve("known.gpkg");
    ok("overlaps", layer.writeTo(folder.resolve("before.gpkg")), "--id=name", "-o", known);
    Path after = layer.add(box(50, 5, 58, 15), "shed").writeTo(folder.resolve("after.gpkg"));
    String rows = ok("overlaps", after, "--id=name", "--accepted", known, "--format=csv").out();
    assertThat(rows.lines().skip(1))
        .singleElement()
        .asString()
        .startsWith("road,shed,partial,40.0")
        .contains("new");
  }

  @Test
  void aPairThatWasNotLookedForIsNotResolved() throws IOException {
    Path known = accept(lots("before", 1, 1, 1), "gpkg");
    List<Object> call = List.of("overlaps", lots("after", 0, 0, 1), "--accepted", known);
    assertThat(resolved(call)).isEqualTo(2);
    assertThat(resolved(call, "--extent", "500000,5500000,500050,5500010")).isEqualTo(1);
    assertThat(resolved(call, "--where", "fid > 2")).isEqualTo(1);
    assertThat(resolved(call, "--min-area", 50)).isEqualTo(2);
  }

  @ParameterizedTest
  @ValueSource(strings = {"gpkg", "geojson", "csv", "printed.csv"})
  void linesThatShareMoreHaveGrown(String form) throws IOException {
    Path crossing = roads("crossing", "LINESTRING (500005 5499995, 500005 5500005)");
    Path along = roads("along", "LINESTRING (500005 5499995, 500005 5500000, 500008 5500000)");
    Path known = accept(crossing, form);
    assertThat(pairs("overlaps", crossing, "--accepted", known)).isEmpty();
    assertThat(Lapwing.rows("overlaps", along, "--accepted", known))
        .singleElement()
        .asString()
        .contains("grown");
  }

  @ParameterizedTest
  @ValueSource(strings = {"gpkg", "geojson", "csv"})
  void aPairThatLiesApartIsResolvedOnlyByACallThatLooksThatFar(String form) {
    Path before =
        SmallLayer.metric()
            .add(box(0, 0, 10, 10))
            .add(box(10, 0, 20, 10))
            .add(box(22, 0, 30, 10))
            .writeTo(folder.resolve("before.gpkg"));
    Path known = folder.resolve("known." + form);
    ok("overlaps", before, "--distance=3", "-o", known);
    Path after =
        SmallLayer.metric()
            .add(box(0, 0, 10, 10))
            .add(box(50, 0, 60, 10))
            .add(box(90, 0, 99, 10))
            .writeTo(folder.resolve("after.gpkg"));
    List<Object> call = List.of("overlaps", after, "--accepted", known);
    assertThat(resolved(call)).isZero();
    assertThat(resolved(call, "--relation=intersect")).isEqualTo(1);
    assertThat(resolved(call, "--distance=1")).isEqualTo(1);
    assertThat(resolved(call, "--distance=3")).isEqualTo(2);
  }

  private long resolved(Object... words) {
    return at(
        JsonValues.parse(ok(List.of(words), "--format", "json").out()), "summary", "resolved");
  }

  private Path accept(Path layer, String form) throws IOException {
    Path known = folder.resolve("known." + form);
    if (form.startsWith("printed.")) {
      return Files.writeString(known, ok("overlaps", layer, "--format", form.substring(8)).out());
    }
    ok("overlaps", layer, "-o", known);
    return known;
  }

  private Path roads(String name, String second) {
    return SmallLayer.metric()
        .add("LINESTRING (500000 5500000, 500010 5500000)")
        .add(second)
        .writeTo(folder.resolve(name + ".gpkg"));
  }

  private Path lots(String name, double... widths) {
    return withPairs(widths).writeTo(folder.resolve(name + ".gpkg"));
  }

  /** A pair of lots every 100 m, which overlap by these widths. */
  private static SmallLayer withPairs(double... widths) {
    SmallLayer layer = SmallLayer.metric();
    for (int pair = 0; pair < widths.length; pair++) {
      addPair(layer, 100 * pair, widths[pair]);
    }
    return layer;
  }

  private static SmallLayer addPair(SmallLayer layer, double x, double width) {
    return layer.add(box(x, 0, x + 10, 10)).add(box(x + 10 - width, 0, x + 20, 10));
  }
}
