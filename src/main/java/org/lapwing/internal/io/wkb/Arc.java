package org.lapwing.internal.io.wkb;

import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;

/**
 * The circular arc through three points. Equal ends make a whole circle. Arcs are equal if their
 * points have the same x and y.
 *
 * @param x of the centre, as is {@code y}
 * @param turn 1 for anticlockwise and -1 for clockwise
 */
public record Arc(
    Coordinate start,
    Coordinate middle,
    Coordinate end,
    double x,
    double y,
    double radius,
    int turn) {
  /** Below this sine of the angle at the start, three points are taken to be in a line. */
  private static final double STRAIGHT = 1e-9;

  private static final double CIRCLE = 2 * Math.PI;

  /** Null if the points are in a line. */
  public static @Nullable Arc through(Coordinate start, Coordinate middle, Coordinate end) {
    double mx = middle.x - start.x;
    double my = middle.y - start.y;
    double ex = end.x - start.x;
    double ey = end.y - start.y;
    double cross = mx * ey - my * ex;
    double m2 = mx * mx + my * my;
    double e2 = ex * ex + ey * ey;
    boolean whole = start.equals2D(end);
    double cx = whole ? mx / 2 : (ey * m2 - my * e2) / (2 * cross);
    double cy = whole ? my / 2 : (mx * e2 - ex * m2) / (2 * cross);
    double radius = Math.hypot(cx, cy);
    boolean curved = whole ? m2 > 0 : Math.abs(cross) > STRAIGHT * Math.sqrt(m2 * e2);
    if (!curved || !Double.isFinite(radius)) {
      return null;
    }
    int turn = whole || cross > 0 ? 1 : -1;
    return new Arc(start, middle, end, start.x + cx, start.y + cy, radius, turn);
  }

  /** The angle that the arc turns through, above 0 and up to a whole circle. */
  public double sweep() {
    return start.equals2D(end) ? CIRCLE : angleTo(end);
  }

  /** The angle from the start to a point, in the arc's direction. */
  public double angleTo(Coordinate point) {
    double rx = start.x - x;
    double ry = start.y - y;
    double dx = point.x - start.x;
    double dy = point.y - start.y;
    double angle = turn * StrictMath.atan2(rx * dy - ry * dx, rx * (rx + dx) + ry * (ry + dy));
    return angle < 0 ? angle + CIRCLE : angle;
  }

  /** Whether a point lies this near to the arc, and farther than that from its ends. */
  public boolean passes(Coordinate point, double distance) {
    return Math.abs(Math.hypot(point.x - x, point.y - y) - radius) <= distance
        && angleTo(point) < sweep()
        && point.distance(start) > distance
        && point.distance(end) > distance;
  }

  public Envelope box() {
    Envelope box = new Envelope(start, end);
    Coordinate[] extremes = {
      new Coordinate(x + radius, y),
      new Coordinate(x - radius, y),
      new Coordinate(x, y + radius),
      new Coordinate(x, y - radius)
    };
    for (Coordinate extreme : extremes) {
      if (angleTo(extreme) < sweep()) {
        box.expandToInclude(extreme);
      }
    }
    return box;
  }
}
