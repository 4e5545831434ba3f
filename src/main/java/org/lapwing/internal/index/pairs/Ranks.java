package org.lapwing.internal.index.pairs;

import java.util.Arrays;
import org.lapwing.internal.index.core.RankSpace;
import org.lapwing.internal.index.core.Window;

/**
 * Rectangles in {@link RankSpace} as integers, seen so that one axis runs from left to right and
 * the other from bottom to top. A structure that is written for one axis thus serves both.
 * Immutable.
 *
 * <p><em>Gap</em> g lies between ranks g and g + 1, so a box covers the gaps [left, right).
 */
final class Ranks {
  private final int[] ends;
  private final int axis;

  /** The view in which x runs from left to right. */
  Ranks(RankSpace space) {
    this(Arrays.stream(space.boxes().bounds()).mapToInt(RankSpace::rank).toArray(), 0);
  }

  private Ranks(int[] ends, int axis) {
    this.ends = ends;
    this.axis = axis;
  }

  /**
   * A window in the same view. It holds the ranks [left, right) and [bottom, top), either of which
   * may be empty.
   */
  record Range(int left, int bottom, int right, int top) {
    /** The gap of the window's left side, which is -1 before all ranks. */
    int gap() {
      return left - 1;
    }

    /** The same window with the axes swapped. */
    Range turned() {
      return new Range(/* left= */ bottom, /* bottom= */ left, /* right= */ top, /* top= */ right);
    }
  }

  /** The same rectangles with the axes swapped. The two views share their array. */
  Ranks turned() {
    return new Ranks(ends, 1 - axis);
  }

  int size() {
    return ends.length / 4;
  }

  int left(int box) {
    return ends[4 * box + axis];
  }

  int bottom(int box) {
    return ends[4 * box + 1 - axis];
  }

  int right(int box) {
    return ends[4 * box + 2 + axis];
  }

  int top(int box) {
    return ends[4 * box + 3 - axis];
  }

  /** Whether a box shares a point with a window. */
  boolean meets(int box, Range window) {
    return left(box) < window.right
        && right(box) >= window.left
        && bottom(box) < window.top
        && top(box) >= window.bottom;
  }

  /** The part of a window that a box meets. */
  Range clip(int box, Range window) {
    return new Range(
        Math.max(left(box), window.left),
        Math.max(bottom(box), window.bottom),
        Math.min(right(box), window.right),
        Math.min(top(box), window.top));
  }

  /** Views a window that has been mapped to rank space. */
  Range range(Window window) {
    return new Range(
        RankSpace.rank(window.low(axis)),
        RankSpace.rank(window.low(1 - axis)),
        RankSpace.rank(window.high(axis)),
        RankSpace.rank(window.high(1 - axis)));
  }

  long bytes() {
    return 4L * ends.length;
  }
}
