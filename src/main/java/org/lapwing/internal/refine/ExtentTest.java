package org.lapwing.internal.refine;

import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;

/**
 * Decides whether what two figures share meets a closed box, exactly and without an overlay. The
 * box may be a segment or a point.
 *
 * <p>If the shared part meets the box, it does so at a corner of the box, at a vertex, where an
 * edge crosses a side of the box, or where two edges cross. Those are tried in turn.
 */
public final class ExtentTest {
  private final Figure a;
  private final Figure b;
  private final Envelope box;
  private final boolean areaOnly;
  private final double noise;

  /** The box's corners, anticlockwise and closed. */
  private final double[] corners;

  private ExtentTest(Figure a, Figure b, Envelope box, boolean areaOnly) {
    this.a = a;
    this.b = b;
    this.box = box;
    this.areaOnly = areaOnly;
    noise = Math.max(a.noise(), b.noise());
    double left = box.getMinX();
    double bottom = box.getMinY();
    double right = box.getMaxX();
    double top = box.getMaxY();
    corners = new double[] {left, bottom, right, bottom, right, top, left, top, left, bottom};
  }

  /**
   * For figures that are known to be a pair.
   *
   * @param withTouches whether places count where two polygons only touch
   */
  public static boolean meets(
      Figure a, Figure b, Envelope extent, boolean withTouches, Relator relator) {
    Envelope common = a.envelope().intersection(b.envelope());
    if (extent.covers(common)) {
      return true;
    }
    boolean areaOnly = !withTouches && a.isPolygonal() && b.isPolygonal();
    for (Figure partA : a.parts()) {
      for (Figure partB : b.parts()) {
        Envelope box = extent.intersection(partA.envelope()).intersection(partB.envelope());
        if (!box.isNull() && new ExtentTest(partA, partB, box, areaOnly).run(relator.edges())) {
          return true;
        }
      }
    }
    return false;
  }

  private boolean run(EdgePairs edges) {
    if (shares(box.centre().x, box.centre().y)) {
      return true;
    }
    for (int corner = 0; corner < 4; corner++) {
      if (shares(corners[2 * corner], corners[2 * corner + 1])) {
        return true;
      }
    }
    return anyEdgeShares(a, b) || anyEdgeShares(b, a) || edges.any(a, b, box, this::crossInBox);
  }

  private boolean shares(double x, double y) {
    Place inA = Place.of(a, x, y);
    Place inB = inA == Place.OUTSIDE ? inA : Place.of(b, x, y);
    return inB != Place.OUTSIDE && (isEnough(inA, inB) || Junction.bordersSharedArea(a, b, x, y));
  }

  private boolean shares(ExactPoint point) {
    Place inA = point.placeIn(a);
    Place inB = inA == Place.OUTSIDE ? inA : point.placeIn(b);
    return inB != Place.OUTSIDE && (isEnough(inA, inB) || point.bordersSharedArea(a, b));
  }

  /** Whether a point of both figures counts, whatever lies around it. */
  private boolean isEnough(Place inA, Place inB) {
    return !areaOnly || inA == Place.INSIDE || inB == Place.INSIDE;
  }

  private boolean anyEdgeShares(Figure figure, Figure other) {
    return figure.anyEdge(
        box,
        (from, to) -> {
          boolean startIn = box.covers(figure.x(from), figure.y(from));
          boolean endIn = box.covers(figure.x(to), figure.y(to));
          // On a ring, every end is also the start of another edge.
          return (startIn && vertexShares(figure, from, other))
              || (endIn && !figure.isPolygonal() && vertexShares(figure, to, other))
              || (!(startIn && endIn) && sharesOnSide(figure, from, other));
        });
  }

  private boolean vertexShares(Figure figure, int vertex, Figure other) {
    double x = figure.x(vertex);
    double y = figure.y(vertex);
    Place place = Place.of(other, x, y);
    return place != Place.OUTSIDE
        && (isEnough(Place.ON_EDGE, place) || Junction.bordersSharedArea(a, b, x, y));
  }

  private boolean sharesOnSide(Figure figure, int edge, Figure other) {
    double[] xy = figure.coordinates();
    for (int side = 0; side < 4; side++) {
      if (Segments.contact(xy, edge, edge + 1, corners, side, side + 1) == Segments.CROSS) {
        Coordinate at = ExactPoint.roundedCrossing(xy, edge, corners, side);
        if (Place.isClear(other, at.x, at.y, 2 * noise, 2 * noise)
            ? Place.of(other, at.x, at.y) == Place.INSIDE
            : shares(ExactPoint.crossing(xy, edge, corners, side))) {
          return true;
        }
      }
    }
    return false;
  }

  private boolean crossInBox(int a0, int a1, int b0, int b1) {
    double[] p = a.coordinates();
    double[] q = b.coordinates();
    if (Segments.contact(p, a0, a1, q, b0, b1) != Segments.CROSS
        || box.distance(new Envelope(ExactPoint.roundedCrossing(p, a0, q, b0))) > 2 * noise) {
      return false;
    }
    // A crossing at a vertex of another ring was judged with that vertex.
    return ExactPoint.crossing(p, a0, q, b0).isIn(box)
        && !(areaOnly && RingContacts.hasVertexAtCrossing(a, a0, b, b0));
  }
}
