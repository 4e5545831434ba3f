package org.lapwing.model;

import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;

/**
 * What to select: a closed range, optionally cut to an {@link Extent}. Immutable.
 *
 * <p>Coordinates and sizes are in the layer's CRS and its units, x first, but a sector's length and
 * a circle's radius are in metres. Bearings are degrees clockwise from grid north, or true north in
 * a geographic layer.
 */
public final class Range {
  /** The forms that a range takes. */
  public enum Kind {
    /** Nothing but an extent. */
    EXTENT,
    /** A point. */
    POINT,
    /** Any triangle. */
    TRIANGLE,
    /** A triangle with its apex at an observer. */
    SECTOR,
    /** A convex polygon that holds an observer. */
    POLYGON,
    /** A rotated rectangle. */
    ROTATED,
    /** A ray. */
    RAY,
    /** A ray, for which each two-point line stands for its whole line. */
    RAY_AMONG_LINES,
    /** A north-south segment, whose crossings are wanted. */
    TRANSECT,
    /** A disk. */
    CIRCLE,
    /** Any points, lines or polygons. */
    SHAPE
  }

  private static final double FARTHEST = 1e30;
  private static final double[] NO_VIEW = {Double.NaN, Double.NaN, Double.NaN};

  private final Kind kind;
  private final double[] numbers;
  private final @Nullable Coordinate observer;
  private final Extent extent;
  private final int number;

  /** Of a sector or a circle: its bearing, width and length. */
  private final double[] view;

  private @Nullable Extent shape;

  private Range(
      Kind kind,
      double[] numbers,
      @Nullable Coordinate observer,
      Extent extent,
      int number,
      double[] view) {
    this.view = view;
    this.kind = kind;
    this.numbers = numbers;
    this.observer = observer;
    this.extent = extent;
    this.number = number;
  }

  /** Whatever meets an extent, and its ranges in the spans. */
  public static Range of(Extent extent) {
    return new Range(Kind.EXTENT, new double[0], null, extent, 0, NO_VIEW);
  }

  /** Everything that is stacked at a point. */
  public static Range at(double x, double y) {
    return create(Kind.POINT, null, finite(OptionKey.AT, x, y));
  }

  /**
   * A true disk, on the ellipsoid wherever the layer is measured on it. It may cross the
   * antimeridian or hold a pole.
   *
   * @param radius metres; layer units in a layer that has no CRS
   */
  public static Range circle(double x, double y, double radius) {
    finite(OptionKey.CIRCLE, x, y, radius);
    if (radius < 0) {
      throw LapwingException.of(
          "The radius of %s must not be negative. The centre comes first.", OptionKey.CIRCLE);
    }
    double[] view = {Double.NaN, Double.NaN, radius};
    return new Range(Kind.CIRCLE, new double[] {x, y}, null, Extent.everything(), 0, view);
  }

  /** Any points, lines or polygons, in the layer's CRS. An invalid polygon is repaired. */
  public static Range shape(Geometry shape) {
    if (shape.isEmpty()) {
      throw LapwingException.of(
          "The shape of %s is empty. Give a point, a line or a polygon.", OptionKey.IN);
    }
    for (Coordinate vertex : shape.getCoordinates()) {
      finite(OptionKey.IN, vertex.x, vertex.y);
    }
    return shape(Extent.of(shape));
  }

  /** The shape of an extent, in its own CRS. Ranges of spans are given to {@link #within}. */
  public static Range shape(Extent shape) {
    if (!shape.spanRanges().isEmpty()) {
      throw LapwingException.of(
          "%s takes a shape alone. Give %s to the extent that it is cut to.",
          OptionKey.IN, OptionKey.SPAN_RANGE);
    }
    Range range = create(Kind.SHAPE, null, new double[0]);
    range.shape = shape;
    return range;
  }

  /** A triangle. Its corners may come in any order, and may lie in line. */
  public static Range triangle(double x1, double y1, double x2, double y2, double x3, double y3) {
    return create(Kind.TRIANGLE, null, finite(OptionKey.TRIANGLE, x1, y1, x2, y2, x3, y3));
  }

  /**
   * A field of view: the triangle with its apex at (x, y) and two sides of the given length, at the
   * bearing plus and minus half the width.
   *
   * @param width degrees, below 180
   * @param length metres; layer units in a layer that has no CRS
   */
  public static Range sector(double x, double y, double bearing, double width, double length) {
    finite(OptionKey.OBSERVER, x, y);
    finite(OptionKey.SECTOR, bearing, width, length);
    if (width >= 180) {
      throw LapwingException.of(
          "A sector of %s degrees is no triangle: its width must be below 180. Ask for narrower sectors, or give the view with %s.",
          PlainNumbers.of(width), OptionKey.POLYGON);
    }
    if (width < 0 || length < 0) {
      throw LapwingException.of(
          "The width and the range of %s must not be negative. The bearing comes first.",
          OptionKey.SECTOR);
    }
    double reach = Math.abs(x) + Math.abs(y) + length;
    double[] left = RangeGeometry.offset(bearing - width / 2, length, reach);
    double[] right = RangeGeometry.offset(bearing + width / 2, length, reach);
    double[] corners = {x, y, x + right[0], y + right[1], x + left[0], y + left[1]};
    double[] view = {bearing, width, length};
    return new Range(Kind.SECTOR, corners, new Coordinate(x, y), Extent.everything(), 0, view);
  }

