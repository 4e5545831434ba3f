package org.lapwing.internal.crs.transform;

import static java.util.Objects.requireNonNull;
import static org.lapwing.internal.geom.repair.GeometryRepairer.makeValid;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.crs.Crs;
import org.lapwing.internal.crs.antimeridian.LongitudeRange;
import org.lapwing.internal.crs.definition.Definition;
import org.lapwing.internal.crs.projection.Cylindrical;
import org.lapwing.internal.crs.projection.Projection;
import org.lapwing.internal.geom.GeometryBuilder;
import org.lapwing.internal.geom.GeometryParts;
import org.lapwing.internal.geom.Jts;
import org.lapwing.internal.geom.PackedGeometry;
import org.locationtech.jts.algorithm.Distance;
import org.locationtech.jts.algorithm.PointLocation;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;

/**
 * A projection together with the way in which its map is cut. Thread-safe. There are three kinds:
 *
 * <ul>
 *   <li>On a cylindrical map, x is proportional to longitude, and continues past the map's edge.
 *   <li>A torn map, such as a conic or Mollweide's, ends at the meridian opposite its central one.
 *   <li>On a seamless map, such as an azimuthal one, a path may cross any meridian and circle a
 *       pole.
 * </ul>
 */
final class MapPlane {
  /** Longitude and latitude in degrees, on any datum. */
  static final MapPlane DEGREES = new MapPlane(requireNonNull(Crs.WGS84.definition()));

  static final double EARTH_RADIUS = 6.4e6;

  /**
   * Longitudes are kept just inside a torn map, so that rounding cannot move them to its other
   * edge.
   */
  private static final double EDGE = Math.PI - 2e-13;

  /** Programs differ by less than this on where a map's edge lies. */
  private static final double EDGE_METRES = 100;

  private static final double ROUNDING_METRES = 0.01;

  /** A ring that comes nearer than this to a pole runs through it. */
  private static final double AT_POLE_METRES = 0.0128;

  /**
   * The range of x in which a cylindrical map shows the globe once, or null for the other kinds.
   */
  final @Nullable LongitudeRange range;

  /** The longitudes from one edge of a torn map to the other, or null for the other kinds. */
  final @Nullable LongitudeRange tear;

  /** The metres in a unit. On a cylindrical map they are measured along the equator. */
  final double unit;

  final boolean mirrored;
  final Projection projection;
  private final double meridian;
  private final Map<Double, PackedGeometry> outlines = new ConcurrentHashMap<>();

  MapPlane(Definition crs) {
    projection = Projection.of(crs);
    meridian = crs.radians(Definition.LONGITUDE);
    mirrored = crs.isMirrored();
    range = Cylindrical.covers(crs) ? LongitudeRange.of(crs) : null;
    unit = range == null ? crs.unit : 2 * Math.PI * EARTH_RADIUS / range.circle();
    double apart =
        metres(projection.image(meridian - EDGE, 0.5), projection.image(meridian + EDGE, 0.5));
    tear =
        range == null && apart > EARTH_RADIUS / 10
            ? new LongitudeRange(Math.toDegrees(meridian) - 180, 360, -90, 90)
            : null;
  }

  /**
   * Whether longitudes that differ by whole turns have the same image, with no edge between them.
   */
  boolean isSeamless() {
    return range == null && tear == null;
  }

  /** Projects a longitude and latitude in radians, in place. */
  void forward(double[] point) {
    if (tear == null) {
      projection.forward(point);
      return;
    }
    double east = Projection.normalize(point[0] - meridian);
    double latitude = point[1];
    point[0] = meridian + Projection.clamp(east, EDGE);
    projection.forward(point);
    if (!Double.isNaN(point[0])) {
      return;
    }
    // On the very edge near a pole, a formula's rounding may put a place off the map.
    double inset = Math.min(1, ROUNDING_METRES / EARTH_RADIUS / Math.cos(latitude));
    if (Math.abs(east) > Math.PI - inset) {
      point[0] = meridian + Math.copySign(Math.PI - inset, east);
      point[1] = latitude;
      projection.forward(point);
    }
  }

