package org.lapwing.internal.geom.overlay;

import java.util.Arrays;

/**
 * How many polygons cover each stretch of one edge, counted up to a limit. A place on the edge is a
 * share of its length, from 0 to 1. For one thread.
 */
final class EdgeDepths {
  /** Takes a stretch, all of which has one depth. */
  @FunctionalInterface
  interface StretchVisitor {
    void visit(double from, double to, int depth);
  }

  private final int limit;
  private int atStart;

  /**
   * The bits of a place, and a last bit that is set if the depth rises there. They sort by place.
   */
  private long[] changes = new long[16];

  private int size;
  private int settled;

  EdgeDepths(int limit) {
    this.limit = limit;
  }

  void clear() {
    atStart = 0;
    size = 0;
    settled = 0;
  }

  /** Notes a polygon that covers the start of the edge. */
  void coverStart() {
    atStart++;
  }

  /** Notes that the edge enters or leaves a polygon. */
  void change(double place, boolean enters) {
    if (size == changes.length) {
      changes = Arrays.copyOf(changes, 2 * size);
    }
    changes[size++] = Double.doubleToRawLongBits(place) << 1 | (enters ? 1 : 0);
  }

  /**
   * Whether the whole edge is known to have reached the limit. Ask it between one polygon and the
   * next. It sorts the changes only when they have doubled, so it may notice late.
   */
  boolean isBuried() {
    if (size > 0 && (size >= 2 * settled || size < 8)) {
      settle();
    }
    return size == 0 && atStart >= limit;
  }

  /** Visits the stretches that are below the limit, in order. */
  void forEachExposed(StretchVisitor visitor) {
    if (size > 0) {
      settle();
    }
    int depth = atStart;
    double from = 0;
    for (int i = 0; i <= size; i++) {
      double to = i < size ? place(i) : 1;
      if (to > from && depth < limit) {
        visitor.visit(from, to, depth);
      }
      from = to;
      depth += i < size ? step(i) : 0;
    }
  }

  /** Sorts the changes, and drops those that cancel, lie at an end, or lie beyond the limit. */
  private void settle() {
    Arrays.sort(changes, 0, size);
    int depth = atStart;
    int next = 0;
    while (next < size && place(next) == 0) {
      depth += step(next++);
    }
    atStart = capped(depth);
    int kept = 0;
    while (next < size && place(next) < 1) {
      long bits = changes[next] >>> 1;
      int before = capped(depth);
      while (next < size && changes[next] >>> 1 == bits) {
        depth += step(next++);
      }
      for (int rise = capped(depth) - before; rise != 0; rise -= Integer.signum(rise)) {
        changes[kept++] = bits << 1 | (rise > 0 ? 1 : 0);
      }
    }
    size = kept;
    settled = kept;
  }

  /** Rounding can put the two sides of a needle in the wrong order, and so a depth below 0. */
  private int capped(int depth) {
    return Math.max(0, Math.min(limit, depth));
  }

  private double place(int change) {
    return Double.longBitsToDouble(changes[change] >>> 1);
  }

  private int step(int change) {
    return (changes[change] & 1) == 1 ? 1 : -1;
  }
}
