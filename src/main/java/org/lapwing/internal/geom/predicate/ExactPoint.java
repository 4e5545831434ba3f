package org.lapwing.internal.geom.predicate;

import static org.lapwing.internal.geom.Segments.clamp;
import static org.lapwing.internal.geom.Segments.max;

import java.math.BigDecimal;
import java.math.MathContext;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.geom.GeometryParts;
import org.lapwing.internal.geom.Location;
import org.lapwing.internal.geom.Segments;
import org.lapwing.internal.geom.ValidGeometry;
import org.lapwing.internal.index.core.Orientation;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;

/**
 * A vertex, or the point where two edges cross. Every test is exact: where the rounded coordinates
 * of a crossing are too coarse to decide, it is computed as a rational point. For one thread.
 */
public final class ExactPoint {
  private static final double[] NO_EDGE = {};

  /** For a crossing, x and y are rounded. */
  public final double x;

  public final double y;

  private final double[] a;
  private final int edgeA;
  private final double[] b;
  private final int edgeB;

  /** How far rounding may have moved a coordinate. */
  private final double error;

  private @Nullable Ratio ratio;

  /** The point (x / w, y / w), where w is positive. */
  private record Ratio(BigDecimal x, BigDecimal y, BigDecimal w) {
    static Ratio ofCrossing(double[] a, int edgeA, double[] b, int edgeB) {
      BigDecimal dx = run(b, edgeB, 0);
      BigDecimal dy = run(b, edgeB, 1);
      BigDecimal w = run(a, edgeA, 0).multiply(dy).subtract(run(a, edgeA, 1).multiply(dx)).abs();
      BigDecimal t =
          minus(b[2 * edgeB], a[2 * edgeA])
              .multiply(dy)
              .subtract(minus(b[2 * edgeB + 1], a[2 * edgeA + 1]).multiply(dx))
              .abs();
      return new Ratio(
          new BigDecimal(a[2 * edgeA]).multiply(w).add(run(a, edgeA, 0).multiply(t)),
          new BigDecimal(a[2 * edgeA + 1]).multiply(w).add(run(a, edgeA, 1).multiply(t)),
          w);
    }

    BigDecimal top(int axis) {
      return axis == 0 ? x : y;
    }

    /** How far a coordinate lies beyond a value, times w. */
    BigDecimal beyond(int axis, double value) {
      return top(axis).subtract(new BigDecimal(value).multiply(w));
    }

    Coordinate rounded() {
      return new Coordinate(
          x.divide(w, MathContext.DECIMAL128).doubleValue(),
          y.divide(w, MathContext.DECIMAL128).doubleValue());
    }
  }

  /** A vertex, or any other point that doubles can hold. */
  public ExactPoint(double x, double y) {
    this.x = x + 0.0;
    this.y = y + 0.0;
    a = NO_EDGE;
    b = NO_EDGE;
    edgeA = 0;
    edgeB = 0;
    error = 0;
  }

  /** The point where two edges cross. Each is given by its first vertex. */
  public ExactPoint(double[] a, int edgeA, double[] b, int edgeB) {
    Coordinate rounded = roundedCrossing(a, edgeA, b, edgeB);
    x = rounded.x + 0.0;
    y = rounded.y + 0.0;
    this.a = a;
    this.edgeA = edgeA;
    this.b = b;
    this.edgeB = edgeB;
    double size = 0;
    for (int i = 0; i < 4; i++) {
      size = max(size, max(Math.abs(a[2 * edgeA + i]), Math.abs(b[2 * edgeB + i])));
    }
    error = 2 * GeometryParts.noise(size);
  }

  public static ExactPoint vertex(ValidGeometry geometry, int vertex) {
    return new ExactPoint(geometry.x(vertex), geometry.y(vertex));
  }

