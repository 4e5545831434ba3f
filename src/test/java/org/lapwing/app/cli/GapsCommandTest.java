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
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lapwing.testing.Command;
import org.lapwing.testing.SmallLayer;

class GapsCommandTest {
  @TempDir static Path folder;

  /** Two bars and three posts, which enclose a gap of 1 m by 10 m and one of 4 m by 10 m. */
  private static List<Object> ladder;

  @BeforeAll
  static void writeLayer() {
    SmallLayer plots = SmallLayer.metric("name", "floor");
    plots.add(box(0, 0, 20, 5), "south", 0).add(box(0, 15, 20, 20), "north", 0);
    plots.add(box(0, 5, 5, 15), "west", 0).add(box(6, 5, 11, 15), "middle", 1);
    plots.add(box(15, 5, 20, 15), "east", 0);
    ladder = List.of("gaps", plots.writeTo(folder.resolve("ladder.gpkg")));
  }

  @Test
  void printsAndWritesEachGap() {
    Path out = folder.resolve("gaps.gpkg");
    Command found = run(ladder, "--format=csv", "--id=name", "--fail-if-found", "-o", out);
    assertThat(found.exit()).isEqualTo(1);
    assertThat(found.out().lines()).hasSize(3).startsWith("gap,area_m2,width_m,neighbours,x,y");
    assertThat(found.err()).contains("2 gaps (5 features read)", "50.00 m²");
    assertThat(SmallLayer.read(out, "gaps"))
        .extracting("ids")
        .containsExactly("south,north,west,middle", "south,north,middle,east");
  }

  @Test
  void aTableRoundsThePoint() {
    assertThat(ok("gaps", DISTRICT, "--layer=parcels", "--min-area=260").out())
        .containsPattern(" 500\\d{3}\\.\\d{1,4} +5500\\d{3}\\.\\d{1,3}\n");
  }

  @ParameterizedTest
  @CsvSource({
    "--min-width=2,40.0",
    "--max-width=2,10.0",
    "--min-area=20,40.0",
    "--max-area=20,10.0",
    "--same=floor,100.0"
  })
  void anOptionChoosesAmongTheGaps(String option, String area) {
    assertThat(rows(ladder, option)).map(row -> row.split(",")[1]).containsExactly(area);
  }

  @Test
  void countsTheGapsOfEachExtent() throws IOException {
    Path sheets =
        Files.writeString(
            folder.resolve("sheets.csv"),
            "name,xmin,ymin,xmax,ymax\nwest,0,0,500008,6e6\nsouth,0,0,6e5,5500001");
    assertThat(rows(ladder, "--extents", sheets, "--count")).containsExactly("west,1", "south,0");
  }

  @Test
  void theGroundToCoverIsAnInputWithItsOwnOptions() {
    Path county =
        SmallLayer.metric().add(box(0, 0, 22, 20)).writeTo(folder.resolve("county.gpkg"), "gaps");
    assertThat(ok(ladder, "--within", county, "--count").out()).isEqualTo("3\n");
    assertThat(refusal(ladder, "--within", county, "-o", county, "--overwrite"))
        .contains("county.gpkg");
    assertThat(refusal(ladder, "--within", DISTRICT)).contains("--within-layer");
    assertThat(refusal(ladder, "--within", county, "--within-crs=EPSG:4326"))
        .contains("--within-crs");
    assertThat(refusal(ladder, "--within-layer=county")).contains("need --within");
  }
}
