package org.lapwing.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.lapwing.testing.Lapwing.DISTRICT;
import static org.lapwing.testing.Lapwing.ok;
import static org.lapwing.testing.Lapwing.refusal;
import static org.lapwing.testing.Lapwing.rows;
import static org.lapwing.testing.Lapwing.run;
import static org.lapwing.testing.SmallLayer.box;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lapwing.testing.Command;
import org.lapwing.testing.SmallLayer;

class CheckCommandTest {
  private static final List<String> PARCELS = List.of("check", DISTRICT, "--layer=parcels");

  @TempDir Path folder;

  @Test
  void hasARowForEachTestAndExitsWith1() {
    Command check = run(List.of("check", faults()), "--format=csv");
    assertThat(check.exit()).isEqualTo(1);
    assertThat(check.out().lines())
        .containsExactly(
            "test,found,area_m2",
            "missing,1,",
            "invalid,1,",
            "duplicate,1,100.0",
            "overlap,1,10.0",
            "gap,1,4.0");
    assertThat(check.err())
        .contains("1 feature without geometry, 1 invalid feature, 1 duplicate, 1 overlap, 1 gap.");
  }

  @ParameterizedTest
  @ValueSource(strings = {"--min-width=3", "--min-area=11"})
  void aLeastSizeAppliesToOverlapsAndGaps(String option) {
    assertThat(rows("check", faults(), "--tests=gap, Overlap", option))
        .containsExactly("overlap,0,0.0", "gap,0,0.0");
  }

  @Test
  void countsTheFindingsOfEachExtent() throws IOException {
    Path sheets =
        Files.writeString(
            folder.resolve("sheets.csv"),
            "name,xmin,ymin,xmax,ymax\nwest,0,0,500025,6e6\neast,500025,0,500045,6e6");
    assertThat(run("check", faults(), "--extents", sheets, "--count", "--format=csv").out().lines())
        .containsExactly("extent,count", "west,2", "east,1");
  }

  @ParameterizedTest
  @CsvSource({
    "gap,--different=owner",
    "gap,--relation=intersect",
    "gap,--index=tree",
    "gap,--approx=fat",
    "overlap,--max-gap-width=1",
    "overlap,--max-area=1",
    "overlap,--within=sample-data/shapefiles/zones.shp",
    "invalid,--min-width=1",
    "invalid,--same=owner",
    "missing,--accepted=known.csv"
  })
  void refusesAnOptionOfATestThatIsNotChosen(String test, String option) {
    assertThat(refusal(PARCELS, "--tests", test, option))
        .contains(option.substring(0, option.indexOf('=')) + " would have no effect", "--tests");
  }

  @Test
  void namesItsOwnOptionsInAnError() {
    assertThat(refusal(PARCELS, "--tests=slivers")).contains("slivers", "duplicate, overlap, gap");
    assertThat(refusal(PARCELS, "--tests=")).contains("--tests names no test");
    assertThat(refusal(PARCELS, "--max-gap-width=-1")).contains("--max-gap-width");
    assertThat(refusal(PARCELS, "--min-width=2", "--max-gap-width=1")).contains("--max-gap-width");
    assertThat(refusal(PARCELS, "--by=owner")).contains("-o FILE");
  }

  @Test
  void overlapsPassesAnInvalidFeatureAndPointsToCheck() {
    assertThat(ok("overlaps", faults(), "--where", "IN (5)", "--fail-if-found").err())
        .contains("lapwing check");
    assertThat(ok("overlaps", faults(), "--where", "IN (1)").err()).doesNotContain("lapwing check");
  }

  /** One fault of each kind. */
  private Path faults() {
    return SmallLayer.metric()
        .add(
            box(0, 0, 10, 10)
                .replace(
                    "))",
                    "), (500001 5500001, 500001 5500003, 500003 5500003, 500003 5500001, 500001 5500001))"))
        .add(box(9, 0, 19, 10))
        .add(box(30, 0, 40, 10))
        .add(box(30, 0, 40, 10))
        .add(
            "POLYGON ((500050 5500000, 500060 5500010, 500060 5500000, 500050 5500010, 500050 5500000))")
        .add(null)
        .writeTo(folder.resolve("faults.gpkg"));
  }
}
