package org.lapwing.internal.index.pairs;

import java.util.Arrays;
import org.lapwing.internal.index.core.Boxes;
import org.lapwing.internal.index.core.IntList;
import org.lapwing.internal.index.core.PairSink;
import org.lapwing.internal.index.core.Pairing;
import org.lapwing.internal.index.core.RangeTree;
import org.lapwing.internal.index.core.RankSpace;
import org.lapwing.internal.index.core.Steps;
import org.lapwing.internal.index.core.Window;

/**
 * The pairs of fat boxes in three dimensions: de Berg, Gudmundsson and Mehrabi, Theorem 4.
 *
 * <p>The seeds are the boxes with one of their {@link FatWitnesses} in the window, and those that
 * span it on some axis. If neither of a pair spans the window, a vertex of their intersection lies
 * in it, on an edge of one of them, and so does that edge's witness at the end that is inside.
 *
 * <p>The paper covers boxes and window with cubes, finds the spanning ones at the window's corners,
 * and has witnesses on faces too, which this argument does not need. Here the boxes stay whole: the
 * answer is right for any shapes in any units, and no rounding can spoil a cube.
 *
 * <p>Fatness bounds the spanning boxes. If some scaling of the axes gives boxes and window an
 * aspect ratio of at most α, then O(α⁴) points stab them all (O(α²) for a cube as the window), and
 * all but one at each point have a partner there. O(n log² n) space; O((α⁴ + k) log² n) a query.
 * With two layers, or without fatness, each box that spans the window may cost O(log² n).
 */
final class FatIndex implements PairIndex {
  private static final int[][] AXIS_LAST = {{1, 2, 0}, {0, 2, 1}};

  private final RankSpace space;
  private final Pairing pairing;
  private final Witnesses witnesses;
  private final Partners partners;

  /**
   * The boxes with x, and with y, as the last axis: the one on which a tree finds spanning boxes.
   */
  private final RangeTree[] turned = new RangeTree[2];

  FatIndex(Boxes boxes, Pairing pairing) {
    space = new RankSpace(boxes);
    this.pairing = pairing;
    partners = new Partners(space.boxes(), pairing);
    Witnesses.Builder builder = new Witnesses.Builder(3);
    for (int box = 0; box < boxes.size(); box++) {
      for (Window point : FatWitnesses.of(space.boxes(), pairing, partners, box)) {
        builder.add(box, point);
      }
    }
    witnesses = builder.build();
    Arrays.setAll(turned, axis -> RangeTree.of(space.boxes().project(AXIS_LAST[axis])));
  }

  @Override
  public void pairs(Window window, PairSink sink, Steps steps) {
    Window ranked = space.map(window, steps);
    IntList seeds = new IntList();
    witnesses.search(ranked, seeds::collect, steps);
    for (int axis = 0; axis < 2; axis++) {
      turned[axis].search(inverted(ranked, axis).project(AXIS_LAST[axis]), seeds::collect, steps);
    }
    for (int layer = 0; layer < pairing.layers(); layer++) {
      partners.search(layer, inverted(ranked, 2), seeds::collect, steps);
    }
    partners.report(seeds.toSortedSet(), ranked, sink, steps);
  }

  @Override
  public long bytes() {
    return space.bytes()
        + witnesses.bytes()
        + partners.bytes()
        + 2 * space.boxes().bytes()
        + turned[0].bytes()
        + turned[1].bytes();
  }

  private static Window inverted(Window window, int axis) {
    return window.with(axis, /* low= */ window.high(axis), /* high= */ window.low(axis));
  }
}
