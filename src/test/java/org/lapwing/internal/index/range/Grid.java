package org.lapwing.internal.index.range;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.lapwing.internal.index.core.Steps;
import org.locationtech.jts.algorithm.ConvexHull;
import org.locationtech.jts.algorithm.locate.SimplePointInAreaLocator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.Location;

/** Points on a small grid, full of ties, and JTS as the judge of what a range holds. */
final class Grid {
  static final GeometryFactory JTS = new GeometryFactory();

  private Grid() {}

  static double[] points(Random random, int count, int side) {
    return random.ints(2L * count, 0, side).asDoubleStream().toArray();
  }

  static Geometry hull(double[] xy) {
    Coordinate[] corners = new Coordinate[xy.length / 2];
    Arrays.setAll(corners, i -> new Coordinate(xy[2 * i], xy[2 * i + 1]));
    return new ConvexHull(corners, JTS).getConvexHull();
  }

  /** Checks the index on the hull of the corners if it serves that, and returns whether it does. */
  static boolean check(PointIndex index, double[] xy, double[] corners) {
    ConvexRange range = ConvexRange.hull(corners);
    if (!index.serves(range)) {
      return false;
    }
    Geometry polygon = hull(corners);
    List<Integer> expected =
        IntStream.range(0, xy.length / 2)
            .filter(
                i ->
                    SimplePointInAreaLocator.locate(
                            new Coordinate(xy[2 * i], xy[2 * i + 1]), polygon)
                        != Location.EXTERIOR)
            .boxed()
            .toList();
    List<Integer> found = new ArrayList<>();
    index.search(range, found::add, new Steps());
    assertThat(found.stream().sorted().toList()).as("%s", polygon).isEqualTo(expected);
    assertThat(index.search(range, id -> false, new Steps())).isEqualTo(expected.isEmpty());
    return true;
  }

  /** Points on a circle about the origin: the worst case for hulls. */
  static double[] circle(int count) {
    double[] xy = new double[2 * count];
    for (int i = 0; i < count; i++) {
      xy[2 * i] = Math.cos(2 * Math.PI * i / count);
      xy[2 * i + 1] = Math.sin(2 * Math.PI * i / count);
    }
    return xy;
  }

  static long stepsToFindNothing(PointIndex index, double... corners) {
    Steps steps = new Steps();
    assertThat(index.serves(ConvexRange.hull(corners))).isTrue();
    assertThat(index.search(ConvexRange.hull(corners), id -> false, steps)).isTrue();
    return steps.count();
  }
}
