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
 * For the same reason, the other rectangles share one search of a window that meets O(log n) boxes.
 */
final class PartnerSearch {
  private static final int LISTED_PER_LEVEL = 4;
  private static final int FILTERED_PER_LEVEL = 16;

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

  /** The searches in one window. Not thread-safe. */
  final class Query {
    private final Ranks.Range window;
    private final Steps steps;

    /** By layer, once they are needed: the boxes in the window, or none if they are many. */
    private final int[][] few = new int[layers.length][];

    Query(Ranks.Range window, Steps steps) {
      this.window = window;
      this.steps = steps;
    }

    /** Visits the partners of a box that meets the window. Returns false once the visitor does. */
    boolean search(int box, IntPredicate visitor) {
      if (starts[box] < starts[box + 1]) {
        return filter(box, listed, starts[box], starts[box + 1], visitor);
      }
      int[] inWindow = few(pairing.partnerLayer(box));
      return inWindow.length > 0
          ? filter(box, inWindow, 0, inWindow.length, visitor)
          : searchLayer(box, window, visitor, steps);
    }

    private boolean filter(int box, int[] others, int from, int to, IntPredicate visitor) {
      Ranks.Range part = ranks.clip(box, window);
      steps.add(to - from);
      for (int i = from; i < to; i++) {
        if (others[i] != box && ranks.meets(others[i], part) && !visitor.test(others[i])) {
          return false;
        }
      }
      return true;
    }

    private int[] few(int layer) {
      if (few[layer] == null) {
        IntList found = new IntList();
        int limit = FILTERED_PER_LEVEL * Bits.length(ranks.size());
        boolean all =
            layers[layer].search(window, box -> found.size() < limit && found.collect(box), steps);
        few[layer] = all ? found.toArray() : new int[0];
      }
      return few[layer];
    }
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
