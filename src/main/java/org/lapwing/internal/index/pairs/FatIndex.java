package org.lapwing.internal.index.pairs;

import java.util.Arrays;
import org.lapwing.internal.index.core.Boxes;
import org.lapwing.internal.index.core.IntList;
import org.lapwing.internal.index.core.PairSink;
import org.lapwing.internal.index.core.Pairing;
import org.lapwing.internal.index.core.RangeTree;
import org.lapwing.internal.index.core.Steps;
import org.lapwing.internal.index.core.Window;

/**
 * Reports the pairs of 3D boxes in a window, quickly if the boxes are fat, that is, close to cubes
 * (de Berg, Gudmundsson and Mehrabi, Theorem 4).
 *
 * <p>The seeds are the boxes that span the window on some axis, and those with one of their {@link
 * FatWitnesses} in it. If neither box of a pair spans the window, a vertex of their intersection
 * lies in it. That vertex is on an edge of one box, and one of that edge's witnesses is in the
 * window too.
 *
 * <p>The paper covers the boxes and the window with cubes, and puts witnesses on faces as well.
 * Here the boxes stay whole, so the answer is right for any shapes and units, and free of rounding.
 *
 * <p>O(n log² n) space. Suppose that some scaling of the axes gives the boxes and the window aspect
 * ratios of at most α. Then O(α⁴) points stab all spanning boxes (O(α²) if the window is a cube),
 * and all but one box at each point have a partner there, so a query takes O((α⁴ + k) log² n). With
 * two layers, or without fatness, each spanning box may cost O(log² n).
 */
final class FatIndex extends SeedIndex {
  private static final int[][] AXIS_LAST = {{1, 2, 0}, {0, 2, 1}};

  private final Witnesses witnesses;

  /** Trees with x and y as their last axis, the only axis on which a tree finds spanning boxes. */
  private final RangeTree[] turned = new RangeTree[2];

  FatIndex(Boxes original, Pairing pairing) {
    super(original, pairing);
    Witnesses.Builder builder = new Witnesses.Builder(3);
    for (int box = 0; box < boxes.size(); box++) {
      for (Window point : FatWitnesses.of(boxes, trees[pairing.partnerLayer(box)], box)) {
        builder.add(box, point);
      }
    }
    witnesses = builder.build();
    Arrays.setAll(turned, axis -> RangeTree.of(boxes.project(AXIS_LAST[axis])));
  }

  @Override
  void report(Window window, PairSink sink, Steps steps) {
    IntList seeds = new IntList();
    witnesses.search(window, seeds::collect, steps);
    for (int axis = 0; axis < 2; axis++) {
      turned[axis].search(inverted(window, axis).project(AXIS_LAST[axis]), seeds::collect, steps);
    }
    for (RangeTree tree : trees) {
      tree.search(inverted(window, 2), seeds::collect, steps);
    }
    expand(seeds.toSortedSet(), window, sink, steps);
  }

  @Override
  public long bytes() {
    return super.bytes()
        + witnesses.bytes()
        + 2 * boxes.bytes()
        + turned[0].bytes()
        + turned[1].bytes();
  }

  private static Window inverted(Window window, int axis) {
    return window.with(axis, /* low= */ window.high(axis), /* high= */ window.low(axis));
  }
}
