package org.lapwing.internal.index.pairs;

import org.lapwing.internal.index.core.Boxes;
import org.lapwing.internal.index.core.Window;

/**
 * Closed disks, numbered from 0, in one flat array. Duplicates and zero radii are valid. Immutable.
 *
 * <p>Tests err on one side only: disks that miss each other by a rounding error may count as
 * meeting.
 */
public final class Disks {
  /** Rounding errors stay well below this share of the numbers involved. */
  private static final double SLACK = 0x1p-48;

  private final double[] values;

  /** Takes ownership of the array, which holds each disk's finite x, y and radius. */
  public Disks(double[] values) {
    if (values.length % 3 != 0) {
      throw new IllegalArgumentException(values.length + " numbers for disks");
    }
    this.values = values;
  }

  /** The length of a vector: as {@link Math#hypot}, which is slow, to two units of rounding. */
  public static double length(double dx, double dy) {
    double square = dx * dx + dy * dy;
    return square > 1e-290 && square < 1e290 ? Math.sqrt(square) : Math.hypot(dx, dy);
  }

  public int size() {
    return values.length / 3;
  }

  public double x(int disk) {
    return values[3 * disk];
  }

  public double y(int disk) {
    return values[3 * disk + 1];
  }

  public double radius(int disk) {
    return values[3 * disk + 2];
  }

  public long bytes() {
    return 8L * values.length;
  }

  /** A square around each disk. */
  public Boxes boxes() {
    double[] bounds = new double[4 * size()];
    for (int disk = 0; disk < size(); disk++) {
      double reach = radius(disk) + slack(disk);
      bounds[4 * disk] = x(disk) - reach + 0.0;
      bounds[4 * disk + 1] = y(disk) - reach + 0.0;
      bounds[4 * disk + 2] = x(disk) + reach + 0.0;
      bounds[4 * disk + 3] = y(disk) + reach + 0.0;
    }
    return new Boxes(2, bounds);
  }

  /** Whether two disks share a point in a plane window. */
  public boolean meetIn(int a, int b, Window window) {
    double slack = slack(a) + slack(b);
    double dx = x(b) - x(a);
    double dy = y(b) - y(a);
    double distance = length(dx, dy);
    if (distance > radius(a) + radius(b) + slack) {
      return false;
    }
    // The lens is convex: it meets the window's edge, or any one of its points decides.
    double near = Math.max(-radius(a), distance - radius(b));
    double far = Math.min(radius(a), distance + radius(b));
    double along = (near + far) / 2;
    double x = distance == 0 ? x(a) : x(a) + along * (dx / distance);
    double y = distance == 0 ? y(a) : y(a) + along * (dy / distance);
    return (window.low(0) <= x && x <= window.high(0) && window.low(1) <= y && y <= window.high(1))
        || meetOnSide(a, b, 0, window.low(0), window, slack)
        || meetOnSide(a, b, 0, window.high(0), window, slack)
        || meetOnSide(a, b, 1, window.low(1), window, slack)
        || meetOnSide(a, b, 1, window.high(1), window, slack);
  }

  /** A length beyond all rounding errors in one calculation on the disk. */
  double slack(int disk) {
    return SLACK * (Math.abs(x(disk)) + Math.abs(y(disk)) + radius(disk));
  }

  private boolean meetOnSide(int a, int b, int axis, double at, Window window, double slack) {
    double halfA = halfChord(radius(a) + slack, at - values[3 * a + axis]);
    double halfB = halfChord(radius(b) + slack, at - values[3 * b + axis]);
    double middleA = values[3 * a + 1 - axis];
    double middleB = values[3 * b + 1 - axis];
    return Math.max(window.low(1 - axis), Math.max(middleA - halfA, middleB - halfB))
        <= Math.min(window.high(1 - axis), Math.min(middleA + halfA, middleB + halfB));
  }

  /** NaN, which fails every comparison, where the line misses the disk. */
  private static double halfChord(double radius, double offset) {
    return Math.sqrt(radius - offset) * Math.sqrt(radius + offset);
  }
}
