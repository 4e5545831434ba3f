package org.lapwing.internal.refine;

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

  /** The box's corners, anticlockwise and closed. */
  private final double[] corners;

  private ExtentTest(Figure a, Figure b, Envelope box, boolean areaOnly) {
    this.a = a;
    this.b = b;
    this.box = box;
    this.areaOnly = areaOnly;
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
    return anyEdgeShares(a, b) || anyEdgeShares(b, a) || edges.any(a, b, this::crossInBox);
  }

  private boolean shares(double x, double y) {
    Place inA = Place.of(a, x, y);
    Place inB = inA == Place.OUTSIDE ? inA : Place.of(b, x, y);
    if (inB == Place.OUTSIDE) {
      return false;
    }
    return !areaOnly || inA == Place.INSIDE || inB == Place.INSIDE || shares(ExactPoint.at(x, y));
  }

  private boolean shares(ExactPoint point) {
    return areaOnly ? point.bordersSharedArea(a, b) : point.isInBoth(a, b);
  }

  private boolean anyEdgeShares(Figure figure, Figure other) {
    return figure.anyEdge(
        box.getMinX(),
        box.getMinY(),
        box.getMaxX(),
        box.getMaxY(),
        (from, to) -> {
          boolean startIn = box.covers(figure.xy[2 * from], figure.xy[2 * from + 1]);
          boolean endIn = box.covers(figure.xy[2 * to], figure.xy[2 * to + 1]);
          // On a ring, every end is also the start of another edge.
          return (startIn && vertexShares(figure, from, other))
              || (endIn && !figure.isPolygonal() && vertexShares(figure, to, other))
              || (!(startIn && endIn) && sharesOnSide(figure, from, to, other));
        });
  }

  private boolean vertexShares(Figure figure, int vertex, Figure other) {
    double x = figure.xy[2 * vertex];
    double y = figure.xy[2 * vertex + 1];
    return Place.of(other, x, y) != Place.OUTSIDE && shares(x, y);
  }

  private boolean sharesOnSide(Figure figure, int from, int to, Figure other) {
    double[] xy = figure.xy;
    for (int side = 0; side < 4; side++) {
      if (Segments.side(xy, from, to, corners, side)
                  * Segments.side(xy, from, to, corners, side + 1)
              >= 0
          || Segments.side(corners, side, side + 1, xy, from)
                  * Segments.side(corners, side, side + 1, xy, to)
              >= 0) {
        continue;
      }
      // Sides 0 and 2 lie at a fixed y, the others at a fixed x.
      int fixed = 1 - side % 2;
      double level = corners[2 * side + fixed];
      double t = (level - xy[2 * from + fixed]) / (xy[2 * to + fixed] - xy[2 * from + fixed]);
      double free =
          xy[2 * from + 1 - fixed] + t * (xy[2 * to + 1 - fixed] - xy[2 * from + 1 - fixed]);
      double x = fixed == 0 ? level : free;
      double y = fixed == 0 ? free : level;
      double doubt = Math.max(Shapes.noise(a.envelope()), Shapes.noise(b.envelope()));
      boolean shared =
          Place.isClear(other, x, y, doubt, doubt)
              ? Place.of(other, x, y) == Place.INSIDE
              : shares(ExactPoint.crossing(xy, from, to, corners, side, side + 1));
      if (shared) {
        return true;
      }
    }
    return false;
  }

  private boolean crossInBox(int a0, int a1, int b0, int b1) {
    if (!box.intersects(RingContacts.vertex(a, a0), RingContacts.vertex(a, a1))
        || Segments.contact(a.xy, a0, a1, b.xy, b0, b1) != Segments.CROSS) {
      return false;
    }
    ExactPoint crossing = ExactPoint.crossing(a.xy, a0, a1, b.xy, b0, b1);
    return crossing.isIn(box) && shares(crossing);
  }
}
