package org.lapwing.model;

import java.util.Collections;
import java.util.Date;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.geotools.api.geometry.Bounds;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.geometry.jts.ReferencedEnvelope;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.axes.AxisOrder;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.opengis.metadata.extent.GeographicBoundingBox;

/**
 * Where to look: a closed rectangle or any other shape, and optionally a closed range in each of
 * the layer's spans. Immutable.
 *
 * <p>In numbers and JTS objects, x (easting, longitude) comes first. A GeoTools or GeoAPI envelope
 * is in the axis order of its own CRS. An extent without a CRS is in the layer's; in another, its
 * sides are straight in that one. In degrees, a {@code minX} above {@code maxX} crosses the
 * antimeridian.
 */
public final class Extent {
  private static final double FAR = Double.POSITIVE_INFINITY;
  private static final Extent EVERYTHING = of(-FAR, -FAR, FAR, FAR);

  private final double minX;
  private final double minY;
  private final double maxX;
  private final double maxY;
  private String name = "";
  private @Nullable Geometry shape;
  private @Nullable String crsText;
  private @Nullable CoordinateReferenceSystem crs;
  private Map<Integer, SpanRange> spanRanges = Map.of();

  private Extent(double minX, double minY, double maxX, double maxY) {
    this.minX = minX;
    this.minY = minY;
    this.maxX = maxX;
    this.maxY = maxY;
  }

  /** The whole layer. */
  public static Extent everything() {
    return EVERYTHING;
  }

  /** A rectangle, which may be as thin as a line or a point. */
  public static Extent of(double minX, double minY, double maxX, double maxY) {
    Extent extent = new Extent(minX, minY, maxX, maxY);
    if (Double.isNaN(minX) || Double.isNaN(minY) || Double.isNaN(maxX) || Double.isNaN(maxY)) {
      throw new LapwingException("The extent " + extent + " needs four numbers.");
    }
    if (minY > maxY) {
      throw new LapwingException(
          "The extent "
              + extent
              + " is reversed: YMIN is above YMAX. The order is XMIN,YMIN,XMAX,YMAX.");
    }
    return extent;
  }

  /** From a JTS envelope. */
  public static Extent of(Envelope box) {
    if (box.isNull()) {
      throw new LapwingException("The extent is empty. Use Extent.everything() for a whole layer.");
    }
    return box instanceof Bounds bounds
        ? of(bounds)
        : of(box.getMinX(), box.getMinY(), box.getMaxX(), box.getMaxY());
  }

  /** A zone, a route or any other geometry, as it is and not as the box round it. */
  public static Extent of(Geometry shape) {
    Extent extent = of(shape.getEnvelopeInternal());
    extent.shape = shape.copy();
    return extent;
  }

  /** From a GeoTools envelope, with its CRS. */
  public static Extent of(ReferencedEnvelope box) {
    return of((Envelope) box);
  }

  /** From GeoTools bounds, with their CRS. */
  public static Extent of(Bounds box) {
    CoordinateReferenceSystem system = box.getCoordinateReferenceSystem();
    int x = system != null && AxisOrder.hasYFirst(system) ? 1 : 0;
    return of(box.getMinimum(x), box.getMinimum(1 - x), box.getMaximum(x), box.getMaximum(1 - x))
        .in(system);
  }

  /** From a GeoAPI envelope, with its CRS. */
  public static Extent of(org.opengis.geometry.Envelope box) {
    double[] low = box.getLowerCorner().getCoordinate();
    double[] high = box.getUpperCorner().getCoordinate();
    var crs = box.getCoordinateReferenceSystem();
    int x = crs != null && AxisOrder.hasYFirst(crs) ? 1 : 0;
    Extent extent = of(low[x], low[1 - x], high[x], high[1 - x]);
    if (crs == null) {
      return extent;
    }
    return extent.withCrs(
        crs.getIdentifiers().stream()
            .filter(id -> "EPSG".equalsIgnoreCase(id.getCodeSpace()))
            .map(id -> "EPSG:" + id.getCode())
            .findFirst()
            .orElseGet(crs::toWKT));
  }

