package org.lapwing.internal.geom;

/** Where a point lies, for a figure of one dimension. Only polygons have an inside here. */
public enum Location {
  INSIDE,
  ON_EDGE,
  OUTSIDE;

  /** Exact. */
  public static Location of(ValidGeometry figure, double x, double y) {
    if (!figure.boxHolds(x, y)) {
      return OUTSIDE;
    }
    if (!figure.isPolygonal()) {
      return figure.anyEdgeThrough(x, y, (from, to) -> true) ? ON_EDGE : OUTSIDE;
    }
    int edge = RayCaster.firstHit(figure, x, y);
    return edge == RayCaster.STARTS_ON_EDGE
        ? ON_EDGE
        : RayCaster.isFromInside(figure, edge) ? INSIDE : OUTSIDE;
  }

  /** Whether no edge comes into the ellipse with these half axes around the point. */
  public static boolean isClear(
      ValidGeometry figure, double x, double y, double halfX, double halfY) {
    return !figure.anyEdge(
        x - halfX,
        y - halfY,
        x + halfX,
        y + halfY,
        (from, to) ->
            !(Segments.squaredDistance(
                    (figure.x(from) - x) / halfX,
                    (figure.y(from) - y) / halfY,
                    (figure.x(to) - x) / halfX,
                    (figure.y(to) - y) / halfY)
                > 1));
  }

  /**
   * Whether a polygonal figure surely holds a circle of this diameter around the point. Asks for
   * twice the room, so that no rounding in an overlay could say otherwise.
   */
  public static boolean hasRoom(
      ValidGeometry figure, double x, double y, Metric metric, double diameter) {
    if (of(figure, x, y) != INSIDE) {
      return false;
    }
    double noise = figure.noise();
    LocalScale scale = metric.scaleAt(x, y);
    return isClear(figure, x, y, scale.reachX(diameter) + noise, scale.reachY(diameter) + noise);
  }
}
