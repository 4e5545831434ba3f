package org.lapwing.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.lapwing.testing.Lapwing.rows;

import java.nio.file.Path;
import java.util.stream.IntStream;
import net.sf.geographiclib.Geodesic;
import net.sf.geographiclib.GeodesicData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lapwing.internal.crs.Crs;
import org.lapwing.internal.crs.transform.Transform;
import org.lapwing.internal.geom.Jts;
import org.lapwing.testing.SmallLayer;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;

/** A sector's range is in metres, and bearings in degrees are from true north. */
class BearingsTest {
  @TempDir Path folder;

  /** Grid north is true north at each of these observers. */
  @ParameterizedTest
  @CsvSource({
    "EPSG:4326, 9, 50, 600",
    "EPSG:4326, 179.999, -70, 600",
    "EPSG:4326, 9, 65, 900000",
    "EPSG:3857, 9, 60, 600",
    "EPSG:3857, 179.999, -17, 600",
    "EPSG:2263, -74, 40.7, 600",
    "EPSG:3413, -45, 50, 600"
  })
  void aSectorHoldsWhatLiesWithinItsMetresAndBearings(
      String crs, double longitude, double latitude, double range) {
    double height = range * Math.cos(Math.toRadians(15));
    double[][] sights = {
      {60, 0.99 * height}, {45.3, range / 2}, {74.7, range / 2},
      {60, 1.01 * height}, {44.7, range / 2}, {75.3, range / 2}
    };
    SmallLayer layer = new SmallLayer(crs);
    for (double[] sight : sights) {
      GeodesicData at = Geodesic.WGS84.Direct(latitude, longitude, sight[0], sight[1]);
      layer.add(point(crs, at.lon2, at.lat2));
    }
    Coordinate observer = point(crs, longitude, latitude).getCoordinate();
    Path file = layer.writeTo(folder.resolve("a.gpkg"));
    assertThat(
            rows(
                "select",
                file,
                "--observer=" + observer.x + "," + observer.y,
                "--sector=60,30," + range))
        .containsExactly("1", "2", "3");
  }

  @Test
  void aRayInDegreesStartsAtItsTrueBearing() {
    SmallLayer layer = new SmallLayer("EPSG:4326");
    IntStream.of(27, 45, 63)
        .mapToObj(bearing -> Geodesic.WGS84.Direct(60, 9, bearing, 1000))
        .forEach(at -> layer.add(point("EPSG:4326", at.lon2, at.lat2).buffer(0.0002)));
    assertThat(rows("select", layer.writeTo(folder.resolve("a.gpkg")), "--ray=9,60,45"))
        .containsExactly("2");
  }

  @Test
  void aSlantedRayCrossesTheAntimeridian() {
    Path file =
        new SmallLayer("EPSG:4326")
            .add("LINESTRING (-179 2.9, -179 3.01)")
            .add("LINESTRING (-179 3.01, -179 3.1)")
            .writeTo(folder.resolve("a.gpkg"));
    // On the equator, a degree of latitude is 0.7% shorter than one of longitude.
    assertThat(rows("select", file, "--ray=178,0,45")).containsExactly("2");
  }

  private static Geometry point(String crs, double longitude, double latitude) {
    return Transform.between(Crs.WGS84, Crs.parse(crs))
        .apply(Jts.FACTORY.createPoint(new Coordinate(longitude, latitude)));
  }
}
