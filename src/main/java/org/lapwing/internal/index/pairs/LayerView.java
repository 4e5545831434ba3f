package org.lapwing.internal.index.pairs;

import org.lapwing.internal.index.core.IntList;
import org.lapwing.internal.index.core.KeyOrder;
import org.lapwing.internal.index.core.Steps;

/**
 * The rectangles of one layer in one view of {@link Ranks}, ready to be found as partners: by the
 * points that they hold, and by the vertical lines that cross their bottoms. Immutable.
 */
record LayerView(Ranks ranks, SpanningLists lists, HiveGraph upwards, HiveGraph downwards) {
  static LayerView of(Ranks ranks, int[] boxes) {
    int[] sorted = KeyOrder.of(boxes, ranks::bottom);
    return new LayerView(
        ranks,
        new SpanningLists(ranks, sorted),
        new HiveGraph(ranks, sorted, true),
        new HiveGraph(ranks, sorted, false));
  }

  /** Locates the point in a gap, which may be -1, that lies just below a rank. O(log n). */
  Place locate(int gap, int height, Steps steps) {
    Place place = new Place(this);

    lists.descend(
        gap,
        gap + 1,
        height,
        (left, right, start, split, end) -> place.add(height, start, split, end),
        steps);
    return place;
  }

  long bytes() {
    return lists.bytes() + upwards.bytes() + downwards.bytes();
  }

  /** A located point: the boxes that hold it, and the nearest bottoms above and below it. */
  static final class Place {
    private final LayerView view;

    /** The positions [start, split) of each list with a box that holds the point. */
    private final IntList runs = new IntList();

    /** The positions of the bottoms next above and next below the point, in each list. */
    private final IntList higher = new IntList();

    private final IntList lower = new IntList();

    private Place(LayerView view) {
      this.view = view;
    }

    /** The box of the first bottom above the point, or {@link HiveGraph#END}. */
    int above() {
      return nearest(higher, 1);
    }

    /** The box of the first bottom below the point, or {@link HiveGraph#END}. */
    int beneath() {
      return nearest(lower, -1);
    }

    boolean isHeld() {
      return !runs.isEmpty();
    }

    /** The start and end positions of the lists' parts in which the holders lie. */
    IntList runs() {
      return runs;
    }

    /** The boxes that hold the point and have their tops at a rank above it, or higher. */
    IntList holders(int rank, Steps steps) {
      IntList holders = new IntList();
      for (int i = 0; i < runs.size(); i += 2) {
        view.lists.searchReaching(runs.get(i), runs.get(i + 1), rank, holders::collect, steps);
      }
      return holders;
    }

    private void add(int height, int start, int split, int end) {
      SpanningLists lists = view.lists;
      if (lists.reaches(start, split, height)) {
        runs.add(start);
        runs.add(split);
      }
      if (split < end) {
        higher.add(split);
      }
      if (start < split) {
        lower.add(split - 1);
      }
    }

    /** The box with the lowest bottom at these positions, or the highest if the sign is -1. */
    private int nearest(IntList positions, int sign) {
      int nearest = HiveGraph.END;
      int least = Integer.MAX_VALUE;
      for (int i = 0; i < positions.size(); i++) {
        int box = view.lists.box(positions.get(i));
        int height = sign * view.ranks.bottom(box);
        nearest = height < least ? box : nearest;
        least = Math.min(least, height);
      }
      return nearest;
    }
  }
}
