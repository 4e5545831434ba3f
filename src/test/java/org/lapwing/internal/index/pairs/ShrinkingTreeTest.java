package org.lapwing.internal.index.pairs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.lapwing.testing.SmallLayer.box;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.function.IntConsumer;
import org.junit.jupiter.api.Test;
import org.lapwing.internal.index.core.Boxes;
import org.lapwing.internal.index.core.Steps;
import org.lapwing.internal.index.core.Window;

/** Against a scan, on boxes full of ties. */
class ShrinkingTreeTest {
  @Test
  void visitsTheBoxesThatMeetAndAreNotGone() {
    Random random = new Random(3);
    for (int round = 0; round < 40; round++) {
      Boxes boxes = random(random, random.nextInt(300), 12);
      ShrinkingTree tree = new ShrinkingTree(boxes);
      BitSet gone = new BitSet();
      for (int query = 0; query < 30; query++) {
        Window window = random(random, 1, 12).get(0);
        List<Integer> expected =
            Arrays.stream(boxes.ids())
                .filter(box -> !gone.get(box) && boxes.meets(box, window))
                .boxed()
                .toList();
        List<Integer> found = new ArrayList<>();
        tree.search(
            window,
            new Visitor(
                gone,
                box -> {
                  found.add(box);
                  gone.set(box, random.nextInt(8) > 0);
                }),
            new Steps());

        assertThat(found).containsExactlyInAnyOrderElementsOf(expected);
        if (query == 20) {
          gone.clear();
          tree.restore();
        }
      }
    }
  }

  @Test
  void boxesThatAreGoneArePaidForOnce() {
    Boxes stack = random(new Random(3), 20_000, 2);
    ShrinkingTree tree = new ShrinkingTree(stack);
    BitSet gone = new BitSet();
    Steps steps = new Steps();
    for (int box = 0; box < stack.size(); box++) {
      tree.search(stack.get(box), new Visitor(gone, gone::set), steps);
    }

    assertThat(gone.cardinality()).isEqualTo(stack.size());
    assertThat(steps.count()).isLessThan(12L * stack.size());
  }

  private record Visitor(BitSet gone, IntConsumer taker) implements ShrinkingTree.Visitor {
    @Override
    public boolean isGone(int box) {
      return gone.get(box);
    }

    @Override
    public void visit(int box) {
      taker.accept(box);
    }

    @Override
    public boolean passesOver(int from, int to) {
      return false;
    }
  }

  private static Boxes random(Random random, int count, int grid) {
    double[] bounds = new double[4 * count];
    for (int at = 0; at < bounds.length; at++) {
      bounds[at] = (at % 4 < 2 ? 0 : bounds[at - 2]) + random.nextInt(grid);
    }
    return new Boxes(2, bounds);
  }
}
