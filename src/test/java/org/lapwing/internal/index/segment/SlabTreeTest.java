package org.lapwing.internal.index.segment;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.lapwing.internal.index.core.Steps;
import org.locationtech.jts.algorithm.RobustLineIntersector;
import org.locationtech.jts.geom.Coordinate;

class SlabTreeTest {
  @Test
  void agreesWithBruteForceOnCrossingAndVerticalSegments() {
    Random random = new Random(1);
    for (int round = 0; round < 120; round++) {
      int side = 2 + random.nextInt(14);
      double unit = round % 2 == 0 ? 1 : 0.1;
      double[] ends =
          random.ints(4L * random.nextInt(400), 0, side).mapToDouble(i -> 7 + i * unit).toArray();
      SlabTree tree = new SlabTree(ends);
      for (int query = 0; query < 20; query++) {
        double[] q = random.ints(3, -1, 2 * side).mapToDouble(i -> 7 + i / 2.0 * unit).toArray();
        double bottom = Math.min(q[1], q[2]);
        double top = Math.max(q[1], q[2]);
        List<Integer> found = new ArrayList<>();
        tree.search(q[0], bottom, top, found::add, new Steps());
        assertThat(found.stream().sorted().toList()).isEqualTo(meeting(ends, q[0], bottom, top));
      }
    }
  }

  @Test
  void aGapAmongLongSlantingSegmentsCostsPolylogarithmicSteps() {
    assertThat(stepsInGap(1 << 14)).isLessThan(3 * stepsInGap(1 << 9));
  }

  /** Parallel segments whose boxes all hold the query, and one that crosses them all. */
  private static long stepsInGap(int count) {
    Random random = new Random(2);
    double[] ends = new double[4 * count];
    for (int i = 0; i < count; i++) {
      double west = -count - random.nextInt(count);
      double east = count + random.nextInt(count);
      double slope = i == 0 ? -1 : 1;
      System.arraycopy(
          new double[] {west, i + slope * west, east, i + slope * east}, 0, ends, 4 * i, 4);
    }
    Steps steps = new Steps();
    assertThat(new SlabTree(ends).search(0, 99.25, 99.75, id -> false, steps)).isTrue();
    return steps.count();
  }

  private static List<Integer> meeting(double[] ends, double x, double bottom, double top) {
    RobustLineIntersector jts = new RobustLineIntersector();
    return IntStream.range(0, ends.length / 4)
        .filter(
            id -> {
              jts.computeIntersection(
                  new Coordinate(ends[4 * id], ends[4 * id + 1]),
                  new Coordinate(ends[4 * id + 2], ends[4 * id + 3]),
                  new Coordinate(x, bottom),
                  new Coordinate(x, top));
              return jts.hasIntersection();
            })
        .boxed()
        .toList();
  }
}
