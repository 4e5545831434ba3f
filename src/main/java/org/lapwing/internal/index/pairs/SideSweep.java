package org.lapwing.internal.index.pairs;

import org.lapwing.internal.index.core.Pairing;
import org.lapwing.internal.index.core.RankSpace;

/**
 * Finds where partners first and last cover the low sides of each rectangle, in O(n log n) however
 * many pairs there are. Sides 0 and 1 are the low ends on x and y.
 */
final class SideSweep {
  private SideSweep() {}

  /** Receives each side that a partner touches. */
  @FunctionalInterface
  interface Sink {
    /** The ranks along the side bound its first and last covered runs, which may be the same. */
    void accept(int box, int side, int firstFrom, int firstTo, int lastFrom, int lastTo);
  }

  static void run(RankSpace space, Pairing pairing, Sink sink) {
    for (int axis = 0; axis < 2; axis++) {
      // Position i is the gap between ranks i and i + 1.
      DepthTree[] depths = DepthTree.perLayer(pairing, space.boxes().size());
      int[] ends = space.boxesByRank(axis);
      for (int rank = 0; rank < ends.length; rank++) {
        int box = ends[rank];
        int from = space.lowRank(box, 1 - axis);
        int to = space.highRank(box, 1 - axis);
        DepthTree own = depths[pairing.layerOf(box)];
        DepthTree partners = depths[pairing.partnerLayer(box)];
        if (rank == space.lowRank(box, axis)) {
          report(partners, box, axis, from, to, sink);
          own.add(from, to, 1);
        } else {
          own.add(from, to, -1);
        }
      }
    }
  }

  private static void report(DepthTree partners, int box, int side, int from, int to, Sink sink) {
    int first = partners.findAtLeast(from, to, false, 1);
    if (first != DepthTree.NONE) {
      int last = partners.findAtLeast(first, to, true, 1) + 1;
      int firstGap = partners.findZero(first, last, false);
      if (firstGap == DepthTree.NONE) {
        sink.accept(box, side, first, last, first, last);
      } else {
        sink.accept(box, side, first, firstGap, partners.findZero(first, last, true) + 1, last);
      }
    }
  }
}
