package org.lapwing.internal.index.pairs;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.lapwing.internal.index.core.Boxes;
import org.lapwing.internal.index.core.Window;

/**
 * Closed disks, numbered from 0, in one flat array. Duplicates and zero radii are valid. Immutable.
 *
 * <p>Tests err on one side only: disks that miss each other by a rounding error may count as
 * meeting.
 */
public final class Disks {
  /** No coordinate or radius may be greater, so that squares stay finite. */
  public static final double LIMIT = 1e150;

  /** Rounding errors stay well below this share of the numbers involved. */
  private static final double SLACK = 0x1p-48;

  private final double[] values;

  /** Takes ownership of the array, which holds each disk's x, y and radius. */
  public Disks(double[] values) {
    if (values.length % 3 != 0) {
      throw new IllegalArgumentException(values.length + " numbers for disks");
    }
    this.values = values;
  }

  /** A faster {@link Math#hypot}, accurate to two units in the last place. */
  public static double length(double dx, double dy) {
    double square = dx * dx + dy * dy;
    return square > 1e-290 && square < 1e290 ? Math.sqrt(square) : Math.hypot(dx, dy);
  }

  int size() {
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

  double centre(int disk, int axis) {
    return values[3 * disk + axis];
  }

  /** Whether a disk's centre lies within a box's range on one axis. */
  boolean isCentredIn(int disk, Window box, int axis) {
    return box.low(axis) <= centre(disk, axis) && centre(disk, axis) <= box.high(axis);
  }

  public long bytes() {
    return 8L * values.length;
  }

  /** The same disks, each with a margin added to its radius. */
  public Disks grown(IntToDoubleFunction margins) {
    double[] grown = values.clone();
    for (int disk = 0; disk < size(); disk++) {
      grown[3 * disk + 2] += margins.applyAsDouble(disk);
    }
    return new Disks(grown);
  }

  /** A square around each disk. */
  Boxes boxes() {
    return boxesIn(Window.everything(2));
  }

  /** Bounds each disk's part in a window. A disk outside the window gets an arbitrary box. */
  Boxes boxesIn(Window window) {
    double[] bounds = new double[4 * size()];
    for (int disk = 0; disk < size(); disk++) {
      double reach = radius(disk) + slack(disk);
      for (int axis = 0; axis < 2; axis++) {
        double across = centre(disk, 1 - axis);
        double outside = Math.max(window.low(1 - axis) - across, across - window.high(1 - axis));
        double half = outside <= 0 ? reach : halfChord(reach, Math.min(reach, outside));
        bounds[4 * disk + axis] = clamp(centre(disk, axis) - half, window, axis);
        bounds[4 * disk + axis + 2] = clamp(centre(disk, axis) + half, window, axis);
      }
    }
    return new Boxes(2, bounds);
  }

  /** Bounds the lens (intersection) of one disk with each of the others, which it must meet. */
  Boxes lenses(int disk, int[] others) {
    double[] bounds = new double[4 * others.length];
    for (int i = 0; i < others.length; i++) {
      for (int axis = 0; axis < 2; axis++) {
        double centre = centre(disk, axis);
        bounds[4 * i + axis] = centre - lensReach(disk, others[i], axis, -1) + 0.0;
        bounds[4 * i + axis + 2] = centre + lensReach(disk, others[i], axis, 1) + 0.0;
      }
    }
    return new Boxes(2, bounds);
  }

  /** The given disks, renumbered in that order. */
  Disks select(int[] disks) {
    double[] selected = new double[3 * disks.length];
    Arrays.setAll(selected, i -> values[3 * disks[i / 3] + i % 3]);
    return new Disks(selected);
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
    // The lens is convex, so either it meets the window's edge, or any one of its points shows
    // whether it lies inside.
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

  /** An upper bound on the rounding error of one calculation with this disk. */
  private double slack(int disk) {
    return SLACK * (Math.abs(x(disk)) + Math.abs(y(disk)) + radius(disk));
  }

  /**
   * How far the lens of two disks reaches from the first centre, in one direction along an axis.
   * Every disk of the pencil between the two contains the lens, so an error in finding the tightest
   * one can only enlarge the answer.
   */
  private double lensReach(int a, int b, int axis, int sign) {
    double slack = slack(a) + slack(b);
    double unit = radius(a) + radius(b) + slack + Double.MIN_NORMAL;
    double along = sign * (centre(b, axis) - centre(a, axis)) / unit;
    double across = Math.abs(centre(b, 1 - axis) - centre(a, 1 - axis)) / unit;
    double apart = along * along + across * across;
    double first = radius(a) / unit * (radius(a) / unit);
    double second = radius(b) / unit * (radius(b) / unit);
    double waist = (apart + first - second) / (2 * apart);
    double halfWaist = Math.sqrt(Math.max(0, first - apart * waist * waist));
    double best = halfWaist > 0 ? waist - along * halfWaist / (Math.sqrt(apart) * across) : waist;
    double t = best > 0 ? Math.min(1, best) : 0;
    double square = (1 - t) * first + t * second - t * (1 - t) * apart;
    return unit * (t * along + Math.sqrt(Math.max(0, square) + SLACK)) + slack;
  }

  private static double clamp(double value, Window window, int axis) {
    return Math.max(window.low(axis), Math.min(window.high(axis), value)) + 0.0;
  }

  private boolean meetOnSide(int a, int b, int axis, double at, Window window, double slack) {
    double halfA = halfChord(radius(a) + slack, at - centre(a, axis));
    double halfB = halfChord(radius(b) + slack, at - centre(b, axis));
    double middleA = centre(a, 1 - axis);
    double middleB = centre(b, 1 - axis);
    return Math.max(window.low(1 - axis), Math.max(middleA - halfA, middleB - halfB))
        <= Math.min(window.high(1 - axis), Math.min(middleA + halfA, middleB + halfB));
  }

  /** Half the chord that a line cuts from a disk. A miss gives NaN, which fails all tests. */
  private static double halfChord(double radius, double offset) {
    return Math.sqrt(radius - offset) * Math.sqrt(radius + offset);
  }
}
