package org.lapwing.internal.index.pairs;

import java.util.function.BiFunction;
import org.lapwing.internal.index.core.Boxes;
import org.lapwing.internal.index.core.IntList;
import org.lapwing.internal.index.core.PairSink;
import org.lapwing.internal.index.core.Pairing;
import org.lapwing.internal.index.core.RankSpace;
import org.lapwing.internal.index.core.Steps;
import org.lapwing.internal.index.core.Window;

/**
 * The pairs of boxes in d ≥ 3 dimensions: Oh and Ahn, Theorem 12.
 *
 * <p>O(n^δ) {@link Slabs} on each axis, each with this index in one dimension fewer and at last a
 * {@link StretchIndex}, find the pairs at the window's boundary. The slabs form a grid. The lowest
 * corner of any other pair lies in a cell inside the window, and such cells are marked.
 *
 * <p>The paper's PairFind takes the boxes that meet a marked cell to meet each other, which they
 * need not. Here a mark names a box that {@link LowCorners owns} a corner in the cell. That box is
 * a seed with a partner in the window, which restores the bound on a query. An owner is free on at
 * most d / 2 axes, so there are O(n^(1 + δ⌊d/2⌋)) marks: no more than the slabs hold.
 *
 * <p>O(n^(1 + δ(d - 2)) polylog n) space; O((n^(1 - δ) + k) log^(d-1) n) a query.
 */
final class GridIndex implements PairIndex {
  private static final int ENDS_PER_UNIT = 4;

  private final RankSpace space;
  private final Slabs slabs;

  /** A point in each marked cell, for each owner. */
  private final Witnesses marks;

  /** A greater δ, from 1/d to below 1, buys quicker queries with more space. */
  GridIndex(Boxes boxes, Pairing pairing, double delta) {
    int dimensions = boxes.dimensions();
    space = new RankSpace(boxes);

    BiFunction<Boxes, Pairing, PairIndex> lower =
        dimensions == 3
            ? StretchIndex::new
            : (section, among) -> new GridIndex(section, among, delta);
    Partners partners = new Partners(space.boxes(), pairing);
    slabs = new Slabs(space, pairing, partners, slabWidth(boxes.size(), delta), lower);
    Witnesses.Builder builder = new Witnesses.Builder(dimensions);
    for (int free = 0; free < 1 << dimensions; free++) {
      if (LowCorners.isOwned(free, dimensions)) {
        LowCorners.find(space.boxes(), pairing, slabs, free, builder::add);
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
  public void pairs(Window window, PairSink sink, Steps steps) {
    Window ranked = space.map(window, steps);
    IntList seeds = new IntList();
    marks.search(ranked, seeds::collect, steps);
    slabs.report(ranked, seeds, sink, steps);
  }

  @Override
  public long bytes() {
    return space.bytes() + slabs.bytes() + marks.bytes();
  }
}
