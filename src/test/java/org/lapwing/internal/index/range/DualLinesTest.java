package org.lapwing.internal.index.range;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.lapwing.internal.index.core.Steps;

class DualLinesTest {
  @ParameterizedTest
  @EnumSource
  void agreesWithBruteForceOnTies(RunStructure structure) {
    Random random = new Random(1);
    for (int round = 0; round < 60; round++) {
      int offset = round % 2 * 5_000_000;
      double[] ends = new double[4 * random.nextInt(1 + 10 * round)];
      for (int at = 0; at < ends.length; at += 4) {
        while (ends[at] == ends[at + 2] && ends[at + 1] == ends[at + 3]) {
          double[] line = random.ints(4, offset, offset + 8).asDoubleStream().toArray();
          System.arraycopy(line, 0, ends, at, 4);
        }
      }
      DualLines index = new DualLines(ends, structure);
      for (int query = 0; query < 30; query++) {
        int x = offset + random.nextInt(8);
        int y = offset + random.nextInt(8);
        int dx = random.nextInt(7) - 3;
        int dy = dx == 0 ? 2 * random.nextInt(2) - 1 : random.nextInt(7) - 3;
        List<Integer> found = new ArrayList<>();
        index.search(ConvexRange.ray(x, y, dx, dy), found::add, new Steps());
        assertThat(found.stream().sorted().toList()).isEqualTo(crossed(ends, x, y, dx, dy));
      }
    }
  }

  @Test
  void aRayThatLeavesAllLinesBehindCostsLogarithmicSteps() {
    assertThat(stepsToMissTangents(1 << 15)).isLessThan(2 * stepsToMissTangents(1 << 9));
  }

  /** Tangents of a parabola, half of them the same level line; the ray rises inside it. */
  private static long stepsToMissTangents(int count) {
    double[] ends = new double[4 * count];
    for (int i = 0; i < count; i++) {
      double t = i % 2 == 0 ? 0 : 4.0 * i / count - 2;
      System.arraycopy(new double[] {t, t * t, t + 1, t * t + 2 * t}, 0, ends, 4 * i, 4);
    }
    Steps steps = new Steps();
    DualLines index = new DualLines(ends, RunStructure.CASCADE);
    assertThat(index.search(ConvexRange.ray(0, 1, 0.01, 1), id -> false, steps)).isTrue();
    return steps.count();
  }

  private static List<Integer> crossed(double[] ends, int x, int y, int dx, int dy) {
    return IntStream.range(0, ends.length / 4)
        .filter(
            id -> {
              double ux = ends[4 * id + 2] - ends[4 * id];
              double uy = ends[4 * id + 3] - ends[4 * id + 1];
              double side = ux * (y - ends[4 * id + 1]) - uy * (x - ends[4 * id]);
              return side == 0 || side * (ux * dy - uy * dx) < 0;
            })
        .boxed()
        .toList();
  }
}
