package org.lapwing.internal.index.range;

import java.util.Arrays;
import java.util.function.IntPredicate;
import org.lapwing.internal.index.core.Bits;
import org.lapwing.internal.index.core.HalfPlane;
import org.lapwing.internal.index.core.Steps;

/**
 * Holds points in a fixed order, and finds those in a run of consecutive positions that lie in a
 * closed half-plane. Duplicates, collinear points and no points at all are valid. Immutable.
 */
interface RunIndex {
  /** Runs up to this long are scanned. */
  int LEAF = 32;

  /** Visits the positions in [from, to) in the half-plane. Returns false once the visitor does. */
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
