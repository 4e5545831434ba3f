package org.lapwing.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.lapwing.testing.Lapwing.ok;
import static org.lapwing.testing.Lapwing.refusal;
import static org.lapwing.testing.Lapwing.rows;
import static org.lapwing.testing.SmallLayer.box;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lapwing.testing.SmallLayer;

class CoverageCommandTest {
  @TempDir static Path folder;

  /** The case stacked_protected_areas: eight squares of 100 m, each 10 m east of the last. */
  private static List<Object> stacked;

  @BeforeAll
  static void writeLayer() {
    SmallLayer areas = SmallLayer.metric("name", "year");
    for (int i = 0; i < 8; i++) {
      areas.add(box(10 * i, 0, 10 * i + 100, 100), i == 1 ? "Moor, east" : "R" + i, 2000 + i);
    }
    stacked = List.of("coverage", areas.writeTo(folder.resolve("stacked.gpkg")));
  }

  @Test
  void stackedProtectedAreasHaveTheirGrossAndNetArea() {
    for (String index : List.of("auto", "klee", "groups")) {
      assertThat(ok(stacked, "--index", index, "--format", "csv").out().lines())
          .containsExactly("gross_m2,net_m2,overlapped_m2,max_depth", "80000.0,17000.0,15000.0,8");
    }
  }

  @Test
  void theDepthLayerHasEachPieceWithItsIds() {
    Path out = folder.resolve("depth.gpkg");
    ok(stacked, "-o", out, "--id", "name");
    List<Map<String, Object>> pieces = SmallLayer.read(out, "depth");
    Map<Object, Double> byDepth =
        pieces.stream()
            .collect(
                Collectors.toMap(p -> p.get("depth"), p -> (Double) p.get("area_m2"), Double::sum));
    assertThat(byDepth)
        .hasSize(8)
        .allSatisfy((d, area) -> assertThat(area).isEqualTo(d.equals(8L) ? 3000 : 2000));
    assertThat(pieces).extracting("depth", "ids").contains(tuple(2L, "R0,\"Moor, east\""));
  }

  @Test
  void isClippedToEachExtentAndKeepsToTheSpansRange() throws IOException {
    Path sheets =
        Files.writeString(
            folder.resolve("sheets.csv"),
            "name,xmin,ymin,xmax,ymax\nwest,0,0,500020,5500050\nedge,500170,0,6e5,6e6");
    for (String index : List.of("klee", "groups")) {
      assertThat(rows(stacked, "--extents", sheets, "--index", index))
          .containsExactly("west,1500.0,1000.0,500.0,2", "edge,0.0,0.0,0.0,0");
      assertThat(rows(stacked, "--span", "year=2000,2001", "--index", index))
          .containsExactly("20000.0,11000.0,9000.0,2");
    }
  }

  @Test
  void unrefinedMeasuresTheBoxesOfAnyFeatures() {
    Path file =
        SmallLayer.metric()
            .add("POLYGON ((0 0, 4 0, 0 4, 0 0))")
            .add("LINESTRING (2 2, 6 6)")
            .writeTo(folder.resolve("mixed.gpkg"));
    assertThat(rows("coverage", file, "--unrefined")).containsExactly("32.0,28.0,4.0,2");
    assertThat(rows("coverage", file)).containsExactly("8.0,8.0,0.0,1");
    assertThat(ok("coverage", file).err()).contains("1 of the features", "no area");
    assertThat(refusal("coverage", file, "--index", "klee")).contains("--unrefined");
  }
}
