package org.lapwing.internal.index.core;

/** A closed half-plane, with exact tests. Immutable. */
public sealed interface HalfPlane {
  /** Returns 1 for a point inside, 0 for one on the boundary, and -1 for one outside. */
  int side(double x, double y);

  /** Returns 1 if q lies deeper in the half-plane than p, 0 if equally deep, and -1 otherwise. */
  int rise(double px, double py, double qx, double qy);

  default boolean contains(double x, double y) {
    return side(x, y) >= 0;
  }

  /** Whether it holds one of the points in an array of x, y, x, y. */
  default boolean contains(double[] xy, int point) {
    return side(xy[2 * point], xy[2 * point + 1]) >= 0;
  }

  /** The points on or to the left of the line from a to b; the whole plane if a equals b. */
  static HalfPlane leftOf(double ax, double ay, double bx, double by) {
    return new LeftOf(ax, ay, ax, ay, bx, by);
  }

  /** The points on or to the left of the line through p that has the direction from a to b. */
  record LeftOf(double px, double py, double ax, double ay, double bx, double by)
      implements HalfPlane {
    @Override
    public int side(double x, double y) {
      return rise(px, py, x, y);
    }

    @Override
    public int rise(double fromX, double fromY, double toX, double toY) {
      return Orientation.cross(ax, ay, bx, by, fromX, fromY, toX, toY);
    }
  }

  /** The points where a x + b y + c ≥ 0. */
  record Linear(double a, double b, double c) implements HalfPlane {
    @Override
    public int side(double x, double y) {
      return Orientation.linear(a, b, c, x, y);
    }

    @Override
    public int rise(double px, double py, double qx, double qy) {
      return Orientation.cross(0, 0, b, -a, px, py, qx, qy);
    }
  }
}
