package org.lapwing.internal.index.pairs;

import java.util.Arrays;
import java.util.function.IntPredicate;
import org.lapwing.internal.index.core.KeyOrder;
import org.lapwing.internal.index.core.Steps;

/**
 * Reports the rectangles of a layer that meet a window, in {@link Ranks}. Such a rectangle has its
 * lowest corner in the window, holds the window's lowest corner, or has a low side that crosses a
 * low side of the window. O(n log n) space, O(log n + k) per query. Immutable.
 */
record RectangleSearch(
    PointTree corners, SpanningLists lists, SegmentStabs lefts, SegmentStabs bottoms) {
  static RectangleSearch of(Ranks ranks, int[] boxes) {
    return new RectangleSearch(
        new PointTree(
            2 * ranks.size(),
            Arrays.stream(boxes).map(ranks::left).toArray(),
            Arrays.stream(boxes).map(ranks::bottom).toArray(),
            boxes),
        new SpanningLists(ranks, KeyOrder.of(boxes, ranks::bottom)),
        bottoms(ranks.turned(), boxes),
        bottoms(ranks, boxes));
  }

  /** Visits each box that meets a window once. Returns false once the visitor does. */
  boolean search(Ranks.Range window, IntPredicate visitor, Steps steps) {
    return corners.search(window, visitor, steps)
        && lists.searchHolding(window.gap(), window.bottom(), visitor, steps)
        && bottoms.search(window, visitor, steps)
        && lefts.search(window.turned(), visitor, steps);
  }

  long bytes() {
    return corners.bytes() + lists.bytes() + lefts.bytes() + bottoms.bytes();
  }

  private static SegmentStabs bottoms(Ranks ranks, int[] boxes) {
    SegmentStabs.Builder builder = new SegmentStabs.Builder();
    for (int box : boxes) {
      builder.add(box, ranks.left(box), ranks.right(box), ranks.bottom(box));
    }
    return builder.build(ranks);
  }
}
