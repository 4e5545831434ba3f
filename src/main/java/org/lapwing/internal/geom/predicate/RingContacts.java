package org.lapwing.internal.geom.predicate;

import org.lapwing.internal.geom.GeometryParts;
import org.lapwing.internal.geom.PointTest;
import org.lapwing.internal.geom.Segments;
import org.lapwing.internal.geom.ValidGeometry;
import org.lapwing.internal.index.core.Orientation;

/**
 * Classifies the contacts between the rings of two geometries as crossings or as meetings at a
 * vertex. Each is reported once: an edge's last vertex is left to the edge that starts there.
 */
public abstract class RingContacts implements EdgePairs.Visitor {
  protected final ValidGeometry a;
  protected final ValidGeometry b;

  protected RingContacts(ValidGeometry a, ValidGeometry b) {
    this.a = a;
    this.b = b;
  }

  /** Takes the first vertices of two edges that cross. Returns true to stop. */
  protected abstract boolean crossing(int edgeA, int edgeB);

  /** Takes a vertex on both rings, and the edges on which they leave it. Returns true to stop. */
  protected abstract boolean meeting(double x, double y, int edgeA, int edgeB);

  @Override
  public boolean visit(int a0, int a1, int b0, int b1) {
    double[] p = a.coordinates();
    double[] q = b.coordinates();
    if (Segments.same(p, a0, q, b0)) {
      return meeting(a.x(a0), a.y(a0), a0, b0);
    }
    int contact = Segments.contact(p, a0, a1, q, b0, b1);
    if (contact != Segments.TOUCH) {
      return contact == Segments.CROSS && crossing(a0, b0);
    }
    return (startsWithin(q, b0, p, a0) && meeting(b.x(b0), b.y(b0), a0, b0))
        || (startsWithin(p, a0, q, b0) && meeting(a.x(a0), a.y(a0), a0, b0));
  }

  /** The previous vertex of a ring that leaves a point on this edge. */
  public static int previous(ValidGeometry geometry, int edge, double x, double y) {
    return Segments.isAt(geometry.coordinates(), edge, x, y) ? geometry.before(edge) : edge;
  }

  /** Whether another ring of a geometry has a vertex just where its edge crosses another's. */
  public static boolean hasVertexAtCrossing(
      ValidGeometry rings, int edge, ValidGeometry other, int otherEdge) {
    return rings.pathCount() > 1
        && anyVertexAtCrossing(rings, edge, other, otherEdge, (x, y) -> true);
  }

  /** Tests the geometry's vertices that lie just where its edge crosses another's. */
  static boolean anyVertexAtCrossing(
      ValidGeometry geometry, int edge, ValidGeometry other, int otherEdge, PointTest test) {
    double[] p = geometry.coordinates();
    double[] q = other.coordinates();
    PointTest onBoth =
        (x, y) ->
            Segments.holds(p, edge, edge + 1, x, y)
                && Segments.holds(q, otherEdge, otherEdge + 1, x, y)
                && test.test(x, y);
    return geometry.anyEdge(
        GeometryParts.envelope(geometry, edge, edge + 2)
            .intersection(GeometryParts.envelope(other, otherEdge, otherEdge + 2)),
        (from, to) ->
            onBoth.test(geometry.x(from), geometry.y(from))
                || onBoth.test(geometry.x(to), geometry.y(to)));
  }

  /**
   * Whether the direction from (x, y) to a vertex of q lies in the wedge that runs anticlockwise
   * between the directions to two vertices of p. A wedge includes its first side but not its last.
   */
  public static boolean wedgeHolds(
      double x, double y, double[] p, int first, int last, double[] q, int vertex) {
    if (Segments.same(p, last, q, vertex)) {
      return false;
    }
    double toX = q[2 * vertex];
    double toY = q[2 * vertex + 1];
    double firstX = p[2 * first];
    double firstY = p[2 * first + 1];
    int pastFirst = Orientation.of(x, y, firstX, firstY, toX, toY);
    if (pastFirst == 0 && (firstX > x) == (toX > x) && (firstY > y) == (toY > y)) {
      return true;
    }
    int turn = Orientation.of(x, y, firstX, firstY, p[2 * last], p[2 * last + 1]);
    boolean beforeLast = Orientation.of(x, y, toX, toY, p[2 * last], p[2 * last + 1]) > 0;
    return turn >= 0 ? pastFirst > 0 && beforeLast : pastFirst > 0 || beforeLast;
  }

  private static boolean startsWithin(double[] p, int vertex, double[] q, int edge) {
    return !Segments.same(p, vertex, q, edge + 1)
        && Segments.holds(q, edge, edge + 1, p[2 * vertex], p[2 * vertex + 1]);
  }
}
