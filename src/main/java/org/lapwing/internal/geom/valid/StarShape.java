package org.lapwing.internal.geom.valid;

/**
 * A quick proof that a ring is valid as it stands: most are star-shaped about their mean vertex.
 */
public final class StarShape {
  /** Far more than the relative rounding error of a cross product of differences. */
  private static final double DOUBT = 1e-14;

  /** Within these bounds no product overflows, and none that matters underflows. */
  private static final double LARGEST = 1e29;

  private static final double TINY = 1e-290;

  private StarShape() {}

  /**
   * 1 or -1 if the ring is surely closed, simple and free of repeated or unusable vertices, as it
   * runs anticlockwise or clockwise. Otherwise 0.
   */
  public static int winding(double[] xy) {
    return winding(xy, new double[4]);
  }

  /** The same. Unless it returns 0, it writes the ring's left, bottom, right and top. */
  public static int winding(double[] xy, double[] box) {
    int last = xy.length - 2;
    if (last < 6 || xy[0] != xy[last] || xy[1] != xy[last + 1]) {
      return 0;
    }
    double sumX = 0;
    double sumY = 0;
    double left = xy[0];
    double bottom = xy[1];
    double right = left;
    double top = bottom;
    for (int at = 2; at < xy.length; at += 2) {
      sumX += xy[at];
      sumY += xy[at + 1];
      left = Math.min(left, xy[at]);
      bottom = Math.min(bottom, xy[at + 1]);
      right = Math.max(right, xy[at]);
      top = Math.max(top, xy[at + 1]);
    }
    box[0] = left;
    box[1] = bottom;
    box[2] = right;
    box[3] = top;
    boolean usable = left > -LARGEST && bottom > -LARGEST && right < LARGEST && top < LARGEST;
    return usable ? windingRound(xy, 2 * sumX / last, 2 * sumY / last) : 0;
  }

  /**
   * A ring that always turns the same way round a point, and does so once, is simple. The loop does
   * not branch.
   */
  private static int windingRound(double[] xy, double x, double y) {
    double fromX = xy[0] - x;
    double fromY = xy[1] - y + 0.0;
    long notLeft = 0;
    long notRight = 0;
    long crossings = 0;
    for (int at = 2; at < xy.length; at += 2) {
      double toX = xy[at] - x;
      double toY = xy[at + 1] - y + 0.0;
      double ahead = fromX * toY;
      double back = fromY * toX;
      double doubt = DOUBT * (Math.abs(ahead) + Math.abs(back)) + TINY;
      notLeft |= Double.doubleToRawLongBits(ahead - back - doubt);
      notRight |= Double.doubleToRawLongBits(back - ahead - doubt);
      crossings += (Double.doubleToRawLongBits(fromY) ^ Double.doubleToRawLongBits(toY)) >>> 63;
      fromX = toX;
      fromY = toY;
    }
    return crossings != 2 ? 0 : notLeft >= 0 ? 1 : notRight >= 0 ? -1 : 0;
  }
}
