package org.lapwing.internal.index.core;

import java.util.Arrays;
import java.util.function.IntPredicate;

/**
 * A packed R-tree that reports each closed box that meets a window, once. Any dimension;
 * duplicates, zero widths, infinite ends and no boxes at all are valid. Immutable.
 *
 * <p>O(n) space, O(n log n) to build. A search with k hits takes O(√n + k log(n / k)) in 2D, even
 * among long strips that cross. In d dimensions, √n becomes n^(1 - 1/d).
 *
 * <p>It is the configuration-space box-tree of Agarwal, de Berg, Gudmundsson, Hammar and Haverkort
 * (2002), with eight children per node. Their priority leaves would remove the logarithm, but are
 * left out: they cost 2d more selections per node, and make the leaves less compact.
 */
public final class BoxTree {
  private static final int FANOUT_BITS = 3;
  private static final int FANOUT = 1 << FANOUT_BITS;

  private final int dimensions;
  private final int[] ids;

  /** Level 0 holds the boxes in leaf order. Each higher entry bounds eight entries below it. */
  private final double[][] levels;

  private BoxTree(Boxes boxes, int[] ids) {
    double[] leaves = new double[2 * boxes.dimensions() * ids.length];
    LeafOrder.arrange(boxes, ids, (from, to) -> boxes.copy(ids, from, to, leaves));
    this.dimensions = boxes.dimensions();
    this.ids = ids;
    int height = 1;
    for (int entries = ids.length; entries > FANOUT; entries = (entries + FANOUT - 1) / FANOUT) {
      height++;
    }
    levels = new Boxes(dimensions, leaves).packedLevels(FANOUT, height);
  }

  /** Indexes all the boxes. The tree keeps its own copy of them. */
  public static BoxTree of(Boxes boxes) {
    return new BoxTree(boxes, boxes.ids());
  }

  /** Indexes the boxes with these ids. The array is not changed. */
  public static BoxTree of(Boxes boxes, int[] ids) {
    return new BoxTree(boxes, ids.clone());
  }

  public int size() {
    return ids.length;
  }

  /** The id at a position in leaf order, which tends to keep neighbouring boxes together. */
  public int idAt(int position) {
    return ids[position];
  }

  /** Visits the boxes that meet the window, in leaf order. Returns false once the visitor does. */
  public boolean search(Window window, IntPredicate visitor, Steps steps) {
    return searchSiblings(levels.length - 1, 0, window.bounds(dimensions), 0, visitor, steps);
  }

  /**
   * Like {@link #search}, for the boxes that meet the box at this position and come after it.
   * Calling this for every position finds each intersecting pair once.
   */
  public boolean searchAfter(int position, IntPredicate visitor, Steps steps) {
    int offset = 2 * dimensions * position;
    for (int level = 0; level < levels.length; level++) {
      int next = (position >> (FANOUT_BITS * level)) + 1;
      if (next % FANOUT != 0 && !searchSiblings(level, next, levels[0], offset, visitor, steps)) {
        return false;
      }
    }
    return true;
  }

  /** The size of the tree's arrays. */
  public long bytes() {
    return 4L * ids.length + Arrays.stream(levels).mapToLong(level -> 8L * level.length).sum();
  }

  /** Searches an entry and its later siblings. The query box starts at the array's offset. */
  private boolean searchSiblings(
      int level, int first, double[] query, int offset, IntPredicate visitor, Steps steps) {
    int entries = ((ids.length - 1) >> (FANOUT_BITS * level)) + 1;
    int count = Math.min(entries, (first | (FANOUT - 1)) + 1) - first;
    steps.add(count);
    int hits =
        dimensions == 2
            ? meetingInPlane(levels[level], first, count, query, offset)
            : meeting(levels[level], first, count, query, offset);
    for (; hits != 0; hits &= hits - 1) {
      int entry = first + Integer.numberOfTrailingZeros(hits);
      boolean goOn =
          level == 0
              ? visitor.test(ids[entry])
              : searchSiblings(level - 1, entry << FANOUT_BITS, query, offset, visitor, steps);
      if (!goOn) {
        return false;
      }
    }
    return true;
  }

  /** Returns a mask with a bit set for each entry that meets the query box. */
  private int meeting(double[] bounds, int first, int count, double[] query, int offset) {
    int hits = 0;
    for (int i = 0; i < count; i++) {
      int at = 2 * dimensions * (first + i);
      int axis = 0;
      while (axis < dimensions
          && bounds[at + axis] <= query[offset + dimensions + axis]
          && bounds[at + dimensions + axis] >= query[offset + axis]) {
        axis++;
      }
      hits |= axis == dimensions ? 1 << i : 0;
    }
    return hits;
  }

  private static int meetingInPlane(
      double[] bounds, int first, int count, double[] query, int offset) {
    double left = query[offset];
    double bottom = query[offset + 1];
    double right = query[offset + 2];
    double top = query[offset + 3];
    int hits = 0;
    for (int i = 0, at = 4 * first; i < count; i++, at += 4) {
      if (bounds[at] <= right
          && bounds[at + 1] <= top
          && bounds[at + 2] >= left
          && bounds[at + 3] >= bottom) {
        hits |= 1 << i;
      }
    }
    return hits;
  }
}
