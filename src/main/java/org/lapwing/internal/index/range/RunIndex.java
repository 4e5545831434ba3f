package org.lapwing.internal.index.range;

import java.util.Arrays;
import java.util.function.IntPredicate;
import org.lapwing.internal.index.core.Bits;
import org.lapwing.internal.index.core.HalfPlane;
import org.lapwing.internal.index.core.Steps;

/**
 * Finds, among points in a fixed order, those of a run of positions that lie in a closed
 * half-plane. Duplicates, collinear points and no points at all are valid. Immutable.
 */
interface RunIndex {
  /** Runs up to this long are scanned. */
  int LEAF = 32;

  /**
   * Visits each position from the first below the second whose point is in the half-plane, once.
   *
   * @return false if the visitor stopped the search by returning false
   */
  boolean search(int from, int to, HalfPlane half, IntPredicate visitor, Steps steps);

  /** The size of its arrays, the coordinates included. */
  long bytes();

  /** The same search, by looking at each point. */
  static boolean scan(
      double[] xy, int from, int to, HalfPlane half, IntPredicate visitor, Steps steps) {
    for (int position = from; position < to; position++) {
      steps.add(1);
      if (half.contains(xy, position) && !visitor.test(position)) {
        return false;
      }
    }
    return true;
  }

  /** The coordinates of the points with these ids, in that order. */
  static double[] gather(double[] xy, int[] ids) {
    double[] gathered = new double[2 * ids.length];
    Arrays.setAll(gathered, i -> xy[2 * ids[i / 2] + i % 2]);
    return gathered;
  }

  /** The height of a binary tree over this many points. */
  static int levels(int points) {
    return Bits.length(points / LEAF | 1);
  }
}