  /** Where two edges cross, to within {@link GeometryParts#noise}, and in both edges' boxes. */
  public static Coordinate roundedCrossing(double[] a, int edgeA, double[] b, int edgeB) {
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
      return Ratio.ofCrossing(a, edgeA, b, edgeB).rounded();
    }
    return new Coordinate(
        clamp(clamp(x0 + before * (x1 - x0) / whole, x0, x1), u0, u1),
        clamp(clamp(y0 + before * (y1 - y0) / whole, y0, y1), v0, v1));
  }

  public boolean isCrossing() {
    return error > 0;
  }

  /** 1, 0 or -1 as its x (axis 0) or y (axis 1) is above, at or below a value. */
  public int compare(int axis, double value) {
    double difference = (axis == 0 ? x : y) - value;
    return Math.abs(difference) > error || isExact(axis)
        ? (int) Math.signum(difference)
        : ratio().beyond(axis, value).signum();
  }

  public int compare(int axis, ExactPoint other) {
    double value = axis == 0 ? other.x : other.y;
    double difference = (axis == 0 ? x : y) - value;
    if (other.isExact(axis) || Math.abs(difference) > error + other.error) {
      return compare(axis, value);
    }
    if (isExact(axis)) {
      return -other.compare(axis, this);
    }
    if (a == other.a && b == other.b && edgeA == other.edgeA && edgeB == other.edgeB) {
      return 0;
    }
    BigDecimal own = ratio().top(axis).multiply(other.ratio().w);
    return own.compareTo(other.ratio().top(axis).multiply(ratio().w));
  }

  /** By x, then by y. */
  public int compare(ExactPoint other) {
    int order = compare(0, other);
    return order != 0 ? order : compare(1, other);
  }

  /** 1, 0 or -1 as it lies left of, on or right of the line through two points. */
  public int side(double x0, double y0, double x1, double y1) {
    if (!isCrossing()) {
      return Orientation.of(x0, y0, x1, y1, x, y);
    }
    double dx = x1 - x0;
    double dy = y1 - y0;
    double turn = dx * (y - y0) - dy * (x - x0);
    double doubt = error + GeometryParts.noise(Math.abs(x - x0) + Math.abs(y - y0));
    if (Math.abs(turn) > doubt * (Math.abs(dx) + Math.abs(dy))) {
      return turn > 0 ? 1 : -1;
    }
    if (isAlong(a, edgeA, x0, y0, x1, y1) || isAlong(b, edgeB, x0, y0, x1, y1)) {
      return 0;
    }
    BigDecimal left = minus(x1, x0).multiply(ratio().beyond(1, y0));
    return left.compareTo(minus(y1, y0).multiply(ratio().beyond(0, x0)));
  }

  /** Whether it lies on the closed edge. */
  public boolean isOn(ValidGeometry geometry, int from, int to) {
    return compare(0, geometry.x(from)) * compare(0, geometry.x(to)) <= 0
        && compare(1, geometry.y(from)) * compare(1, geometry.y(to)) <= 0
        && side(geometry.x(from), geometry.y(from), geometry.x(to), geometry.y(to)) == 0;
  }

  /** Locates the point in a geometry of one dimension. */
  public Location placeIn(ValidGeometry geometry) {
    if (!isCrossing() && !(geometry instanceof RoundedGeometry)) {
      return Location.of(geometry, x, y);
    }
    if (geometry.isPolygonal()) {
      return new Neighbourhood(this, geometry).place();
    }
    return geometry.anyEdge(box(), (from, to) -> isOn(geometry, from, to))
        ? Location.ON_EDGE
        : Location.OUTSIDE;
  }

  /** Whether the point lies in the geometry or on its boundary. */
  public boolean isIn(ValidGeometry geometry) {
    for (ValidGeometry part : geometry.parts()) {
      if (placeIn(part) != Location.OUTSIDE) {
        return true;
      }
    }
    return false;
  }

  /** Whether it is on the same side of every edge as its rounded coordinates are. */
  public boolean isClearOf(ValidGeometry geometry) {
    double reach = 2 * max(error, geometry.noise());
    return !isCrossing() || Location.isClear(geometry, x, y, reach, reach);
  }

  /** A small box that surely holds it. */
  public Envelope box() {
    return new Envelope(x - error, x + error, y - error, y + error);
  }

  /** A crossing takes a coordinate unchanged from an edge that is parallel to the other axis. */
  private boolean isExact(int axis) {
    return !isCrossing()
        || a[2 * edgeA + axis] == a[2 * edgeA + 2 + axis]
        || b[2 * edgeB + axis] == b[2 * edgeB + 2 + axis];
  }

  private Ratio ratio() {
    if (ratio == null) {
      ratio = Ratio.ofCrossing(a, edgeA, b, edgeB);
    }
    return ratio;
  }

  private static boolean isAlong(
      double[] xy, int edge, double x0, double y0, double x1, double y1) {
    return (Segments.isAt(xy, edge, x0, y0) && Segments.isAt(xy, edge + 1, x1, y1))
        || (Segments.isAt(xy, edge, x1, y1) && Segments.isAt(xy, edge + 1, x0, y0));
  }

  private static BigDecimal run(double[] xy, int edge, int axis) {
    return minus(xy[2 * edge + 2 + axis], xy[2 * edge + axis]);
  }

  private static BigDecimal minus(double a, double b) {
    return new BigDecimal(a).subtract(new BigDecimal(b));
  }
}
