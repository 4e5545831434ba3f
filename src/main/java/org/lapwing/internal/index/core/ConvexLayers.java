package org.lapwing.internal.index.core;

import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Reports each point in a closed half-plane once, by nested convex hulls (Chazelle, Guibas and Lee,
 * 1985). Duplicates, collinear points and no points at all are valid. Immutable.
 *
 * <p>A layer holds the corners of the hull of the remaining points, one copy of each. A query works
 * from the outside in: it finds the layer's corner that lies deepest in the half-plane, walks both
 * ways from there, and stops at the first layer that lies wholly outside.
 *
 * <p>O(n) space, O(n log n) to build. The paper's links between layers are left out, so a query
 * that meets j ≤ k layers takes O((j + 1) log n + k) in place of O(log n + k).
 */
public final class ConvexLayers {
  private final double[] xy;

  /** The layers one after another, each anticlockwise from its least corner. */
  private final int[] rings;

  /** For each layer, the positions of its least and greatest corners; last, the total length. */
  private final int[] marks;

  /**
   * The layers of the points with these ids.
   *
   * @param xy finite coordinates as x, y, x, y; kept, and never to be changed
   */
  public static ConvexLayers of(double[] xy, int[] ids) {
    return new ConvexLayers(xy, ids, new Steps());
  }

  ConvexLayers(double[] xy, int[] ids, Steps steps) {
    this.xy = xy;
    int[] sorted = ConvexHull.sorted(xy, ids);
    IntList starts = new IntList();
    for (int i = 0; i < sorted.length; i++) {
      if (i == 0 || !ConvexHull.coincide(xy, sorted[i - 1], sorted[i])) {
        starts.add(i);
      }
    }
    double[] places = new double[2 * starts.size()];
    int[] copies = new int[starts.size()];
    starts.add(sorted.length);
    for (int place = 0; place < copies.length; place++) {
      System.arraycopy(xy, 2 * sorted[starts.get(place)], places, 2 * place, 2);
      copies[place] = starts.get(place + 1) - starts.get(place);
    }
    ShrinkingChain lower = new ShrinkingChain(places, -1, steps);
    ShrinkingChain upper = new ShrinkingChain(places, 1, steps);
    rings = new int[sorted.length];
    IntList marks = new IntList();
    int size = 0;
    for (int first = 0; size < rings.length; ) {
      while (copies[first] == 0) {
        first++;
      }
      int start = size;
      for (int place = first; place != ShrinkingChain.NONE; place = lower.next(place)) {
        rings[size++] = place;
      }
      marks.add(start);
      marks.add(size - 1);
      for (int place = upper.previous(rings[size - 1]); place > first; ) {
        rings[size++] = place;
        place = upper.previous(place);
      }
      for (int i = start; i < size; i++) {
        int place = rings[i];
        rings[i] = sorted[starts.get(place) + --copies[place]];
        if (copies[place] == 0) {
          lower.remove(place);
          upper.remove(place);
        }
      }
    }
    marks.add(size);
    this.marks = marks.toArray();
  }

  /** Visits the points in the half-plane. Returns false once the visitor does. */
  public boolean search(HalfPlane half, IntPredicate visitor, Steps steps) {
    for (int mark = 0; mark + 1 < marks.length; mark += 2) {
      int start = marks[mark];
      int end = marks[mark + 2];
      int deepest = deepest(start, marks[mark + 1], end, half, steps);
      int unseen = end - start;
      for (int at = deepest; unseen > 0 && half.contains(xy, rings[at]); unseen--) {
        steps.add(1);
        if (!visitor.test(rings[at])) {
          return false;
        }
        at = at + 1 == end ? start : at + 1;
      }
      if (unseen == end - start) {
        return true;
      }
      for (int at = deepest; unseen > 0; unseen--) {
        at = at == start ? end - 1 : at - 1;
        if (!half.contains(xy, rings[at])) {
          break;
        }
        steps.add(1);
        if (!visitor.test(rings[at])) {
          return false;
        }
      }
    }
    return true;
  }

  /** The total size of the structures that are not null, without their shared coordinates. */
  public static long bytes(@Nullable ConvexLayers[] all) {
    long bytes = 0;
    for (ConvexLayers layers : all) {
      bytes += layers == null ? 0 : 4L * (layers.rings.length + layers.marks.length);
    }
    return bytes;
  }

  /** The position of a corner that lies deepest in the half-plane, in one layer. */
  private int deepest(int start, int turn, int end, HalfPlane half, Steps steps) {
    boolean upper = half.rise(0, 0, 0, 1) > 0;
    int low = upper ? turn : start;
    int high = upper ? end : turn;
    steps.add(1);
    while (low < high) {
      steps.add(1);
      int middle = (low + high) >>> 1;
      int p = 2 * rings[middle];
      int q = 2 * rings[middle + 1 == end ? start : middle + 1];
      if (half.rise(xy[p], xy[p + 1], xy[q], xy[q + 1]) > 0) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low == end ? start : low;
  }
}
