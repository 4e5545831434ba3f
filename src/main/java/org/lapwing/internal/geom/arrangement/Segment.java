package org.lapwing.internal.geom.arrangement;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.index.core.Orientation;
import org.locationtech.jts.algorithm.LineIntersector;
import org.locationtech.jts.algorithm.RobustLineIntersector;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.LineSegment;

/** An edge without a direction: its lesser end by (x, y) comes first, so equal edges are equal. */
record Segment(double x0, double y0, double x1, double y1) {
  static Segment of(double ax, double ay, double bx, double by) {
    return ax < bx || (ax == bx && ay <= by)
        ? new Segment(ax + 0.0, ay + 0.0, bx + 0.0, by + 0.0)
        : new Segment(bx + 0.0, by + 0.0, ax + 0.0, ay + 0.0);
  }

  static Segment of(Coordinate a, Coordinate b) {
    return of(a.x, a.y, b.x, b.y);
  }

  boolean isPoint() {
    return x0 == x1 && y0 == y1;
  }

  Coordinate[] ends() {
    return new Coordinate[] {new Coordinate(x0, y0), new Coordinate(x1, y1)};
  }

  /** Whether it meets a closed box. Exact. */
  boolean meets(Envelope box) {
    if (x1 < box.getMinX()
        || x0 > box.getMaxX()
        || Math.max(y0, y1) < box.getMinY()
        || Math.min(y0, y1) > box.getMaxY()) {
      return false;
    }
    boolean rises = y1 > y0;
    return box.covers(x0, y0)
        || side(box.getMinX(), rises ? box.getMaxY() : box.getMinY())
                * side(box.getMaxX(), rises ? box.getMinY() : box.getMaxY())
            <= 0;
  }

  boolean endsAt(Coordinate point) {
    return (point.x == x0 && point.y == y0) || (point.x == x1 && point.y == y1);
  }

  /** Whether noding cuts it at the other: where they cross, or where that ends within it. */
  boolean isCutBy(Segment other) {
    int first = side(other.x0, other.y0);
    int second = side(other.x1, other.y1);
    return (first * second < 0 && other.side(x0, y0) * other.side(x1, y1) < 0)
        || (first == 0 && isBetweenEnds(other.x0, other.y0))
        || (second == 0 && isBetweenEnds(other.x1, other.y1));
  }

  /** Where noding cuts either: their rounded crossing, or each end that lies within the other. */
  List<Coordinate> nodesWith(Segment other) {
    if (!isCutBy(other) && !other.isCutBy(this)) {
      return List.of();
    }
    List<Coordinate> nodes = new ArrayList<>(2);
    addEndsWithin(other, nodes);
    other.addEndsWithin(this, nodes);
    return nodes.isEmpty() ? List.of(crossing(other)) : nodes;
  }

  private void addEndsWithin(Segment other, List<Coordinate> nodes) {
    for (Coordinate end : ends()) {
      if (other.isBetweenEnds(end.x, end.y) && other.side(end.x, end.y) == 0) {
        nodes.add(end);
      }
    }
  }

  private Coordinate crossing(Segment other) {
    Coordinate[] own = ends();
    Coordinate[] others = other.ends();
    LineIntersector intersector = new RobustLineIntersector();
    intersector.computeIntersection(own[0], own[1], others[0], others[1]);
    // Its tests are not quite exact, and may miss a crossing within rounding of an end.
    return intersector.hasIntersection()
        ? intersector.getIntersection(0)
        : new LineSegment(own[0], own[1]).closestPoints(new LineSegment(others[0], others[1]))[0];
  }

  private boolean isBetweenEnds(double x, double y) {
    return x0 < x1 ? x0 < x && x < x1 : y0 < y && y < y1;
  }

  /** Its part in a box that it meets, or null if that is a point. New ends lie on the box. */
  @Nullable Segment clip(Envelope box) {
    Segment part =
        box.covers(x0, y0) && box.covers(x1, y1)
            ? this
            : of(enter(x0, y0, box), enter(x1, y1, box));
    return part.isPoint() ? null : part;
  }

  /** Where it first meets the box, coming from one of its ends. */
  private Coordinate enter(double endX, double endY, Envelope box) {
    double x = clamp(endX, box.getMinX(), box.getMaxX());
    double y = clamp(endY, box.getMinY(), box.getMaxY());
    // From beyond a corner: a line that is past the corner's y at its x enters by the upright side.
    boolean upright = x != endX && (y == endY || side(x, y) * (y - endY) <= 0);
    if (upright) {
      y = clamp(y0 + (x - x0) * (y1 - y0) / (x1 - x0), box.getMinY(), box.getMaxY());
    } else if (y != endY) {
      x = clamp(x0 + (y - y0) * (x1 - x0) / (y1 - y0), box.getMinX(), box.getMaxX());
    }
    return new Coordinate(x, y);
  }

  private int side(double x, double y) {
    return Orientation.of(x0, y0, x1, y1, x, y);
  }

  private static double clamp(double value, double low, double high) {
    return Math.max(low, Math.min(high, value));
  }

  /** A record's own hash gives the edges of a grid few values. */
  @Override
  public int hashCode() {
    long hash = 0;
    for (double value : new double[] {x0, y0, x1, y1}) {
      hash = Long.rotateLeft((hash ^ Double.doubleToLongBits(value)) * 0x9E3779B97F4A7C15L, 32);
    }
    return Long.hashCode(hash * 0x9E3779B97F4A7C15L);
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Segment s && x0 == s.x0 && y0 == s.y0 && x1 == s.x1 && y1 == s.y1;
  }
}
