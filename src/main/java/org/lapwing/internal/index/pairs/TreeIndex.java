package org.lapwing.internal.index.pairs;

import org.lapwing.internal.index.core.BoxJoin;
import org.lapwing.internal.index.core.BoxTree;
import org.lapwing.internal.index.core.Boxes;
import org.lapwing.internal.index.core.IntList;
import org.lapwing.internal.index.core.PairSink;
import org.lapwing.internal.index.core.Pairing;
import org.lapwing.internal.index.core.Steps;
import org.lapwing.internal.index.core.Window;

/**
 * The plain pair index of boxes, in any dimension: it finds the boxes that meet the window, and
 * joins them. That is enough, because three boxes that meet pairwise share a point.
 *
 * <p>O(n) space, and the quickest index to build. In 2D, a window with m boxes and k pairs takes
 * O(√n + m log n + k), so a query can be slow even if it finds no pair.
 */
public record TreeIndex(Boxes boxes, Pairing pairing, BoxTree tree) implements PairIndex {

  /** Indexes the boxes, as one layer or two: see {@link PairIndex}. */
  public static TreeIndex of(Boxes boxes, Pairing pairing) {
    return new TreeIndex(boxes, pairing, BoxTree.of(boxes));
  }

  @Override
  public void pairs(Window window, PairSink sink, Steps steps) {
    IntList hits = new IntList();
    tree.search(window, hits::collect, steps);
    BoxJoin.pairs(boxes, hits.toArray(), pairing, sink, steps);
  }

  @Override
  public long bytes() {
    return boxes.bytes() + tree.bytes();
  }
}
