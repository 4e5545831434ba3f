package org.lapwing.internal.geom;

import org.lapwing.internal.index.core.Orientation;
import org.locationtech.jts.geom.Envelope;

/** Exact tests on the vertices and edges of flat coordinate arrays. */
public final class Segments {
  public static final int APART = 0;

  /** The edges share a point that is an end of one of them. */
  public static final int TOUCH = 1;

  /** The edges share one point, which is inside both. */
  public static final int CROSS = 2;

  private Segments() {}

  /** 1, 0 or -1 as vertex v of b lies left of, on or right of the line through an edge of a. */
  public static int side(double[] a, int from, int to, double[] b, int v) {
    return Orientation.of(
        a[2 * from], a[2 * from + 1], a[2 * to], a[2 * to + 1], b[2 * v], b[2 * v + 1]);
  }

  /** The side of one edge's line on which all of another lies, or 0 if there is none. */
  public static int sideOfEdge(double[] xy, int edge, int other) {
    return Integer.signum(
        Orientation.of(xy, edge, edge + 1, other) + Orientation.of(xy, edge, edge + 1, other + 1));
  }

  /** Orders the directions from a point to two others, anticlockwise from the east. */
  public static int compareAngles(double x, double y, double x0, double y0, double x1, double y1) {
    int halves = Boolean.compare(y0 < y || (y0 == y && x0 < x), y1 < y || (y1 == y && x1 < x));
    return halves != 0 ? halves : Orientation.of(x, y, x1, y1, x0, y0);
  }

  public static boolean same(double[] a, int u, double[] b, int v) {
    return a[2 * u] == b[2 * v] && a[2 * u + 1] == b[2 * v + 1];
  }

  /** A hash code of an edge, which is that of its reverse too. */
  public static int hash(double[] xy, int from, int to) {
    return Long.hashCode(
        mix(mix(0, xy[2 * from]), xy[2 * from + 1]) + mix(mix(0, xy[2 * to]), xy[2 * to + 1]));
  }

  /** Scrambles the bits, because the usual hash gives the points of a grid few values. */
  private static long mix(long hash, double value) {
    long mixed = (hash ^ Double.doubleToRawLongBits(value + 0.0)) * 0x9E3779B97F4A7C15L;
    return (mixed ^ (mixed >>> 32)) * 0x9E3779B97F4A7C15L;
  }

  public static boolean isAt(double[] xy, int vertex, double x, double y) {
    return xy[2 * vertex] == x && xy[2 * vertex + 1] == y;
  }

  /** Whether the bounding boxes of two edges meet. */
  public static boolean boxesMeet(double[] a, int a0, int a1, double[] b, int b0, int b1) {
    return sharedLength(0, a, a0, a1, b, b0, b1) >= 0 && sharedLength(1, a, a0, a1, b, b0, b1) >= 0;
  }

  /** How far two edges overlap along an axis; negative if they are apart on it. */
  private static double sharedLength(
      int axis, double[] a, int a0, int a1, double[] b, int b0, int b1) {
    double p0 = a[2 * a0 + axis];
    double p1 = a[2 * a1 + axis];
    double q0 = b[2 * b0 + axis];
    double q1 = b[2 * b1 + axis];
    return min(max(p0, p1), max(q0, q1)) - max(min(p0, p1), min(q0, q1));
  }

  /** {@link #APART}, {@link #TOUCH} or {@link #CROSS}, for two edges whose boxes meet. */
  public static int contact(double[] a, int a0, int a1, double[] b, int b0, int b1) {
    if (same(a, a0, b, b0) || same(a, a0, b, b1) || same(a, a1, b, b0) || same(a, a1, b, b1)) {
      return TOUCH;
    }
    int first = side(a, a0, a1, b, b0) * side(a, a0, a1, b, b1);
    if (first > 0) {
      return APART;
    }
    int second = side(b, b0, b1, a, a0) * side(b, b0, b1, a, a1);
    return second > 0 ? APART : first < 0 && second < 0 ? CROSS : TOUCH;
  }

  /** Whether two edges share more than a point. */
  public static boolean runTogether(double[] a, int a0, int a1, double[] b, int b0, int b1) {
    return sharedLength(longerAxis(a, a0, a1), a, a0, a1, b, b0, b1) > 0
        && side(a, a0, a1, b, b0) == 0
        && side(a, a0, a1, b, b1) == 0;
  }

  /** Whether any end point that lies on both edges passes the test. */
  public static boolean anyTouch(
      double[] a, int a0, int a1, double[] b, int b0, int b1, PointTest test) {
    return endPasses(a, a0, b, b0, b1, test)
        || endPasses(a, a1, b, b0, b1, test)
        || endPasses(b, b0, a, a0, a1, test)
        || endPasses(b, b1, a, a0, a1, test);
  }

  private static boolean endPasses(
      double[] a, int end, double[] b, int b0, int b1, PointTest test) {
    double x = a[2 * end];
    double y = a[2 * end + 1];
    return holds(b, b0, b1, x, y) && test.test(x, y);
  }

  /** 0 if the edge runs further in x than in y, else 1. */
  public static int longerAxis(double[] xy, int from, int to) {
    return Math.abs(xy[2 * to] - xy[2 * from]) > Math.abs(xy[2 * to + 1] - xy[2 * from + 1])
        ? 0
        : 1;
  }

  /** Whether a point lies on the closed edge. */
  public static boolean holds(double[] a, int from, int to, double x, double y) {
    double x0 = a[2 * from];
    double y0 = a[2 * from + 1];
    double x1 = a[2 * to];
    double y1 = a[2 * to + 1];
    return between(x0, x, x1) && between(y0, y, y1) && Orientation.of(x0, y0, x1, y1, x, y) == 0;
  }

  /** Whether the line through an edge meets a closed box. */
  static boolean lineMeets(double[] a, int from, int to, Envelope box) {
    double x0 = a[2 * from];
    double y0 = a[2 * from + 1];
    double x1 = a[2 * to];
    double y1 = a[2 * to + 1];
    boolean rises = (x1 > x0) == (y1 > y0);
    return box.covers(x0, y0)
        || Orientation.of(x0, y0, x1, y1, box.getMinX(), rises ? box.getMaxY() : box.getMinY())
                * Orientation.of(
                    x0, y0, x1, y1, box.getMaxX(), rises ? box.getMinY() : box.getMaxY())
            <= 0;
  }

  /** The squared distance from the origin to a segment, in plain floating point. */
  public static double squaredDistance(double x0, double y0, double x1, double y1) {
    double dx = x1 - x0;
    double dy = y1 - y0;
    double along = -(x0 * dx + y0 * dy);
    double length = dx * dx + dy * dy;
    if (along <= 0) {
      return x0 * x0 + y0 * y0;
    }
    if (along >= length) {
      return x1 * x1 + y1 * y1;
    }
    double across = x0 * dy - y0 * dx;
    return across * across / length;
  }

  /** Quicker than {@link Math#min}, which has to handle NaN and the sign of zero. */
  public static double min(double one, double other) {
    return one < other ? one : other;
  }

  public static double max(double one, double other) {
    return one > other ? one : other;
  }

  /** The nearest value that lies between two others, which may come in either order. */
  public static double clamp(double value, double one, double other) {
    return max(min(one, other), min(max(one, other), value));
  }

  private static boolean between(double one, double value, double other) {
    return one <= other ? one <= value && value <= other : other <= value && value <= one;
  }
}