  /** Converts a point to radians, in place. On a torn map, longitudes run from edge to edge. */
  void inverse(double[] point) {
    double x = point[0];
    double y = point[1];
    projection.inverse(point);
    if (tear != null && Double.isNaN(point[0] + point[1])) {
      // A vertex on the edge of a world map may have been rounded outwards.
      double[] centre = projection.image(meridian, 0);
      point[0] = x + Math.copySign(ROUNDING_METRES / unit, centre[0] - x);
      point[1] = y + Math.copySign(ROUNDING_METRES / unit, centre[1] - y);
      projection.inverse(point);
    }
    if (tear == null || !(Math.abs(point[0] - meridian) > Math.PI / 2)) {
      return;
    }
    double[] given = {x, y};
    double[] tried = {Math.IEEEremainder(point[0] - meridian, 2 * Math.PI), -EDGE, EDGE};
    point[0] = Double.NaN;
    for (int i = 0; i < tried.length && Double.isNaN(point[0]); i++) {
      double[] back = {meridian + tried[i], point[1], 0};
      forward(back);
      if (metres(back, given) < EDGE_METRES) {
        point[0] = meridian + tried[i];
      }
    }
  }

  /**
   * Adds a margin of about this many metres or more. On a cylindrical map it stops at the poles.
   */
  Envelope widen(Envelope box, double metres) {
    Envelope wider = new Envelope(box);
    if (range == null) {
      wider.expandBy(metres / unit);
      return wider;
    }
    double step = metres / EARTH_RADIUS;
    double south = Math.max(-Math.PI / 2, latitude(box.getMinY(), range) - step);
    double north = Math.min(Math.PI / 2, latitude(box.getMaxY(), range) + step);
    double room = Math.max(0, range.circle() - box.getWidth()) / 2;
    wider.expandBy(Math.min(room, metres / unit / Math.cos(Math.max(-south, north))), 0);
    return new Envelope(
        wider.getMinX(),
        wider.getMaxX(),
        projection.image(0, south)[1],
        projection.image(0, north)[1]);
  }

  private double latitude(double y, LongitudeRange cylindrical) {
    return projection
        .place(0, Math.max(cylindrical.southPole(), Math.min(cylindrical.northPole(), y)))[1];
  }

  /**
   * The part of the plane that shows the Earth, or empty if that is not known. The tolerance is in
   * metres, and is taken to be at least a centimetre.
   */
  PackedGeometry outline(double tolerance) {
    if (range != null) {
      double far = (Cylindrical.MAX_TURNS + 1) * range.circle();
      return GeometryParts.box(new Envelope(-far, far, range.southPole(), range.northPole()));
    }
    return tear == null
        ? PackedGeometry.EMPTY
        : outlines.computeIfAbsent(Math.max(ROUNDING_METRES, tolerance), this::traceOutline);
  }

  private PackedGeometry traceOutline(double tolerance) {
    LongitudeRange edges = requireNonNull(tear);
    Envelope globe = new Envelope(edges.west(), edges.east(), lastParallel(-1), lastParallel(1));
    PackedGeometry outline =
        new EdgeFollower(DEGREES, point -> {}, this, tolerance).follow(GeometryParts.box(globe));
    return outline == null ? PackedGeometry.EMPTY : makeValid(outline);
  }

  /** The outline stops short of a pole that lies at infinity, or that a conic draws as an arc. */
  private double lastParallel(int side) {
    double pole = side * Math.PI / 2;
    double bend =
        Math.abs(projection.image(meridian, pole)[1] - projection.image(meridian + 1, pole)[1])
            * unit;
    return side * (!Double.isFinite(bend) ? 60 : bend > 1 ? 89.99 : 90);
  }

  /** Whether a path is a ring round the North Pole (side 1) or the South Pole (side -1). */
  boolean enclosesPole(PackedGeometry geometry, int path, int side) {
    double[] image = projection.image(0, side * Math.PI / 2);
    Coordinate pole = new Coordinate(image[0], image[1]);
    if (!geometry.role(path).isRing() || !GeometryParts.envelope(geometry, path).covers(pole)) {
      return false;
    }
    Coordinate[] ring =
        Jts.geometry(new GeometryBuilder().addPath(geometry, path).build()).getCoordinates();
    return PointLocation.isInRing(pole, ring)
        && Distance.pointToSegmentString(pole, ring) * unit > AT_POLE_METRES;
  }

  private double metres(double[] a, double[] b) {
    return Math.hypot(a[0] - b[0], a[1] - b[1]) * unit;
  }
}
