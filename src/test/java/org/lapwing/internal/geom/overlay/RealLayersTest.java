package org.lapwing.internal.geom.overlay;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.lapwing.internal.geom.Drawn;
import org.lapwing.internal.geom.Metric;
import org.lapwing.internal.geom.ValidGeometry;
import org.lapwing.internal.geom.predicate.Relator;
import org.lapwing.internal.io.Formats;
import org.lapwing.internal.io.spi.Rows;
import org.lapwing.internal.io.spi.Table;
import org.lapwing.testing.Needs;

/** All pairs of real layers, some with invalid polygons, against GEOS's pairs and areas. */
class RealLayersTest {
  private final Relator relator = new Relator();

  @Test
  void airspace() throws IOException {
    check("faa_airspace_2014.gpkg", "airspace", "faa_airspace_2014");
  }

  @Test
  void buildings() throws IOException {
    check("osm_helsinki.gpkg", "buildings", "osm_helsinki.buildings");
  }

  @Test
  void treeRanges() throws IOException {
    String name = "yellowstone_tree_ranges";
    check(name + "/" + name + ".shp", name, name);
  }

  @Test
  void roads() throws IOException {
    check("ynp_features.gpkg", "roads", "ynp_features.roads");
  }

  @Test
  void fires() throws IOException {
    check("ynp_fires_1984_2022.gpkg", "mtbs_perims", "ynp_fires_1984_2022");
  }

  private void check(String file, String layer, String expected) throws IOException {
    Map<String, Double> found = areas(file, layer);
    List<String> lines = Files.readAllLines(Needs.shared("real/expected/" + expected + ".csv"));
    for (String line : lines.subList(1, lines.size())) {
      String[] row = line.split(",", -1);
      Double area = found.remove(row[0] + "," + row[1]);
      double wanted = Double.parseDouble(row[2]);
      if (row[3].equals("0")) {
        assertThat(area).as(line).isCloseTo(wanted, within(1e-4 * wanted + 1e-4));
      }
    }
    assertThat(found).isEmpty();
  }

  private Map<String, Double> areas(String file, String layer) {
    TreeMap<Long, ValidGeometry> geometries = new TreeMap<>();
    Map<String, Double> areas = new HashMap<>();
    try (Table table = Formats.open(Needs.shared("real/" + file), null).open(layer);
        Rows rows = table.scan(null, new int[0])) {
      Metric metric = table.schema().crs().metric();
      while (rows.next()) {
        ValidGeometry b = Drawn.clean(rows.shape());
        if (b != null) {
          geometries.forEach(
              (id, a) -> {
                if (relator.overlap(a, b)) {
                  SharedPart part = new SharedPart(a, b, false, relator);
                  if (!a.isPolygonal() || part.fits(metric, 0.001)) {
                    areas.put(id + "," + rows.id(), metric.area(part.geometry()));
                  }
                }
              });
          geometries.put(rows.id(), b);
        }
      }
    }
    return areas;
  }
}
