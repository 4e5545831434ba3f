package org.lapwing.internal.refine;

/** Where a point lies, for a figure of one dimension. Only polygons have an inside here. */
enum Place {
  INSIDE,
  ON_EDGE,
  OUTSIDE;

  /** Exact, by counting the edges that a ray to the east crosses. */
  static Place of(Figure figure, double x, double y) {
    if (!figure.boxHolds(x, y)) {
      return OUTSIDE;
    }
    Ray ray = new Ray(figure.xy, x, y);
    if (figure.anyEdge(x, y, figure.isPolygonal() ? figure.maxX : x, y, ray)) {
      return ON_EDGE;
    }
    return ray.odd && figure.isPolygonal() ? INSIDE : OUTSIDE;
  }

  /** Whether no edge comes into the ellipse with these half axes around the point. */
  static boolean isClear(Figure figure, double x, double y, double halfX, double halfY) {
    double[] xy = figure.xy;
    return !figure.anyEdge(
        x - halfX,
        y - halfY,
        x + halfX,
        y + halfY,
        (from, to) ->
            !(Segments.squaredDistance(
                    (xy[2 * from] - x) / halfX,
                    (xy[2 * from + 1] - y) / halfY,
                    (xy[2 * to] - x) / halfX,
                    (xy[2 * to + 1] - y) / halfY)
                > 1));
  }

  private static final class Ray implements Figure.EdgeVisitor {
    private final double[] xy;
    private final double x;
    private final double y;
    boolean odd;

    Ray(double[] xy, double x, double y) {
      this.xy = xy;
      this.x = x;
      this.y = y;
    }

    @Override
    public boolean visit(int from, int to) {
      double y0 = xy[2 * from + 1];
      double y1 = xy[2 * to + 1];
      if ((y0 > y) == (y1 > y)) {
        return Segments.holds(xy, from, to, x, y);
      }
      int side = Segments.side(xy[2 * from], y0, xy[2 * to], y1, x, y);
      odd ^= (side > 0) == (y1 > y0);
      return side == 0;
    }
  }
}
