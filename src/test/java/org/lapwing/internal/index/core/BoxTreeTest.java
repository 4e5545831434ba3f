package org.lapwing.internal.index.core;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.lapwing.internal.index.testing.BruteForce;
import org.lapwing.internal.index.testing.Layers;
import org.lapwing.internal.index.testing.Pair;
import org.lapwing.internal.index.testing.Tied;

class BoxTreeTest {
  @Test
  void findsWhatBruteForceFindsInASubset() {
    Random random = new Random(1);
    for (int round = 0; round < 200; round++) {
      int dimensions = 1 + round % 4;
      Boxes boxes = Tied.boxes(random, random.nextInt(1 << (round % 11)), dimensions, 12);
      int[] ids = IntStream.range(0, boxes.size()).filter(id -> id % 3 != 1).toArray();
      BoxTree tree = BoxTree.of(boxes, ids);
      assertThat(ids).isSorted().hasSize(tree.size());
      for (int query = 0; query < 10; query++) {
        Window window = Tied.window(random, dimensions, 12);
        List<Integer> hits = new ArrayList<>();
        assertThat(tree.search(window, hits::add, new Steps())).isTrue();
        assertThat(hits.stream().sorted().toList())
            .isEqualTo(BruteForce.hits(boxes, window).stream().filter(id -> id % 3 != 1).toList());
      }
    }
  }

  @Test
  void searchesAfterEveryPositionGiveEachPairOnce() {
    Random random = new Random(2);
    for (int count : new int[] {0, 1, 7, 8, 9, 63, 64, 65, 200, 512, 513}) {
      for (int dimensions = 2; dimensions <= 3; dimensions++) {
        Boxes boxes = Tied.boxes(random, count, dimensions, 30);
        assertThat(Pair.sorted(sink -> join(BoxTree.of(boxes), sink, new Steps())))
            .isEqualTo(
                BruteForce.pairs(boxes, new Pairing.Within(), Window.everything(dimensions)));
      }
    }
  }

  @Test
  void stopsWhenTheVisitorDoes() {
    BoxTree tree = BoxTree.of(Layers.stack(100));
    List<Integer> hits = new ArrayList<>();
    assertThat(
            tree.search(Window.everything(2), id -> hits.add(id) && hits.size() < 20, new Steps()))
        .isFalse();
    assertThat(tree.searchAfter(3, id -> hits.add(id) && hits.size() < 40, new Steps())).isFalse();
    assertThat(hits).hasSize(40);
  }

  @Test
  void aGapBetweenShuffledCrossingStripsCostsUnderRootN() {
    int count = 1 << 16;
    Boxes strips = Layers.crossingStrips(count);
    Random random = new Random(3);
    int[] shuffled = KeyOrder.of(count, id -> random.nextDouble());
    BoxTree tree = BoxTree.of(strips.select(shuffled));
    for (int query = 0; query < 100; query++) {
      double x = (random.nextInt(count / 2) + 0.75) * 2 / count;
      double y = (random.nextInt(count / 2) + 0.75) * 2 / count;
      Steps steps = new Steps();
      assertThat(tree.search(new Window(x, y, x, y), id -> false, steps)).isTrue();
      assertThat(steps.count()).isLessThan(256);
    }
  }

  @Test
  void successiveLeasesDoNotCostTheirSquare() {
    for (Boxes leases : List.of(Layers.leases(1, 30_000), Layers.leases(30, 1000))) {
      Steps steps = new Steps();
      join(BoxTree.of(leases), (a, b) -> {}, steps);
      assertThat(steps.count()).isLessThan(100L * leases.size());
    }
  }

  private static void join(BoxTree tree, PairSink sink, Steps steps) {
    for (int position = 0; position < tree.size(); position++) {
      int id = tree.idAt(position);
      tree.searchAfter(
          position,
          other -> {
            sink.accept(Math.min(id, other), Math.max(id, other));
            return true;
          },
          steps);
    }
  }
}