  /** A convex polygon that holds the observer at (x, y), inside or on its edge. */
  public static Range polygon(double x, double y, Geometry convex) {
    finite(OptionKey.OBSERVER, x, y);
    for (Coordinate corner : convex.getCoordinates()) {
      finite(OptionKey.POLYGON, corner.x, corner.y);
    }
    Coordinate observer = new Coordinate(x, y);
    return create(Kind.POLYGON, observer, RangeGeometry.convexCorners(convex, observer));
  }

  /** A rectangle turned anticlockwise about its centre (x, y), such as a rotated map view. */
  public static Range rotated(double x, double y, double width, double height, double degrees) {
    finite(OptionKey.ROTATED, x, y, width, height, degrees);
    if (width < 0 || height < 0) {
      throw LapwingException.of(
          "The width and the height of %s must not be negative. The centre comes first.",
          OptionKey.ROTATED);
    }
    double reach = Math.abs(x) + Math.abs(y) + width + height;
    double[] across = RangeGeometry.offset(90 - degrees, width / 2, reach);
    double[] up = RangeGeometry.offset(-degrees, height / 2, reach);
    int[] signs = {-1, -1, 1, -1, 1, 1, -1, 1};
    double[] corners = new double[8];
    Arrays.setAll(
        corners,
        i -> (i % 2 == 0 ? x : y) + (signs[i & ~1] * across[i % 2] + signs[i | 1] * up[i % 2]));
    return create(Kind.ROTATED, null, corners);
  }

  /** The ray from (x, y) at a bearing. */
  public static Range ray(double x, double y, double bearing) {
    finite(OptionKey.RAY, x, y, bearing);
    double[] direction = RangeGeometry.offset(bearing, 1, 0);
    return create(Kind.RAY, null, new double[] {x, y, direction[0], direction[1]});
  }

  /** The same ray, for which each two-point line stands for its whole line, as bearings do. */
  public static Range rayAmongLines(double x, double y, double bearing) {
    return create(Kind.RAY_AMONG_LINES, null, ray(x, y, bearing).numbers);
  }

  /** The north-south segment at x between two values of y, in either order. */
  public static Range transect(double x, double y1, double y2) {
    return create(
        Kind.TRANSECT, null, finite(OptionKey.TRANSECT, x, Math.min(y1, y2), x, Math.max(y1, y2)));
  }

  /** Only the part of this range in an extent, and only features in that extent's span ranges. */
  public Range within(Extent value) {
    return copy(value, number);
  }

  /** With a number from 1, which written rows carry in their column {@code query}. */
  public Range withNumber(int value) {
    return copy(extent, value);
  }

  /** 0 if it has none. */
  public int number() {
    return number;
  }

  /** Its form. */
  public Kind kind() {
    return kind;
  }

  /**
   * Its corners as x, y, x, y. For a ray: its start, and then its direction. For a circle: its
   * centre. None for a shape. Those of a sector and a ray are as in a plane whose unit is the
   * metre.
   */
  public double[] coordinates() {
    return numbers.clone();
  }

  /** A sector's bearing; NaN for another range. */
  public double bearing() {
    return view[0];
  }

  /** A sector's width in degrees; NaN for another range. */
  public double width() {
    return view[1];
  }

  /** The length of a sector's sides, or a circle's radius; NaN for another range. */
  public double length() {
    return view[2];
  }

  /** The observer of a sector or a polygon. */
  public Optional<Coordinate> observer() {
    return Optional.ofNullable(observer).map(Coordinate::copy);
  }

  /** What {@link #shape(Extent)} was given; empty for another range. */
  public Optional<Extent> shape() {
    return Optional.ofNullable(shape);
  }

  /** The extent that it is cut to. */
  public Extent extent() {
    return extent;
  }

  @Override
  public String toString() {
    return kind + " " + (numbers.length == 0 ? shape().orElse(extent) : PlainNumbers.of(numbers));
  }

  private Range copy(Extent newExtent, int newNumber) {
    Range copy = new Range(kind, numbers, observer, newExtent, newNumber, view);
    copy.shape = shape;
    return copy;
  }

  private static Range create(Kind kind, @Nullable Coordinate observer, double[] numbers) {
    return new Range(kind, numbers, observer, Extent.everything(), 0, NO_VIEW);
  }

  private static double[] finite(OptionKey option, double... values) {
    for (double value : values) {
      if (!(Math.abs(value) <= FARTHEST)) {
        throw LapwingException.of(
            "%s needs numbers between -1e30 and 1e30, not %s.", option, value);
      }
    }
    return values;
  }
}
