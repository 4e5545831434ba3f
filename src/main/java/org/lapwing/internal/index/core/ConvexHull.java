package org.lapwing.internal.index.core;

import java.util.Arrays;

/**
 * The convex hull of some points. Duplicates, collinear points and no points at all are valid. O(n
 * log n) to build, by Andrew's monotone chain.
 *
 * @param ring the ids of the corners, anticlockwise from the one with the least (x, y)
 * @param turn the position in the ring of the corner with the greatest (x, y)
 */
public record ConvexHull(int[] ring, int turn) {

  /**
   * The hull of the points with these ids.
   *
   * @param xy finite coordinates as x, y, x, y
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
    return new ConvexHull(Arrays.copyOf(ring, size > 1 ? size - 1 : size), turn);
  }

  /** Returns a copy of the ids, sorted by x and then by y. */
  static int[] sorted(double[] xy, int[] ids) {
    return KeyOrder.of(KeyOrder.of(ids, id -> xy[2 * id + 1]), id -> xy[2 * id]);
  }

  static boolean coincide(double[] xy, int a, int b) {
    return xy[2 * a] == xy[2 * b] && xy[2 * a + 1] == xy[2 * b + 1];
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
