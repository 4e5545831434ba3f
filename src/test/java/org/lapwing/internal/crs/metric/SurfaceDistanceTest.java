package org.lapwing.internal.crs.metric;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import net.sf.geographiclib.Geodesic;
import org.junit.jupiter.api.Test;
import org.lapwing.internal.crs.Crs;
import org.lapwing.internal.geom.GeometryBuilder;
import org.lapwing.internal.geom.Jts;
import org.lapwing.internal.geom.Metric;
import org.lapwing.internal.geom.PackedGeometry;
import org.lapwing.internal.geom.PathRole;

class SurfaceDistanceTest {
  private static final double FAR = Double.POSITIVE_INFINITY;

  private final Random random = new Random(5);

  @Test
  void inThePlaneIsThatOfJts() {
    for (int round = 0; round < 2000; round++) {
      PackedGeometry a = paths();
      PackedGeometry b = paths();
      assertThat(SurfaceDistance.of(Crs.NONE.definition(), Metric.PLANAR, a).to(b, FAR))
          .isCloseTo(Jts.geometry(a).distance(Jts.geometry(b)), within(1e-9));
    }
  }

  @Test
  void onTheEllipsoidIsTheLeastGeodesicToAnEdge() {
    for (int round = 0; round < 300; round++) {
      double size = Math.pow(10, random.nextDouble(-4, 2));
      double[] at = {random.nextDouble(-180, 180), random.nextDouble(-90, 90)};
      double[] from = near(at, size);
      double[] to = near(at, size);
      PackedGeometry point = new GeometryBuilder().begin(PathRole.POINT).add(at[0], at[1]).build();
      PackedGeometry edge =
          new GeometryBuilder()
              .begin(PathRole.LINE)
              .add(from[0], from[1])
              .add(to[0], to[1])
              .build();
      double expected = sampled(at, from, to);
      assertThat(
              SurfaceDistance.of(Crs.WGS84.definition(), Crs.WGS84.metric(), point).to(edge, FAR))
          .isCloseTo(expected, within(expected < 100_000 ? 1e-3 : 1e-3 * expected));
    }
  }

  /** Samples the edge, and then ever shorter stretches round the best sample. */
  private static double sampled(double[] at, double[] from, double[] to) {
    double least = FAR;
    double best = 0.5;
    for (double step = 0.02; step > 1e-10; step /= 20) {
      double middle = best;
      for (int i = -25; i <= 25; i++) {
        double t = Math.max(0, Math.min(1, middle + i * step));
        double x = from[0] + t * (to[0] - from[0]);
        double y = from[1] + t * (to[1] - from[1]);
        double metres = Geodesic.WGS84.Inverse(at[1], at[0], y, x).s12;
        best = metres < least ? t : best;
        least = Math.min(least, metres);
      }
    }
    return least;
  }

  private double[] near(double[] at, double size) {
    double y = at[1] + random.nextDouble(-size, size);
    return new double[] {at[0] + random.nextDouble(-size, size), Math.max(-90, Math.min(90, y))};
  }

  private PackedGeometry paths() {
    GeometryBuilder paths = new GeometryBuilder();
    int left = random.nextInt(12);
    for (int path = random.nextInt(3); path >= 0; path--) {
      int vertices = 1 + random.nextInt(4);
      paths.begin(vertices == 1 ? PathRole.POINT : PathRole.LINE);
      for (int vertex = 0; vertex < vertices; vertex++) {
        paths.add(left + random.nextInt(5), random.nextInt(8));
      }
    }
    return paths.build();
  }
}
