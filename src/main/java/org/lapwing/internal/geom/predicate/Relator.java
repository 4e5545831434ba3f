package org.lapwing.internal.geom.predicate;

import java.util.ArrayList;
import java.util.List;
import org.lapwing.internal.geom.GeometryParts;
import org.lapwing.internal.geom.Location;
import org.lapwing.internal.geom.Metric;
import org.lapwing.internal.geom.PointTest;
import org.lapwing.internal.geom.Segments;
import org.lapwing.internal.geom.ValidGeometry;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;

/**
 * The exact predicates on two geometries. An instance holds scratch space, and serves one thread.
 *
 * <p>Two interiors meet if and only if they do so at a contact of two edges, or a path of one
 * geometry starts inside the other. In a collection, the part of the highest dimension that holds a
 * point says whether that point is interior.
 */
public final class Relator {
  /** At how many crossings {@link #surelyWiderThan} looks for room for its circle. */
  private static final int PROBES = 6;

  private final EdgePairs edges = new EdgePairs();
  private final SmallRing ringA = new SmallRing();
  private final SmallRing ringB = new SmallRing();

  /** Whether the interiors share a point. */
  public boolean overlap(ValidGeometry a, ValidGeometry b) {
    if (RoundedGeometry.areNearBentEdge(a, b) && !a.isMixed() && !b.isMixed()) {
      return a.isPolygonal() ? overlapAsDrawn(a, b) : overlapAsDrawn(b, a);
    }
    if (a.isPolygonal() && b.isPolygonal()) {
      return !(ringA.load(a) && ringB.load(b) && CommonBorder.separates(ringA, ringB))
          && polygonsOverlap(a, b);
    }
    if (a.isMixed() || b.isMixed()) {
      return collectionsOverlap(a, b);
    }
    if (a.isPolygonal() || b.isPolygonal()) {
      return a.isPolygonal() ? entersPolygons(b, a) : entersPolygons(a, b);
    }
    return edges.any(a, b, new LineInteriors(a, b, List.of()));
  }

  /** Whether the closed geometries share a point. */
  public boolean intersect(ValidGeometry a, ValidGeometry b) {
    if (a.isMixed() || b.isMixed()) {
      return a.parts().stream().anyMatch(p -> b.parts().stream().anyMatch(q -> intersect(p, q)));
    }
    if (RoundedGeometry.areNearBentEdge(a, b)) {
      return !new Intersection(List.of(a, b), false, edges).isEmpty();
    }
    double[] p = a.coordinates();
    double[] q = b.coordinates();
    return edges.any(
            a, b, (a0, a1, b0, b1) -> Segments.contact(p, a0, a1, q, b0, b1) != Segments.APART)
        || startsInside(a, b)
        || startsInside(b, a);
  }

  /**
   * Whether what a pair shares meets a closed window. The two must be known to intersect.
   *
   * @param withTouches whether places count where two polygons only touch
   */
  public boolean pairMeets(
      ValidGeometry a, ValidGeometry b, ValidGeometry window, boolean withTouches) {
    boolean areaOnly = !withTouches && a.isPolygonal() && b.isPolygonal();
    return surelyCovers(window, a.envelope().intersection(b.envelope()))
        || !new Intersection(List.of(a, b, window), areaOnly, edges).isEmpty();
  }

  /** The same for a closed box, which may be flat or infinite. */
  public boolean pairMeets(ValidGeometry a, ValidGeometry b, Envelope box, boolean withTouches) {
    Envelope common = a.envelope().intersection(b.envelope());
    return box.covers(common)
        || (GeometryParts.window(common, box) instanceof ValidGeometry window
            && pairMeets(a, b, window, withTouches));
  }

