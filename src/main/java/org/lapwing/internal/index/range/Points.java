package org.lapwing.internal.index.range;

/** Points in an array of x, y, x, y. */
final class Points {
  private Points() {}

  /** The coordinates of the points with these ids, in that order. */
  static double[] gather(double[] xy, int[] ids) {
    double[] gathered = new double[2 * ids.length];
    for (int i = 0; i < ids.length; i++) {
      gathered[2 * i] = xy[2 * ids[i]];
      gathered[2 * i + 1] = xy[2 * ids[i] + 1];
    }
    return gathered;
  }
}
