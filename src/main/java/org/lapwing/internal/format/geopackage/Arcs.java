package org.lapwing.internal.format.geopackage;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;

/**
 * Turns circular arcs into short segments. Two features that share an arc get the very same
 * vertices, whichever way each runs along it, so they still only touch. Vertices lie at whole
 * multiples of the step around the centre, so parts of one circle agree too, up to rounding.
 */
final class Arcs {
  /** A chord then lies within 2.4 millionths of the radius from its arc. */
  static final double STEP_DEGREES = 0.25;

  private static final double STEP = Math.toRadians(STEP_DEGREES);

  /** Below this sine of the angle at the start, three points are taken to be in a line. */
  private static final double STRAIGHT = 1e-9;

  private Arcs() {}

  /**
   * The vertices strictly between the ends of the arc through three points, the middle one among
   * them. Equal ends make a whole circle. Z and M change evenly between the given points.
   */
  static List<Coordinate> between(Coordinate start, Coordinate middle, Coordinate end) {
    if (start.compareTo(end) > 0) {
      List<Coordinate> reversed = between(end, middle, start);
      Collections.reverse(reversed);
      return reversed;
    }
    List<Coordinate> vertices = new ArrayList<>();
    Circle circle = through(start, middle, end);
    if (circle == null) {
      vertices.add(middle);
    } else {
      circle.sweep(start, middle, vertices);
      vertices.add(middle);
      circle.sweep(middle, end, vertices);
    }
    return vertices;
  }

  /** About how many vertices the arc gains. */
  static int steps(Coordinate start, Coordinate middle, Coordinate end) {
    Circle circle = through(start, middle, end);
    return circle == null ? 0 : (int) (circle.span(start, middle) + circle.span(middle, end));
  }

  /** Null if the points are in a line. */
  private static @Nullable Circle through(Coordinate start, Coordinate middle, Coordinate end) {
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
    return new Circle(start.x + cx, start.y + cy, radius, whole || cross > 0 ? 1 : -1);
  }

  /** {@code turn} is 1 for anticlockwise and -1 for clockwise. */
  private record Circle(double x, double y, double radius, int turn) {
    void sweep(Coordinate from, Coordinate to, List<Coordinate> vertices) {
      double first = angle(from);
      double last = first + span(from, to);
      // A vertex within a hundredth of a step from a given point would add only noise.
      for (int step = (int) Math.ceil(first + 0.01); step < last - 0.01; step++) {
        double share = (step - first) / (last - first);
        Coordinate vertex = from.copy();
        vertex.x = x + radius * StrictMath.cos(turn * step * STEP);
        vertex.y = y + radius * StrictMath.sin(turn * step * STEP);
        if (!Double.isNaN(from.getZ())) {
          vertex.setZ(from.getZ() + share * (to.getZ() - from.getZ()));
        }
        if (!Double.isNaN(from.getM())) {
          vertex.setM(from.getM() + share * (to.getM() - from.getM()));
        }
        vertices.add(vertex);
      }
    }

    /** The way round from one point to another, in steps. */
    double span(Coordinate from, Coordinate to) {
      double span = angle(to) - angle(from);
      return span < 0 ? span + 360 / STEP_DEGREES : span;
    }

    private double angle(Coordinate point) {
      return turn * StrictMath.atan2(point.y - y, point.x - x) / STEP;
    }
  }
}