  /**
   * Where polygons lie to others whose box holds theirs, if one search shows it: wholly inside, or
   * wholly outside. Otherwise, and for other geometries, the answer is {@code ON_EDGE}.
   */
  public static Location nesting(ValidGeometry inner, ValidGeometry outer) {
    boolean isHeld =
        outer.boxHolds(inner.minX(), inner.minY()) && outer.boxHolds(inner.maxX(), inner.maxY());
    return isHeld && inner.isPolygonal() && !RoundedGeometry.areNearBentEdge(inner, outer)
        ? placeOf(inner.envelope(), outer)
        : Location.ON_EDGE;
  }

  /**
   * Where a box lies to polygons, if no edge comes near it: wholly inside, or wholly outside.
   * Otherwise, and for other geometries, the answer is {@code ON_EDGE}.
   */
  public static Location placeOf(Envelope box, ValidGeometry polygons) {
    boolean isClear =
        polygons.isPolygonal()
            && !polygons.anyEdge(box, (from, to) -> true)
            && !(polygons instanceof RoundedGeometry rounded && rounded.isBentIn(box));
    return isClear ? Location.of(polygons, box.getMinX(), box.getMinY()) : Location.ON_EDGE;
  }

  /** Whether a box lies inside a window's polygons and touches none of their edges. */
  public static boolean surelyCovers(ValidGeometry window, Envelope box) {
    ValidGeometry polygons = window.parts().get(0);
    return polygons.envelope().covers(box)
        && !RoundedGeometry.drawn(polygons).anyEdgeMeeting(box, (from, to) -> true)
        && new ExactPoint(box.getMinX(), box.getMinY()).placeIn(polygons) == Location.INSIDE;
  }

  /**
   * Whether a circle of this many metres across surely fits into what two polygonal geometries
   * share, as found without an overlay. False means unknown.
   */
  public boolean surelyWiderThan(ValidGeometry a, ValidGeometry b, Metric metric, double diameter) {
    if (!a.isPolygonal() || !b.isPolygonal()) {
      return false;
    }
    PointTest roomy =
        (x, y) ->
            Location.hasRoom(a, x, y, metric, diameter)
                && Location.hasRoom(b, x, y, metric, diameter);
    double x = (Math.max(a.minX(), b.minX()) + Math.min(a.maxX(), b.maxX())) / 2;
    double y = (Math.max(a.minY(), b.minY()) + Math.min(a.maxY(), b.maxY())) / 2;
    return roomy.test(x, y)
        || besideCrossing(a, b, roomy)
        || besideFirstEdge(a, roomy)
        || besideFirstEdge(b, roomy);
  }

  public EdgePairs edges() {
    return edges;
  }

  private boolean polygonsOverlap(ValidGeometry a, ValidGeometry b) {
    Wedges wedges = new Wedges(a, b);
    if (edges.any(a, b, wedges)) {
      return true;
    }
    boolean everyRingTouched = wedges.touched && a.pathCount() + b.pathCount() == 2;
    return !everyRingTouched && (startsInside(a, b) || startsInside(b, a));
  }

  private boolean overlapAsDrawn(ValidGeometry polygons, ValidGeometry other) {
    return switch (other.dimension()) {
      case 2 -> new Intersection(List.of(polygons, other), false, edges).hasArea();
      case 1 -> !Linework.beside(other, polygons, Boolean::logicalAnd, edges).isEmpty();
      default ->
          other.anyPathStart(
              polygons,
              point -> ExactPoint.vertex(other, point).placeIn(polygons) == Location.INSIDE);
    };
  }

  private boolean collectionsOverlap(ValidGeometry a, ValidGeometry b) {
    List<ValidGeometry> ofA = a.parts();
    List<ValidGeometry> ofB = b.parts();
    for (int i = 0; i < ofA.size(); i++) {
      for (int j = 0; j < ofB.size(); j++) {
        ValidGeometry p = ofA.get(i);
        ValidGeometry q = ofB.get(j);
        List<ValidGeometry> higher = new ArrayList<>(ofA.subList(0, i));
        higher.addAll(ofB.subList(0, j));
        if ((p.isPolygonal() || q.isPolygonal())
            ? overlap(p, q)
            : edges.any(p, q, new LineInteriors(p, q, higher))) {
          return true;
        }
      }
    }
    return false;
  }

