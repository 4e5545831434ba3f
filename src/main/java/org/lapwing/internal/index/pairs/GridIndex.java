package org.lapwing.internal.index.pairs;

import org.lapwing.internal.index.core.Boxes;
import org.lapwing.internal.index.core.IntList;
import org.lapwing.internal.index.core.Pairing;
import org.lapwing.internal.index.core.Steps;
import org.lapwing.internal.index.core.Window;

/**
 * Reports the pairs of boxes in a window, in d ≥ 3 dimensions (Oh and Ahn, Theorem 12).
 *
 * <p>Each axis has O(n^δ) slabs, which find the pairs at the window's boundary. Each slab holds
 * this index in one dimension fewer, down to a {@link StretchIndex}. The slabs form a grid. The
 * lowest corner of any other pair's intersection lies in a cell inside the window, and such cells
 * are marked.
 *
 * <p>The paper's PairFind assumes that the boxes which meet a marked cell also meet each other,
 * which is not always so. Here a mark names a box that {@link LowCorners owns} a corner in the
 * cell. That box has a partner in the window, which restores the bound on a query. An owner has at
 * most d / 2 free axes, so there are O(n^(1 + δ⌊d/2⌋)) marks, no more than the slabs hold.
 *
 * <p>O(n^(1 + δ(d - 2)) polylog n) space; O((n^(1 - δ) + k) log^(d-1) n) per query.
 */
final class GridIndex extends SlabbedIndex {
  private static final int ENDS_PER_UNIT = 4;

  /** A point in each marked cell, for each owner. */
  private final Witnesses marks;

  /** δ is at least 1/d and below 1. A greater δ gives quicker queries and takes more space. */
  GridIndex(Boxes original, Pairing pairing, double delta) {
    super(
        original,
        pairing,
        slabWidth(original.size(), delta),
        original.dimensions() == 3
            ? StretchIndex::new
            : (section, among) -> new GridIndex(section, among, delta));
    int dimensions = boxes.dimensions();
    Witnesses.Builder builder = new Witnesses.Builder(dimensions);
    for (int free = 0; free < 1 << dimensions; free++) {
      if (LowCorners.isOwned(free, dimensions)) {
        LowCorners.find(this, free, builder::add);
      }
    }
    marks = builder.build();
  }

  /** The δ that takes the least space. */
  static double leanestDelta(int dimensions) {
    return 1.0 / dimensions;
  }

  static int slabWidth(int boxes, double delta) {
    return 1 + (int) (ENDS_PER_UNIT * Math.pow(boxes, 1 - delta));
  }

  @Override
  void addInnerSeeds(Window window, IntList seeds, Steps steps) {
    marks.search(window, seeds::collect, steps);
  }

  @Override
  public long bytes() {
    return super.bytes() + marks.bytes();
  }
}
