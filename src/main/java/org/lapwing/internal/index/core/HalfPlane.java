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
  record LeftOf(double ax, double ay, double bx, double by) implements HalfPlane {
    @Override
    public int side(double x, double y) {
      return Orientation.of(ax, ay, bx, by, x, y);
    }

    @Override
    public int rise(double px, double py, double qx, double qy) {
      return Orientation.cross(ax, ay, bx, by, px, py, qx, qy);
    }
  }

  /** The points on or to the left of the line through a point in a direction. */
  record Along(double fromX, double fromY, double dx, double dy) implements HalfPlane {
    @Override
    public int side(double x, double y) {
      return rise(fromX, fromY, x, y);
    }

    @Override
    public int rise(double px, double py, double qx, double qy) {
      return Orientation.cross(0, 0, dx, dy, px, py, qx, qy);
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
