package org.lapwing.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lapwing.testing.Lapwing;
import org.lapwing.testing.Needs;

/** The pairs and areas that GEOS finds in real layers. */
class RealLayersTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "faa_airspace_2014 | faa_airspace_2014.gpkg | --threads 2",
        "faa_airspace_2014.span-FLOOR_FT-CEIL_FT | faa_airspace_2014.gpkg | --span FLOOR_FT,CEIL_FT",
        "osm_helsinki.buildings | osm_helsinki.gpkg | --layer buildings",
        "yellowstone_tree_ranges | yellowstone_tree_ranges/yellowstone_tree_ranges.shp | --threads 2",
        "ynp_features.roads | ynp_features.gpkg | --layer roads",
        "ynp_fires_1984_2022 | ynp_fires_1984_2022.gpkg | --threads 1"
      })
  void findsWhatGeosFinds(String expected, String file, String words) throws IOException {
    Path layer = Needs.shared("real/" + file);
    List<String> options = List.of(words.split(" "));
    Map<String, Double> found = new HashMap<>();
    for (String row : Lapwing.rows("overlaps", layer, options)) {
      String[] cells = row.split(",");
      assertThat(found.put(cells[0] + "," + cells[1], Double.valueOf(cells[3]))).isNull();
    }
    assertThat(Lapwing.ok("overlaps", layer, options, "--count").out())
        .isEqualTo(found.size() + "\n");
    List<String> lines = Files.readAllLines(Needs.shared("real/expected/" + expected + ".csv"));
    for (String line : lines.subList(1, lines.size())) {
      String[] cells = line.split(",");
      Double area = found.remove(cells[0] + "," + cells[1]);
      double wanted = Double.parseDouble(cells[2]);
      if (area != null || cells[3].equals("0")) {
        // The expected areas follow straight edges in steps, which shows on long thin slivers.
        assertThat(area).as(line).isCloseTo(wanted, within(1e-5 * wanted + 0.1));
      }
    }
    assertThat(found).isEmpty();
  }

  @Test
  void aCleanCoverageHasNeighboursAndNoOverlaps() {
    Path tracts = Needs.shared("real/albuquerque_tracts/10740.shp");
    assertThat(Lapwing.ok("overlaps", tracts).err()).contains("No overlapping pairs", "no CRS");
    assertThat(Lapwing.rows("overlaps", tracts, "--relation", "intersect"))
        .hasSizeGreaterThan(400)
        .allMatch(row -> row.contains(",touch,0"));
  }

  @Test
  void twoLayersInDifferentSystemsGiveTheSamePairsEitherWayRound() {
    Path buildings = Needs.shared("real/osm_helsinki.gpkg");
    List<String> size = List.of("--min-area", "1", "--min-width", "0.1");
    List<String> forth =
        Lapwing.pairs("overlaps", buildings, "--layer", "buildings", "--layer-b", "landuse", size);
    List<String> back =
        Lapwing.pairs("overlaps", buildings, "--layer", "landuse", "--layer-b", "buildings", size);
    assertThat(back.stream().map(pair -> pair.replaceFirst("(.*),(.*)", "$2,$1")))
        .hasSizeGreaterThan(300)
        .containsExactlyInAnyOrderElementsOf(forth);
  }
}
