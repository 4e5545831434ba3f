package org.lapwing.internal.index.core;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ConvexLayersTest {
  @Test
  void layersAndHullAgreeWithBruteForceOnTies() {
    Random random = new Random(1);
    for (int round = 0; round < 1500; round++) {
      int grid = 1 + random.nextInt(12);
      int count = random.nextInt(80);
      double[] xy = random.ints(2L * count, 0, grid).asDoubleStream().toArray();
      ConvexLayers layers = ConvexLayers.of(xy, all(count));
      ConvexHull hull = ConvexHull.of(xy, all(count));
      for (int query = 0; query < 12; query++) {
        int a = random.nextInt(7) - 3;
        int b = random.nextInt(7) - 3;
        int x = random.nextInt(grid + 2) - 1;
        int y = random.nextInt(grid + 2) - 1;
        HalfPlane half =
            query % 2 == 0
                ? new HalfPlane.Linear(a, b, -a * x - b * y)
                : new HalfPlane.LeftOf(x, y, x + b, y - a);
        List<Integer> expected =
            IntStream.range(0, count)
                .filter(i -> a * (xy[2 * i] - x) + b * (xy[2 * i + 1] - y) >= 0)
                .boxed()
                .toList();
        List<Integer> found = new ArrayList<>();
        layers.search(half, found::add, new Steps());
        assertThat(found.stream().sorted().toList()).isEqualTo(expected);
        assertThat(IntStream.of(hull.ring()).anyMatch(corner -> half.contains(xy, corner)))
            .isEqualTo(!expected.isEmpty());
      }
    }
  }

  @Test
  void peelingStaysNearLinearWhereEveryLayerTouchesOneLongChain() {
    assertThat(stepsToPeelArcAndTower(1 << 14)).isLessThan(32 * stepsToPeelArcAndTower(1 << 10));
  }

  @Test
  void aQueryCostsALogarithmForEachLayerThatItMeets() {
    int count = 1 << 15;
    double[] xy = new Random(2).doubles(2L * count).toArray();
    List<Integer> found = new ArrayList<>();
    Steps steps = new Steps();
    ConvexLayers.of(xy, all(count)).search(new HalfPlane.Linear(1, 1, -1.97), found::add, steps);
    assertThat(found).hasSizeBetween(5, 30);
    assertThat(steps.count()).isLessThan(8L * found.size());
  }

  private static long stepsToPeelArcAndTower(int count) {
    double[] xy = new double[2 * count];
    for (int i = 0; i < count; i++) {
      xy[2 * i] = i < count / 2 ? i : count;
      xy[2 * i + 1] = i < count / 2 ? -(double) i * i : Math.pow(i - 0.75 * count, 3) * count;
    }
    Steps steps = new Steps();
    new ConvexLayers(xy, all(count), steps);
    return steps.count();
  }

  private static int[] all(int count) {
    return IntStream.range(0, count).toArray();
  }
}
