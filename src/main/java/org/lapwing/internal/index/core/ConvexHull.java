package org.lapwing.internal.index.core;

import java.util.Arrays;

/**
 * The corners of the convex hull of some points, anticlockwise from the least by (x, y).
 * Duplicates, collinear points and no points at all are valid. Immutable.
 *
 * <p>O(n log n) to build, by Andrew's monotone chain; O(log n) to find an extreme point.
 */
public final class ConvexHull {
  private final double[] xy;
  private final int[] ring;

  /** The position of the greatest corner, where the lower chain ends and the upper one starts. */
  private final int turn;

  private ConvexHull(double[] xy, int[] ring, int turn) {
    this.xy = xy;
    this.ring = ring;
    this.turn = turn;
  }

  /**
   * The hull of the points with these ids.
   *
   * @param xy finite coordinates as x, y, x, y; kept, and never to be changed
   */
  public static ConvexHull of(double[] xy, int[] ids) {
    int[] sorted = sorted(xy, ids);
    int[] ring = new int[sorted.length + 1];
    int size = 0;
    for (int id : sorted) {
      size = push(xy, ring, 0, size, id);
    }
    int turn = Math.max(0, size - 1);
    for (int i = sorted.length - 1; i >= 0; i--) {
      size = push(xy, ring, turn, size, sorted[i]);
    }
    return new ConvexHull(xy, Arrays.copyOf(ring, size > 1 ? size - 1 : size), turn);
  }

  public int size() {
    return ring.length;
  }

  /** The id of the corner at a position. */
  public int corner(int position) {
    return ring[position];
  }

  /** The position of the greatest corner by (x, y): the end of the lower chain. */
  public int turn() {
    return turn;
  }

  /** Whether one of the points lies in the half-plane. */
  public boolean meets(HalfPlane half, Steps steps) {
    return ring.length > 0
        && half.contains(xy, ring[deepest(xy, ring, 0, turn, ring.length, half, steps)]);
  }

  public long bytes() {
    return 4L * ring.length;
  }

  /** A copy of the ids, by (x, y). */
  static int[] sorted(double[] xy, int[] ids) {
    return KeyOrder.of(KeyOrder.of(ids, id -> xy[2 * id + 1]), id -> xy[2 * id]);
  }

  static boolean coincide(double[] xy, int a, int b) {
    return xy[2 * a] == xy[2 * b] && xy[2 * a + 1] == xy[2 * b + 1];
  }

  /** The position of a corner that lies deepest in the half-plane, in a ring within an array. */
  static int deepest(
      double[] xy, int[] rings, int start, int turn, int end, HalfPlane half, Steps steps) {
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

  /** Extends the chain that starts at a position, and returns the ring's new size. */
  private static int push(double[] xy, int[] ring, int start, int size, int id) {
    if (size > 0 && coincide(xy, ring[size - 1], id)) {
      return size;
    }
    int top = size;
    while (top - start >= 2 && Orientation.of(xy, ring[top - 2], ring[top - 1], id) <= 0) {
      top--;
    }
    ring[top] = id;
    return top + 1;
  }
}
