package org.lapwing.internal.index.core;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.lapwing.internal.index.testing.BruteForce;
import org.lapwing.internal.index.testing.Layers;
import org.lapwing.internal.index.testing.Tied;

class RangeTreeTest {
  @Test
  void findsWhatBruteForceFindsInEveryDimension() {
    Random random = new Random(1);
    for (int round = 0; round < 120; round++) {
      int dimensions = 1 + round % 4;
      int grid = 1 + random.nextInt(200);
      Boxes boxes = Tied.boxes(random, random.nextInt(round < 8 ? 3000 : 500), dimensions, grid);
      RangeTree tree = RangeTree.of(boxes);
      for (int query = 0; query < 20; query++) {
        Window window = Tied.window(random, dimensions, grid);
        assertThat(hits(tree, window, new Steps())).isEqualTo(BruteForce.hits(boxes, window));
      }
    }
  }

  @Test
  void findsTheBoxesThatCrossAWindowInvertedOnTheLastAxis() {
    Boxes boxes = Tied.boxes(new Random(5), 2000, 2, 40);
    List<Integer> crossing =
        IntStream.range(0, boxes.size())
            .filter(id -> boxes.low(id, 0) <= 30 && boxes.high(id, 0) >= 10)
            .filter(id -> boxes.low(id, 1) <= 18 && boxes.high(id, 1) >= 20)
            .boxed()
            .toList();
    assertThat(hits(RangeTree.of(boxes), new Window(10, 20, 30, 18), new Steps()))
        .isNotEmpty()
        .isEqualTo(crossing);
  }

  @Test
  void aLineBetweenTheRowsOfAGridCostsLogarithmicSteps() {
    Steps steps = new Steps();
    Window line = new Window(0.1, 128.9 / 256, 0.9, 128.9 / 256);
    assertThat(hits(RangeTree.of(Layers.grid(1 << 16)), line, steps)).isEmpty();
    assertThat(steps.count()).isLessThan(20 * 16);
  }

  @Test
  void stopsWhenTheVisitorSaysSo() {
    List<Integer> seen = new ArrayList<>();
    RangeTree tree = RangeTree.of(Layers.stack(1000));
    assertThat(tree.search(Window.everything(2), id -> !seen.add(id), new Steps())).isFalse();
    assertThat(seen).hasSize(1);
  }

  private static List<Integer> hits(RangeTree tree, Window window, Steps steps) {
    List<Integer> hits = new ArrayList<>();
    tree.search(window, hits::add, steps);
    hits.sort(null);
    return hits;
  }
}
