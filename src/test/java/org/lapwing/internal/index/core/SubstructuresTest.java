package org.lapwing.internal.index.core;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.lapwing.internal.index.testing.BruteForce;
import org.lapwing.internal.index.testing.Tied;

class SubstructuresTest {
  private final Random random = new Random(2);

  @Test
  void rankSpaceKeepsEveryPairAndAddsNone() {
    for (int round = 0; round < 300; round++) {
      Boxes boxes = Tied.boxes(random, random.nextInt(20), 3, 3);
      Window window = Tied.window(random, 3, 3);
      RankSpace space = new RankSpace(boxes);
      assertThat(
              BruteForce.pairs(space.boxes(), new Pairing.Within(), space.map(window, new Steps())))
          .isEqualTo(BruteForce.pairs(boxes, new Pairing.Within(), window));
    }
  }

  @Test
  void prioritySearchTreeReportsAThreeSidedRangeInStepsThatFollowTheAnswer() {
    for (int round = 0; round < 300; round++) {
      int[] keys = random.ints(random.nextInt(2000), 0, 1 + round).toArray();
      int to = random.nextInt(keys.length + 1);
      int from = random.nextInt(to + 1);
      int limit = round + 1 - random.nextInt(4);
      List<Integer> found = new ArrayList<>();
      Steps steps = new Steps();
      new PrioritySearchTree(keys.length, i -> keys[i]).search(from, to, limit, found::add, steps);
      found.sort(null);
      assertThat(found)
          .isEqualTo(IntStream.range(from, to).filter(i -> keys[i] >= limit).boxed().toList());
      assertThat(steps.count()).isLessThanOrEqualTo(9L * (found.size() + 1));
    }
  }

  @Test
  void segmentTreeListsEachItemOnceOnThePathOfALeafThatItCovers() {
    for (int leaves = 1; leaves < 40; leaves++) {
      int[] from = random.ints(50, 0, leaves + 1).toArray();
      int[] to = random.ints(50, 0, leaves + 1).toArray();
      SegmentTree tree =
          new SegmentTree(leaves, IntStream.range(0, 50).toArray(), i -> from[i], i -> to[i]);
      int leaf = random.nextInt(leaves);
      List<Integer> found = new ArrayList<>();
      for (int node = tree.leaf(leaf); node > 0; node /= 2) {
        int[] list = IntStream.range(tree.start(node), tree.end(node)).map(tree::itemAt).toArray();
        assertThat(list).isSorted();
        IntStream.of(list).forEach(found::add);
      }
      assertThat(found)
          .containsExactlyInAnyOrderElementsOf(
              IntStream.range(0, 50).filter(i -> from[i] <= leaf && leaf < to[i]).boxed().toList());
    }
  }
}
