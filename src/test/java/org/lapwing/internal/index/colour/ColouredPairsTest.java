package org.lapwing.internal.index.colour;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.lapwing.internal.index.core.Boxes;
import org.lapwing.internal.index.core.Pairing;
import org.lapwing.internal.index.core.Steps;
import org.lapwing.internal.index.core.Window;
import org.lapwing.internal.index.pairs.PairIndex;
import org.lapwing.internal.index.pairs.TreeIndex;
import org.lapwing.internal.index.testing.BruteForce;
import org.lapwing.internal.index.testing.Layers;
import org.lapwing.internal.index.testing.Pair;
import org.lapwing.internal.index.testing.Tied;

class ColouredPairsTest {
  private static final Window PLANE = Window.everything(2);

  @Test
  void findsWhatBruteForceFinds() {
    Random random = new Random(1);
    for (int round = 0; round < 100; round++) {
      int dimensions = 1 + round % 3;
      int count = random.nextInt(round % 5 == 3 ? 700 : 90);
      int grid = 1 + random.nextInt(30);
      Boxes boxes = Tied.boxes(random, count, dimensions, grid);
      int[] colours =
          round % 5 == 4
              ? IntStream.range(0, count).toArray()
              : random.ints(count, -1, new int[] {0, 2, 12, 130}[round % 5]).toArray();
      Pairing pairing =
          round % 2 == 0 ? new Pairing.Within() : new Pairing.Between(random.nextInt(count + 1));
      PairIndex same = ColouredPairs.same(boxes, colours, pairing, TreeIndex::of);
      PairIndex different = ColouredPairs.different(boxes, colours, pairing, TreeIndex::of);
      for (int query = 0; query < 4; query++) {
        Window window = Tied.window(random, dimensions, grid);
        List<Pair> all = BruteForce.pairs(boxes, pairing, window);
        assertThat(Pair.sorted(sink -> same.pairs(window, sink, new Steps())))
            .isEqualTo(all.stream().filter(p -> colours[p.a()] == colours[p.b()]).toList());
        assertThat(Pair.sorted(sink -> different.pairs(window, sink, new Steps())))
            .isEqualTo(all.stream().filter(p -> colours[p.a()] != colours[p.b()]).toList());
      }
    }
  }

  @Test
  void treeFindsTheBoxesOfAColourAndOfTheOthers() {
    Random random = new Random(2);
    for (int round = 0; round < 150; round++) {
      int dimensions = 1 + round % 4;
      Boxes boxes = Tied.boxes(random, random.nextInt(600), dimensions, 12);
      int[] colours = random.ints(boxes.size(), 0, 1 + random.nextInt(1 + round)).toArray();
      ColourTree tree = new ColourTree(boxes, colours, IntStream.range(0, boxes.size()).toArray());
      Window window = Tied.window(random, dimensions, 12);
      int colour = random.nextInt(3);
      List<Integer> same = new ArrayList<>();
      List<Integer> other = new ArrayList<>();
      tree.searchSame(window, colour, same::add, new Steps());
      tree.searchOther(window, colour, other::add, new Steps());
      List<Integer> hits = BruteForce.hits(boxes, window);
      assertThat(same.stream().sorted().toList())
          .isEqualTo(hits.stream().filter(id -> colours[id] == colour).toList());
      assertThat(other.stream().sorted().toList())
          .isEqualTo(hits.stream().filter(id -> colours[id] != colour).toList());
      assertThat(tree.searchOther(window, colour, id -> false, new Steps()))
          .isEqualTo(other.isEmpty());
    }
  }

  @Test
  void treeDoesNotPayForTheColourLeftOut() {
    int[] colours = colours(20_000, id -> id % 5_000 == 0 ? 1 : 0);
    Steps steps = new Steps();
    List<Integer> found = new ArrayList<>();
    new ColourTree(
            Layers.stack(colours.length), colours, IntStream.range(0, colours.length).toArray())
        .searchOther(PLANE, 0, found::add, steps);
    assertThat(found).hasSize(4);
    assertThat(steps.count()).isLessThan(200);
  }

  @Test
  void differentDoesNotPayForThePairsInsideAColour() {
    for (int stacks : new int[] {2, 100}) {
      int depth = 20_000 / stacks;
      // Each stack is one colour, but for its first box.
      Boxes boxes =
          Layers.of(20_000, id -> new double[] {2 * (id / depth), 0, 2 * (id / depth) + 1, 1});
      int[] colours = colours(20_000, id -> id % depth == 0 ? -1 : id / depth);
      assertLinear(
          ColouredPairs.different(boxes, colours, new Pairing.Within(), TreeIndex::of),
          20_000 - stacks);
    }
  }

  @Test
  void sameDoesNotPayForThePairsBetweenColours() {
    int[] colours = colours(20_000, id -> id / 2);
    assertLinear(
        ColouredPairs.same(Layers.stack(20_000), colours, new Pairing.Within(), TreeIndex::of),
        10_000);
  }

  private static void assertLinear(PairIndex index, int pairs) {
    Steps steps = new Steps();
    assertThat(Pair.sorted(sink -> index.pairs(PLANE, sink, steps))).hasSize(pairs);
    assertThat(steps.count()).isLessThan(50L * pairs);
  }

  private static int[] colours(int count, IntUnaryOperator colour) {
    return IntStream.range(0, count).map(colour).toArray();
  }
}