  private boolean entersPolygons(ValidGeometry geometry, ValidGeometry polygons) {
    return startsInside(geometry, polygons)
        || (geometry.dimension() == 1
            && edges.any(
                polygons, geometry, (a0, a1, b0, b1) -> leadsInside(polygons, a0, geometry, b0)));
  }

  /** Whether an edge of a line enters the polygons at its contact with one of their edges. */
  private static boolean leadsInside(
      ValidGeometry polygons, int edge, ValidGeometry line, int from) {
    double[] p = polygons.coordinates();
    double[] q = line.coordinates();
    int contact = Segments.contact(p, edge, edge + 1, q, from, from + 1);
    if (contact == Segments.CROSS) {
      return !RingContacts.hasVertexAtCrossing(polygons, edge, line, from);
    }
    double toX = line.x(from + 1);
    double toY = line.y(from + 1);
    PointTest enters =
        (x, y) ->
            (x != toX || y != toY)
                && new Neighbourhood(new ExactPoint(x, y), polygons).holdsBothSides(toX, toY);
    return contact == Segments.TOUCH
        && Segments.anyTouch(p, edge, edge + 1, q, from, from + 1, enters);
  }

  private static boolean startsInside(ValidGeometry geometry, ValidGeometry other) {
    return other.isPolygonal()
        && geometry.anyPathStart(
            other,
            start -> Location.of(other, geometry.x(start), geometry.y(start)) == Location.INSIDE);
  }

  /** Tests a point just inside each of the first few corners of the shared area. */
  private boolean besideCrossing(ValidGeometry a, ValidGeometry b, PointTest test) {
    double[] p = a.coordinates();
    double[] q = b.coordinates();
    int[] tries = {0};
    boolean stopped =
        edges.any(
            a,
            b,
            (a0, a1, b0, b1) -> {
              if (Segments.contact(p, a0, a1, q, b0, b1) != Segments.CROSS) {
                return false;
              }
              Coordinate corner = ExactPoint.roundedCrossing(p, a0, q, b0);
              int inB = Segments.side(q, b0, b1, p, a0) > 0 ? a0 : a1;
              int inA = inB == a0 ? b1 : b0;
              return ++tries[0] > PROBES
                  || test.test(
                      (6 * corner.x + a.x(inB) + b.x(inA)) / 8,
                      (6 * corner.y + a.y(inB) + b.y(inA)) / 8);
            });
    return stopped && tries[0] <= PROBES;
  }

  private static boolean besideFirstEdge(ValidGeometry geometry, PointTest test) {
    double dx = geometry.x(1) - geometry.x(0);
    double dy = geometry.y(1) - geometry.y(0);
    return test.test(geometry.x(0) + dx / 2 - dy / 8, geometry.y(0) + dy / 2 + dx / 8);
  }

  /**
   * Stops the search at a contact where the interiors meet. At a vertex, each ring's interior is a
   * wedge. A polygon covers less than that wedge only if a hole touches the same point.
   */
  private static final class Wedges extends RingContacts {
    boolean touched;

    Wedges(ValidGeometry a, ValidGeometry b) {
      super(a, b);
    }

    @Override
    protected boolean crossing(int edgeA, int edgeB) {
      return !(a.hasHoles() && b.hasHoles() && hasVertexAtCrossing(a, edgeA, b, edgeB));
    }

    @Override
    protected boolean meeting(double x, double y, int edgeA, int edgeB) {
      touched = true;
      double[] p = a.coordinates();
      double[] q = b.coordinates();
      boolean meet =
          wedgeHolds(x, y, p, edgeA + 1, previous(a, edgeA, x, y), q, edgeB + 1)
              || wedgeHolds(x, y, q, edgeB + 1, previous(b, edgeB, x, y), p, edgeA + 1);
      return meet
          && (!(a.hasHoles() || b.hasHoles())
              || Intersection.sharesArea(List.of(a, b), new ExactPoint(x, y)));
    }
  }
}
