package org.lapwing.internal.refine;

import org.locationtech.jts.algorithm.CGAlgorithmsDD;
import org.locationtech.jts.geom.Coordinate;

/**
 * Decides whether the interiors of two polygonal figures meet where two of their edges do.
 *
 * <p>A crossing is an overlap. At any other contact each ring's interior is a wedge, and the
 * question is whether the wedges overlap. Only a hole that touches another ring at that very point
 * can make a figure less than its wedge, so figures with holes get a second, exact look.
 */
final class RingContacts implements EdgePairs.Visitor {
  private final Figure a;
  private final Figure b;
  private boolean touched;

  /** Where the last overlap that was found lies, if at a vertex; NaN for a crossing. */
  private double atX;

  private double atY;

  RingContacts(Figure a, Figure b) {
    this.a = a;
    this.b = b;
  }

  /** Whether any edges visited so far shared a point. */
  boolean touched() {
    return touched;
  }

  @Override
  public boolean visit(int a0, int a1, int b0, int b1) {
    double[] p = a.xy;
    double[] q = b.xy;
    int contact = Segments.contact(p, a0, a1, q, b0, b1);
    if (contact == Segments.APART) {
      return false;
    }
    touched = true;
    if (contact == Segments.CROSS) {
      atX = Double.NaN;
      return !(a.hasHoles() && b.hasHoles() && hasVertexAtCrossing(a, a0, a1, b, b0, b1));
    }
    // Each contact is judged once: an edge's last vertex is left to the edge that starts there.
    if (Segments.same(p, a0, q, b0)) {
      return wedgesMeet(p[2 * a0], p[2 * a0 + 1], a.before(a0), a1, b.before(b0), b1);
    }
    return (startsInside(q, b0, p, a0, a1)
            && wedgesMeet(q[2 * b0], q[2 * b0 + 1], a0, a1, b.before(b0), b1))
        || (startsInside(p, a0, q, b0, b1)
            && wedgesMeet(p[2 * a0], p[2 * a0 + 1], a.before(a0), a1, b0, b1));
  }

  /** The place of the overlap that a visit of these edges has just found. */
  Coordinate place(int a0, int a1, int b0, int b1) {
    return Double.isNaN(atX) ? crossing(a, a0, a1, b, b0, b1) : new Coordinate(atX, atY);
  }

  static Coordinate crossing(Figure a, int a0, int a1, Figure b, int b0, int b1) {
    Coordinate crossing =
        CGAlgorithmsDD.intersection(vertex(a, a0), vertex(a, a1), vertex(b, b0), vertex(b, b1));
    return crossing == null ? vertex(a, a0) : crossing;
  }

  static Coordinate vertex(Figure figure, int vertex) {
    return new Coordinate(figure.xy[2 * vertex], figure.xy[2 * vertex + 1]);
  }

  /** Whether another ring of {@code a} has a vertex just where its edge crosses that of b. */
  static boolean hasVertexAtCrossing(Figure a, int a0, int a1, Figure b, int b0, int b1) {
    double[] p = a.xy;
    return a.anyEdge(
        Math.min(p[2 * a0], p[2 * a1]),
        Math.min(p[2 * a0 + 1], p[2 * a1 + 1]),
        Math.max(p[2 * a0], p[2 * a1]),
        Math.max(p[2 * a0 + 1], p[2 * a1 + 1]),
        (from, to) ->
            Segments.holds(p, a0, a1, p[2 * from], p[2 * from + 1])
                && Segments.holds(b.xy, b0, b1, p[2 * from], p[2 * from + 1]));
  }

  private static boolean startsInside(double[] p, int vertex, double[] q, int from, int to) {
    return !Segments.same(p, vertex, q, to)
        && Segments.holds(q, from, to, p[2 * vertex], p[2 * vertex + 1]);
  }

  /** A ring's interior runs anticlockwise from its next vertex round to the one before. */
  private boolean wedgesMeet(double x, double y, int beforeA, int afterA, int beforeB, int afterB) {
    atX = x;
    atY = y;
    boolean meet =
        wedgeHolds(x, y, a.xy, afterA, beforeA, b.xy, afterB)
            || wedgeHolds(x, y, b.xy, afterB, beforeB, a.xy, afterA);
    return meet && (!(a.hasHoles() || b.hasHoles()) || ExactPoint.at(x, y).bordersSharedArea(a, b));
  }

  /** Whether the ray to a vertex of q lies in the wedge, which holds its first side only. */
  private static boolean wedgeHolds(
      double x, double y, double[] p, int first, int last, double[] q, int vertex) {
    if (Segments.same(p, last, q, vertex)) {
      return false;
    }
    double toX = q[2 * vertex];
    double toY = q[2 * vertex + 1];
    double firstX = p[2 * first];
    double firstY = p[2 * first + 1];
    int pastFirst = Segments.side(x, y, firstX, firstY, toX, toY);
    if (pastFirst == 0 && (firstX > x) == (toX > x) && (firstY > y) == (toY > y)) {
      return true;
    }
    int turn = Segments.side(x, y, firstX, firstY, p[2 * last], p[2 * last + 1]);
    boolean beforeLast = Segments.side(x, y, toX, toY, p[2 * last], p[2 * last + 1]) > 0;
    return turn >= 0 ? pastFirst > 0 && beforeLast : pastFirst > 0 || beforeLast;
  }
}
