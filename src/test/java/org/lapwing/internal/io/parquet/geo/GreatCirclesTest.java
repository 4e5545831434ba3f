package org.lapwing.internal.io.parquet.geo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import net.sf.geographiclib.Geodesic;
import net.sf.geographiclib.GeodesicData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lapwing.internal.io.spi.Samples;
import org.lapwing.internal.io.wkb.Wkb;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;

class GreatCirclesTest {
  private static final Geodesic SPHERE = new Geodesic(6_371_000, 0);

  @ParameterizedTest
  @ValueSource(
      strings = {
        "0 60, 2 60",
        "-1 -1, 1 1",
        "179.5 40, -179.5 41",
        "359 -30, 361 -31",
        "0 89.9, 170 89.9",
        "5 5, 5 50",
        "8 50, 8.0003 50"
      })
  void staysWithinAQuarterOfAMillimetreAndIsTheSameBothWays(String ends) throws Wkb.Malformed {
    Geometry edge = Samples.wkt("LINESTRING (" + ends + ")");
    Geometry followed = GreatCircles.follow(edge);
    assertThat(GreatCircles.follow(edge.reverse()).reverse()).isEqualTo(followed);
    Coordinate start = edge.getCoordinates()[0];
    Coordinate end = edge.getCoordinates()[1];
    double azimuth = SPHERE.Inverse(start.y, start.x, end.y, end.x).azi1;
    Coordinate[] path = followed.getCoordinates();
    for (int i = 1; i < path.length; i++) {
      double x = path[i - 1].x + Math.IEEEremainder(path[i].x - path[i - 1].x, 360) / 2;
      GeodesicData to = SPHERE.Inverse(start.y, start.x, (path[i - 1].y + path[i].y) / 2, x);
      assertThat(Math.abs(to.s12 * Math.sin(Math.toRadians(to.azi1 - azimuth))))
          .isLessThan(0.00025);
    }
    assertThat(path).hasSizeLessThan(edge.getLength() < 0.001 ? 3 : 20_000);
  }

  @Test
  void leavesCoordinatesThatAreNoDegrees() throws Wkb.Malformed {
    Geometry edges = Samples.wkt("LINESTRING (0 10, 1e300 20, 5 5500000)");
    assertThat(GreatCircles.follow(edges)).isEqualTo(edges);
  }

  @Test
  void refusesAnEdgeBetweenOppositePoints() {
    assertThatThrownBy(() -> GreatCircles.follow(Samples.wkt("LINESTRING (0 10, 180 -10)")))
        .hasMessageContaining("opposite points");
  }
}
