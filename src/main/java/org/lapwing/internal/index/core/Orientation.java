package org.lapwing.internal.index.core;

import java.math.BigDecimal;

/**
 * Computes the exact signs of small determinants of finite doubles. Each is first evaluated in
 * floating point with an error bound (Shewchuk, 1997), and again in exact arithmetic only if the
 * bound leaves the sign in doubt.
 */
public final class Orientation {
  private static final double RELATIVE_ERROR = 0x1p-51;

  /** Below this a product's rounding error may itself be rounded. */
  private static final double TINY = 0x1p-900;

  private Orientation() {}

  /** 1 if c lies to the left of the line from a to b, -1 if to the right, 0 if on it. */
  public static int of(double ax, double ay, double bx, double by, double cx, double cy) {
    return cross(ax, ay, bx, by, ax, ay, cx, cy);
  }

  /** The same for three of the points in an array of x, y, x, y. */
  public static int of(double[] xy, int a, int b, int c) {
    return of(xy[2 * a], xy[2 * a + 1], xy[2 * b], xy[2 * b + 1], xy[2 * c], xy[2 * c + 1]);
  }

  /** The sign of (b - a) × (d - c): 1 if the second direction turns left from the first. */
  public static int cross(
      double ax, double ay, double bx, double by, double cx, double cy, double dx, double dy) {
    double left = (bx - ax) * (dy - cy);
    double right = (by - ay) * (dx - cx);
    double doubt = RELATIVE_ERROR * (Math.abs(left) + Math.abs(right)) + TINY;
    if (Math.abs(left - right) > doubt) {
      return left > right ? 1 : -1;
    }
    return exactCross(ax, ay, bx, by, cx, cy, dx, dy);
  }

  /** The sign of a x + b y + c. */
  static int linear(double a, double b, double c, double x, double y) {
    double value = a * x + b * y + c;
    double doubt = RELATIVE_ERROR * (Math.abs(a * x) + Math.abs(b * y) + Math.abs(c)) + TINY;
    if (Math.abs(value) > doubt) {
      return value > 0 ? 1 : -1;
    }
    return exact(a).multiply(exact(x)).add(exact(b).multiply(exact(y))).add(exact(c)).signum();
  }

  private static int exactCross(
      double ax, double ay, double bx, double by, double cx, double cy, double dx, double dy) {
    int leftSign = sign(bx - ax) * sign(dy - cy);
    int rightSign = sign(by - ay) * sign(dx - cx);
    if (leftSign != rightSign || leftSign == 0) {
      return Integer.signum(leftSign - rightSign);
    }
    if (ax == cx && ay == cy && bx == dx && by == dy) {
      return 0;
    }
    double left = (bx - ax) * (dy - cy);
    double right = (by - ay) * (dx - cx);
    if (Math.abs(left) > TINY
        && Double.isFinite(left)
        && subtractsExactly(bx, ax)
        && subtractsExactly(dy, cy)
        && subtractsExactly(by, ay)
        && subtractsExactly(dx, cx)) {
      // Rounding preserves order. If the products tie, fma gives their rounding errors.
      return left != right
          ? sign(left - right)
          : sign(Math.fma(bx - ax, dy - cy, -left) - Math.fma(by - ay, dx - cx, -right));
    }
    return difference(bx, ax)
        .multiply(difference(dy, cy))
        .compareTo(difference(by, ay).multiply(difference(dx, cx)));
  }

  private static boolean subtractsExactly(double a, double b) {
    double difference = a - b;
    return a - difference == b && difference + b == a;
  }

  private static int sign(double value) {
    return (int) Math.signum(value);
  }

  /** The sign of the determinant of three rows of three numbers. */
  public static int determinant(BigDecimal[] a, BigDecimal[] b, BigDecimal[] c) {
    BigDecimal sum = BigDecimal.ZERO;
    for (int i = 0, j = 1, k = 2; i < 3; i++, j = k, k = i - 1) {
      sum = sum.add(a[i].multiply(b[j].multiply(c[k]).subtract(b[k].multiply(c[j]))));
    }
    return sum.signum();
  }

  /** The difference a - b without rounding. */
  public static BigDecimal difference(double a, double b) {
    return a == b ? BigDecimal.ZERO : exact(a).subtract(exact(b));
  }

  private static BigDecimal exact(double value) {
    return new BigDecimal(value);
  }
}
