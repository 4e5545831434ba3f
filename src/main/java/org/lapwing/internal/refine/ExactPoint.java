package org.lapwing.internal.refine;

import static org.lapwing.internal.refine.Segments.max;
import static org.lapwing.internal.refine.Segments.min;

import java.math.BigDecimal;
import java.math.MathContext;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;

/**
 * A point on an edge, with rational coordinates (x / w, y / w). Slow and exact: for the ties that
 * floating point cannot call.
 */
final class ExactPoint {
  private static final int NO_EDGE = -1;

  private final BigDecimal x;
  private final BigDecimal y;
  private final BigDecimal w;
  private final Coordinate rounded;

  /** The point t / w of the way along an edge; w is positive. */
  private ExactPoint(double[] xy, int edge, BigDecimal t, BigDecimal w) {
    this.w = w;
    x = new BigDecimal(xy[2 * edge]).multiply(w).add(run(xy, edge, 0).multiply(t));
    y = new BigDecimal(xy[2 * edge + 1]).multiply(w).add(run(xy, edge, 1).multiply(t));
    rounded =
        new Coordinate(
            x.divide(w, MathContext.DECIMAL128).doubleValue(),
            y.divide(w, MathContext.DECIMAL128).doubleValue());
  }

  static ExactPoint along(double[] xy, int edge, double fraction) {
    return new ExactPoint(xy, edge, new BigDecimal(fraction), BigDecimal.ONE);
  }

  /** Where two edges cross. */
  static ExactPoint crossing(double[] a, int edgeA, double[] b, int edgeB) {
    BigDecimal dx = run(b, edgeB, 0);
    BigDecimal dy = run(b, edgeB, 1);
    BigDecimal w = run(a, edgeA, 0).multiply(dy).subtract(run(a, edgeA, 1).multiply(dx));
    BigDecimal t =
        minus(b[2 * edgeB], a[2 * edgeA])
            .multiply(dy)
            .subtract(minus(b[2 * edgeB + 1], a[2 * edgeA + 1]).multiply(dx));
    return new ExactPoint(a, edgeA, t.abs(), w.abs());
  }

  /** The same within {@link Shapes#noise}, and in both edges' boxes. Quick unless near parallel. */
  static Coordinate roundedCrossing(double[] a, int edgeA, double[] b, int edgeB) {
    double x0 = a[2 * edgeA];
    double y0 = a[2 * edgeA + 1];
    double x1 = a[2 * edgeA + 2];
    double y1 = a[2 * edgeA + 3];
    double u0 = b[2 * edgeB];
    double v0 = b[2 * edgeB + 1];
    double u1 = b[2 * edgeB + 2];
    double v1 = b[2 * edgeB + 3];
    double left0 = (u1 - u0) * (y0 - v0);
    double right0 = (v1 - v0) * (x0 - u0);
    double left1 = (u1 - u0) * (y1 - v0);
    double right1 = (v1 - v0) * (x1 - u0);
    double before = Math.abs(left0 - right0);
    double whole = before + Math.abs(left1 - right1);
    double terms = Math.abs(left0) + Math.abs(right0) + Math.abs(left1) + Math.abs(right1);
    double length = max(Math.abs(x1 - x0), Math.abs(y1 - y0));
    double size = max(max(Math.abs(x0), Math.abs(y0)), max(Math.abs(u0), Math.abs(v0)));
    if (!(terms * length < 8 * size * whole)) {
      return crossing(a, edgeA, b, edgeB).rounded;
    }
    return new Coordinate(
        clamp(clamp(x0 + before * (x1 - x0) / whole, x0, x1), u0, u1),
        clamp(clamp(y0 + before * (y1 - y0) / whole, y0, y1), v0, v1));
  }

  boolean isIn(Envelope box) {
    return beyond(x, box.getMinX()).signum() >= 0
        && beyond(x, box.getMaxX()).signum() <= 0
        && beyond(y, box.getMinY()).signum() >= 0
        && beyond(y, box.getMaxY()).signum() <= 0;
  }

  /** For a figure of one dimension. */
  Place placeIn(Figure figure) {
    if (edgeThrough(figure) != NO_EDGE) {
      return Place.ON_EDGE;
    }
    boolean[] odd = {false};
    if (figure.isPolygonal()) {
      Envelope ray = around();
      ray.expandToInclude(figure.maxX(), rounded.y);
      figure.anyEdge(
          ray,
          (from, to) -> {
            boolean rises = beyond(y, figure.y(to)).signum() < 0;
            boolean spans = (beyond(y, figure.y(from)).signum() < 0) != rises;
            odd[0] ^= spans && (side(figure, from, to) > 0) == rises;
            return false;
          });
    }
    return odd[0] ? Place.INSIDE : Place.OUTSIDE;
  }

  /** Whether the interiors of two polygonal figures meet around this point on both outlines. */
  boolean bordersSharedArea(Figure a, Figure b) {
    if (isIn(new Envelope(rounded))) {
      return Junction.bordersSharedArea(a, b, rounded.x, rounded.y);
    }
    // It is no vertex, so just one edge of each runs through it.
    int p = edgeThrough(a);
    int q = edgeThrough(b);
    return !Segments.runTogether(a.coordinates(), p, p + 1, b.coordinates(), q, q + 1)
        || ((a.x(p + 1) > a.x(p)) == (b.x(q + 1) > b.x(q))
            && (a.y(p + 1) > a.y(p)) == (b.y(q + 1) > b.y(q)));
  }

  private int edgeThrough(Figure figure) {
    int[] found = {NO_EDGE};
    figure.anyEdge(
        around(),
        (from, to) -> {
          boolean holds =
              isIn(Shapes.envelope(figure, from, to + 1)) && side(figure, from, to) == 0;
          found[0] = holds ? from : NO_EDGE;
          return holds;
        });
    return found[0];
  }

  private int side(Figure figure, int from, int to) {
    return minus(figure.x(to), figure.x(from))
        .multiply(beyond(y, figure.y(from)))
        .compareTo(minus(figure.y(to), figure.y(from)).multiply(beyond(x, figure.x(from))));
  }

  /** A small box that surely holds the point. */
  private Envelope around() {
    Envelope box = new Envelope(rounded);
    box.expandBy(Math.ulp(rounded.x), Math.ulp(rounded.y));
    return box;
  }

  /** How far a coordinate lies beyond a value, times w. */
  private BigDecimal beyond(BigDecimal numerator, double value) {
    return numerator.subtract(new BigDecimal(value).multiply(w));
  }

  private static BigDecimal run(double[] xy, int edge, int axis) {
    return minus(xy[2 * edge + 2 + axis], xy[2 * edge + axis]);
  }

  private static double clamp(double value, double one, double other) {
    return max(min(one, other), min(max(one, other), value));
  }

  private static BigDecimal minus(double a, double b) {
    return new BigDecimal(a).subtract(new BigDecimal(b));
  }
}
