package org.lapwing.internal.index.pairs;

import java.util.Arrays;
import java.util.function.IntPredicate;
import org.lapwing.internal.index.core.Bits;
import org.lapwing.internal.index.core.IntList;
import org.lapwing.internal.index.core.Pairing;
import org.lapwing.internal.index.core.Steps;

/**
 * Reports the partners of a rectangle that meet it in a window, in O(log n + k). O(n log n) space.
 * Immutable.
 *
 * <p>A rectangle with O(log n) partners in all keeps a list of them, since filtering that list is
 * within the bound and much quicker than a {@link RectangleSearch} (Chazelle's filtering search).
 */
final class PartnerSearch {
  private static final int LISTED_PER_LEVEL = 4;

  private final Ranks ranks;
  private final Pairing pairing;
  private final RectangleSearch[] layers;

  /** Where each box's list starts in {@link #listed}. It is empty if the box has many partners. */
  private final int[] starts;

  private final int[] listed;

  PartnerSearch(Ranks ranks, Pairing pairing) {
    this.ranks = ranks;
    this.pairing = pairing;
    int count = ranks.size();
    layers = new RectangleSearch[pairing.layers()];
    Arrays.setAll(layers, layer -> RectangleSearch.of(ranks, pairing.items(layer, count)));
    starts = new int[count + 1];
    IntList found = new IntList();
    Ranks.Range plane = new Ranks.Range(0, 0, 2 * count, 2 * count);
    for (int box = 0; box < count; box++) {
      int limit = found.size() + longestList(count);
      if (!searchLayer(
          box, plane, other -> found.size() < limit && found.collect(other), new Steps())) {
        found.truncate(starts[box]);
      }
      starts[box + 1] = found.size();
    }
    listed = found.toArray();
  }

  /** The most partners that one of this many boxes lists. */
  static int longestList(int boxes) {
    return LISTED_PER_LEVEL * Bits.length(boxes);
  }

  RectangleSearch layer(int layer) {
    return layers[layer];
  }

  /**
   * Visits the partners in a window of a box that meets it. Returns false once the visitor does.
   */
  boolean search(int box, Ranks.Range window, IntPredicate visitor, Steps steps) {
    for (int i = starts[box]; i < starts[box + 1]; i++) {
      steps.add(1);
      if (ranks.meets(listed[i], window) && !visitor.test(listed[i])) {
        return false;
      }
    }
    return starts[box] < starts[box + 1] || searchLayer(box, window, visitor, steps);
  }

  long bytes() {
    return 4L * (starts.length + listed.length)
        + Arrays.stream(layers).mapToLong(RectangleSearch::bytes).sum();
  }

  private boolean searchLayer(int box, Ranks.Range window, IntPredicate visitor, Steps steps) {
    return layers[pairing.partnerLayer(box)].search(
        ranks.clip(box, window), other -> other == box || visitor.test(other), steps);
  }
}
