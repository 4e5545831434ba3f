package org.lapwing.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.lapwing.testing.Lapwing.rows;

import java.nio.file.Path;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lapwing.internal.crs.Crs;
import org.lapwing.internal.crs.transform.Transform;
import org.lapwing.internal.geom.Jts;
import org.lapwing.testing.SmallLayer;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;

/** Two layers in different CRSs have the same pairs and shares, whichever comes first. */
class SwappedLayersTest {
  @TempDir Path folder;

  /** The features lie round a place: in mid-latitudes, on the antimeridian, or at a pole. */
  @ParameterizedTest
  @CsvSource({
    "EPSG:4326, EPSG:5070, -100, 40",
    "EPSG:4326, EPSG:32760, 180, -17",
    "EPSG:4326, EPSG:3031, 20, -89.95",
    "EPSG:4326, EPSG:3857, 180, 70",
    "EPSG:4326, EPSG:27700, -2, 53",
    "EPSG:4326, EPSG:32633, 15, 89.95",
    "EPSG:3857, EPSG:3413, 180, 80",
    "EPSG:3857, EPSG:3832, 180, 0",
    "EPSG:3857, EPSG:2263, -74, 41",
    "EPSG:3035, EPSG:25832, 9, 52",
    "EPSG:3338, EPSG:32601, 180, 52",
    "EPSG:3413, EPSG:3571, 100, 89.95",
    "EPSG:5514, EPSG:4258, 15, 50",
    "EPSG:4087, EPSG:2154, 3, 46",
    "ESRI:54009, EPSG:32733, 15, -20",
    "ESRI:54032, EPSG:4326, 100, 30"
  })
  void swappingGivesTheSamePairs(String first, String second, double longitude, double latitude) {
    Random random = new Random(first.hashCode() + second.hashCode());
    Path a = scatter(first, longitude, latitude, random, "a.gpkg");
    Path b = scatter(second, longitude, latitude, random, "b.gpkg");
    Map<String, double[]> forward = shares(a, b, 0);
    Map<String, double[]> backward = shares(b, a, 1);
    assertThat(forward).hasSizeGreaterThan(8);
    assertThat(backward.keySet()).isEqualTo(forward.keySet());
    // A line's planar length depends on its direction in an equal-area map.
    forward.forEach(
        (pair, shares) ->
            assertThat(backward.get(pair)).as(pair).containsExactly(shares, within(0.5)));
  }

  /** For each pair, the percentages of the two layers' features in the order a, b. */
  private static Map<String, double[]> shares(Path first, Path second, int swap) {
    Map<String, double[]> shares = new TreeMap<>();
    for (String row : rows("overlaps", first, second)) {
      String[] cells = row.split(",", -1);
      shares.put(
          cells[swap] + "," + cells[1 - swap],
          new double[] {Double.parseDouble(cells[5 + swap]), Double.parseDouble(cells[6 - swap])});
    }
    return shares;
  }

  /** Points, lines and triangles with edges of tens of kilometres, straight in their own CRS. */
  private Path scatter(String code, double longitude, double latitude, Random random, String name) {
    Crs crs = Crs.parse(code);
    Coordinate centre =
        Transform.between(Crs.WGS84, crs)
            .apply(Jts.FACTORY.createPoint(new Coordinate(longitude, latitude)))
            .getCoordinate();
    var scale = crs.metric().scaleAt(centre.x, centre.y);
    SmallLayer layer = new SmallLayer(code);
    for (int feature = 0; feature < 15; feature++) {
      Coordinate[] at = new Coordinate[4];
      for (int i = 0; i < 3; i++) {
        double x =
            centre.x
                + (random.nextDouble() - 0.5)
                    * Math.min(scale.reachX(3e4), crs.isGeographic() ? 170 : 1e9);
        double y = centre.y + (random.nextDouble() - 0.5) * scale.reachY(3e4);
        at[i] =
            new Coordinate(
                x, crs.isGeographic() && Math.abs(y) > 90 ? Math.copySign(180, y) - y : y);
      }
      at[3] = at[0];
      Geometry geometry =
          switch (feature % 5) {
            case 0 -> Jts.FACTORY.createPoint(at[0]);
            case 1 -> Jts.FACTORY.createLineString(new Coordinate[] {at[0], at[1]});
            default -> Jts.FACTORY.createPolygon(at);
          };
      layer.add(geometry);
    }
    return layer.writeTo(folder.resolve(name));
  }
}
