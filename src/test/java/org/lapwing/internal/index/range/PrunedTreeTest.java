package org.lapwing.internal.index.range;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.lapwing.internal.index.core.Boxes;
import org.lapwing.internal.index.core.Steps;
import org.lapwing.internal.index.core.Window;
import org.lapwing.internal.index.testing.Tied;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.operation.relateng.RelateNG;
import org.locationtech.jts.operation.relateng.RelatePredicate;

class PrunedTreeTest {
  @Test
  void agreesWithBruteForceOnTies() {
    Random random = new Random(1);
    for (int round = 0; round < 150; round++) {
      Boxes boxes = Tied.boxes(random, random.nextInt(90), 2, 10);
      int[] all = IntStream.range(0, boxes.size()).toArray();
      PrunedTree tree = round % 5 == 0 ? PrunedTree.flat(boxes, all) : PrunedTree.of(boxes, all);
      double[] corners = Grid.points(random, 1 + random.nextInt(5), 11);
      Geometry hull = Grid.hull(corners);
      List<Integer> found = new ArrayList<>();
      search(
          tree,
          ConvexRange.hull(corners),
          (id, inside) -> {
            assertThat(inside)
                .isEqualTo(RelateNG.relate(hull, box(boxes, id), RelatePredicate.covers()));
            return found.add(id);
          });
      assertThat(found.stream().sorted().toList())
          .isEqualTo(
              Arrays.stream(all).filter(id -> hull.intersects(box(boxes, id))).boxed().toList());
    }
  }

  @Test
  void aRangeMeetsTheSegmentsThatJtsSaysItDoes() {
    Random random = new Random(2);
    for (int round = 0; round < 4000; round++) {
      double[] c = Grid.points(random, 1 + random.nextInt(4), 6);
      double[] s = Grid.points(random, 2, 6);
      assertThat(ConvexRange.hull(c).meetsSegment(s[0], s[1], s[2], s[3]))
          .isEqualTo(Grid.hull(c).intersects(Grid.hull(s)));
      int dx = random.nextInt(5) - 2;
      int dy = dx == 0 ? -1 : random.nextInt(5) - 2;
      Geometry far = Grid.hull(new double[] {c[0], c[1], c[0] + 9 * dx, c[1] + 9 * dy});
      assertThat(ConvexRange.ray(c[0], c[1], dx, dy).meetsSegment(s[0], s[1], s[2], s[3]))
          .isEqualTo(far.intersects(Grid.hull(s)));
    }
  }

  @Test
  void aThinDiagonalRangeCostsTheSquareRoot() {
    assertThat(stepsAlongDiagonal(1 << 16)).isLessThan(6 * stepsAlongDiagonal(1 << 12));
  }

  private static long stepsAlongDiagonal(int count) {
    double[] xy = new Random(3).doubles(2L * count).toArray();
    double[] bounds = new double[4 * count];
    Arrays.setAll(bounds, i -> xy[i / 4 * 2 + i % 2]);
    PrunedTree tree = PrunedTree.of(new Boxes(2, bounds), IntStream.range(0, count).toArray());
    return search(tree, ConvexRange.hull(0, 0, 1, 0.9, 1, 0.90001), (id, inside) -> true);
  }

  private static long search(PrunedTree tree, ConvexRange range, PrunedTree.Visitor visitor) {
    Steps steps = new Steps();
    tree.search(
        new Window(range.low(0), range.low(1), range.high(0), range.high(1)),
        range,
        visitor,
        steps);
    return steps.count();
  }

  private static Geometry box(Boxes boxes, int id) {
    return Grid.JTS.toGeometry(
        new Envelope(boxes.low(id, 0), boxes.high(id, 0), boxes.low(id, 1), boxes.high(id, 1)));
  }
}
