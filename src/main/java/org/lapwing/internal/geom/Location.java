package org.lapwing.internal.geom;

/** Where a point lies relative to a geometry of one dimension. Only polygons have an inside. */
public enum Location {
  INSIDE,
  ON_EDGE,
  OUTSIDE;

  /** Locates a point exactly. */
  public static Location of(ValidGeometry geometry, double x, double y) {
    if (!geometry.boxHolds(x, y)) {
      return OUTSIDE;
    }
    if (!geometry.isPolygonal()) {
      return geometry.anyEdgeThrough(x, y, (from, to) -> true) ? ON_EDGE : OUTSIDE;
    }
    int edge = RayCaster.firstHit(geometry, x, y);
    return edge == RayCaster.STARTS_ON_EDGE
        ? ON_EDGE
        : RayCaster.isFromInside(geometry, edge) ? INSIDE : OUTSIDE;
  }

  /** Whether no edge enters the ellipse around the point that has these half axes. */
  public static boolean isClear(
      ValidGeometry geometry, double x, double y, double halfX, double halfY) {
    return !geometry.anyEdge(
        x - halfX,
        y - halfY,
        x + halfX,
        y + halfY,
        (from, to) ->
            !(Segments.squaredDistance(
                    (geometry.x(from) - x) / halfX,
                    (geometry.y(from) - y) / halfY,
                    (geometry.x(to) - x) / halfX,
                    (geometry.y(to) - y) / halfY)
                > 1));
  }

  /**
   * Whether polygons surely hold a circle of this diameter, in metres, around the point. The test
   * demands twice that room, so that no rounding in an overlay could contradict it.
   */
  public static boolean hasRoom(
      ValidGeometry geometry, double x, double y, Metric metric, double diameter) {
    if (of(geometry, x, y) != INSIDE) {
      return false;
    }
    double noise = geometry.noise();
    LocalScale scale = metric.scaleAt(x, y);
    return isClear(geometry, x, y, scale.reachX(diameter) + noise, scale.reachY(diameter) + noise);
  }
}
