package org.lapwing.internal.index.pairs;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.lapwing.internal.index.core.Bits;
import org.lapwing.internal.index.core.Boxes;
import org.lapwing.internal.index.core.Pairing;
import org.lapwing.internal.index.core.Steps;
import org.lapwing.internal.index.core.Window;
import org.lapwing.internal.index.testing.Layers;
import org.lapwing.internal.index.testing.Tied;

/** Oh and Ahn's bound of O(log n + k) on a query, counted in steps. */
class StretchStepsTest {
  private static final int PER_LEVEL = 15;
  private static final int PER_PAIR = 10;

  static Stream<Named<IntFunction<Boxes>>> layers() {
    return Stream.of(
        Named.of("parcels", Layers::parcels),
        Named.of("sparse squares", n -> Layers.scattered(n, 2, 0.5)),
        Named.of("strips that cross", Layers::stripsCrossedAtEnds),
        Named.of("rows of all lengths", StretchStepsTest::rows),
        Named.of("columns of all lengths", n -> Layers.transposed(rows(n))));
  }

  /** The same two constants must hold at every size, for windows from empty to full. */
  @ParameterizedTest
  @MethodSource("layers")
  void aQueryCostsALogarithmAndAConstantForEachPair(IntFunction<Boxes> layer) {
    for (int size : new int[] {1 << 6, 1 << 10, 1 << 14}) {
      Boxes boxes = layer.apply(size);
      for (Pairing pairing : List.of(new Pairing.Within(), new Pairing.Between(size / 2))) {
        PairIndex index = new StretchIndex(boxes, pairing);
        Random random = new Random(size);
        for (int query = 0; query < 300; query++) {
          double x = random.nextDouble();
          double y = random.nextDouble();
          double width = Math.pow(size, -random.nextDouble()) / 4;
          double height = Math.pow(size, -random.nextDouble()) / 4;
          assertWithinBound(index, size, new Window(x, y, x + width, y + height));
        }
      }
    }
  }

  @Test
  void soItDoesOnTies() {
    Random random = new Random(6);
    for (int round = 0; round < 100; round++) {
      int grid = 1 + random.nextInt(300);
      int size = 2 + random.nextInt(400);
      Pairing pairing =
          round % 2 == 0 ? new Pairing.Within() : new Pairing.Between(random.nextInt(size));
      PairIndex index = new StretchIndex(Tied.boxes(random, size, 2, grid), pairing);
      for (int query = 0; query < 30; query++) {
        assertWithinBound(index, size, Tied.window(random, 2, grid));
      }
    }
  }

  /** A search for each pair's members would add a logarithm, which grows by half here. */
  @ParameterizedTest
  @MethodSource("layers")
  void theStepsForEachPairDoNotGrowWithTheLayer(IntFunction<Boxes> layer) {
    Window window = new Window(0.098, 0.2, 0.7, 0.8);
    Cost few = cost(new StretchIndex(layer.apply(1 << 9), new Pairing.Within()), window);
    Cost many = cost(new StretchIndex(layer.apply(1 << 14), new Pairing.Within()), window);
    assertThat(few.pairs).isGreaterThan(30);
    assertThat((double) many.steps / many.pairs).isLessThan(1.1 * few.steps / few.pairs);
  }

  /** Many boxes hold the window's corner, and the other layer passes just over all but one. */
  @Test
  void boxesAtTheCornerWithoutAPartnerCostNothing() {
    int size = 1 << 12;
    Boxes boxes =
        Layers.of(
            size,
            i ->
                i < size - 1
                    ? new double[] {-i, -i, 5 + i, i == size / 2 ? 9 : 2}
                    : new double[] {-1, 3, 9, 4});
    Window window = new Window(1, 1, 4, 8);
    for (int axis = 0; axis < 2; axis++) {
      PairIndex index =
          new StretchIndex(boxes.project(axis, 1 - axis), new Pairing.Between(size - 1));
      assertThat(assertWithinBound(index, size, window.project(axis, 1 - axis)).pairs).isOne();
    }
  }

  /** Thin rows that each overlap the next few, so their pairs cross windows from side to side. */
  private static Boxes rows(int count) {
    Random random = new Random(count);
    return Layers.of(
        count,
        i -> {
          double x = random.nextDouble();
          double y = random.nextDouble();
          double reach = random.nextDouble() / 2;
          return new double[] {x - reach, y, x + reach, y + 3.0 / count};
        });
  }

  private record Cost(long pairs, long steps) {}

  private static Cost cost(PairIndex index, Window window) {
    Steps steps = new Steps();
    long[] pairs = {0};
    index.pairs(window, (a, b) -> pairs[0]++, steps);
    return new Cost(pairs[0], steps.count());
  }

  private static Cost assertWithinBound(PairIndex index, int size, Window window) {
    Cost cost = cost(index, window);
    assertThat(cost.steps)
        .as("steps for %d pairs among %d boxes in %s", cost.pairs, size, window)
        .isBetween(cost.pairs, (long) PER_LEVEL * Bits.length(2 * size) + PER_PAIR * cost.pairs);
    return cost;
  }
}