  /** From GeoAPI's longitudes and latitudes, taken as WGS 84. */
  public static Extent of(GeographicBoundingBox box) {
    return of(
            box.getWestBoundLongitude(),
            box.getSouthBoundLatitude(),
            box.getEastBoundLongitude(),
            box.getNorthBoundLatitude())
        .withCrs("EPSG:4326");
  }

  /** The same numbers in another CRS, such as {@code EPSG:4326}. */
  public Extent withCrs(String code) {
    Extent copy = copy();
    copy.crsText = code;
    copy.crs = null;
    return copy;
  }

  /** With a name, which the rows of a question about many extents carry. */
  public Extent withName(String newName) {
    Extent copy = copy();
    copy.name = newName;
    return copy;
  }

  /**
   * Only what lies in a closed range of one of the layer's spans. An end is a number, a date, a
   * time, text that holds one, or null for an open end. A date as the upper end covers its whole
   * day.
   *
   * @param span the span's position among those of {@link LayerOptions#withSpan}, from 0
   */
  public Extent withSpanRange(int span, @Nullable Object from, @Nullable Object to) {
    Map<Integer, SpanRange> ranges = new TreeMap<>(spanRanges);
    ranges.put(span, new SpanRange(text(from), text(to)));
    Extent copy = copy();
    copy.spanRanges = Collections.unmodifiableMap(ranges);
    return copy;
  }

  /** The west edge. */
  public double minX() {
    return minX;
  }

  /** The south edge. */
  public double minY() {
    return minY;
  }

  /** The east edge. */
  public double maxX() {
    return maxX;
  }

  /** The north edge. */
  public double maxY() {
    return maxY;
  }

  /** The geometry, if it was made from one. The four edges are then those of its box. */
  public Optional<Geometry> shape() {
    return Optional.ofNullable(shape).map(Geometry::copy);
  }

  /** Whether the rectangle is the whole plane. */
  public boolean isEverywhere() {
    return minX == -FAR && minY == -FAR && maxX == FAR && maxY == FAR;
  }

  /** Empty if it has none. */
  public String name() {
    return name;
  }

  /** The CRS, if it was given as text. */
  public Optional<String> crsCode() {
    return Optional.ofNullable(crsText);
  }

  /** The CRS, if it came with a GeoTools envelope. */
  public Optional<CoordinateReferenceSystem> crs() {
    return Optional.ofNullable(crs);
  }

  /** The ranges, by the position of their span. */
  public Map<Integer, SpanRange> spanRanges() {
    return spanRanges;
  }

  /** {@code XMIN,YMIN,XMAX,YMAX}. */
  @Override
  public String toString() {
    return PlainNumbers.of(minX, minY, maxX, maxY);
  }

  private Extent in(@Nullable CoordinateReferenceSystem system) {
    Extent copy = copy();
    copy.crs = system;
    return copy;
  }

  private Extent copy() {
    Extent copy = new Extent(minX, minY, maxX, maxY);
    copy.name = name;
    copy.shape = shape;
    copy.crsText = crsText;
    copy.crs = crs;
    copy.spanRanges = spanRanges;
    return copy;
  }

  private static String text(@Nullable Object end) {
    if (end instanceof Date time && !(end instanceof java.sql.Date)) {
      return time.toInstant().toString();
    }
    return end == null ? "" : end.toString();
  }

  /** The ends of a closed range in a span, as text. An empty end is open. */
  public static final class SpanRange {
    private final String from;
    private final String to;

    private SpanRange(String from, String to) {
      this.from = from;
      this.to = to;
    }

    /** The lower end. */
    public String from() {
      return from;
    }

    /** The upper end. */
    public String to() {
      return to;
    }
  }
}
