package org.lapwing.internal.crs.transform;

import static java.util.Objects.requireNonNull;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.crs.Crs;
import org.lapwing.internal.crs.antimeridian.LongitudeRange;
import org.lapwing.internal.crs.antimeridian.SeamCutter;
import org.lapwing.internal.crs.definition.Definition;
import org.lapwing.internal.crs.projection.Cylindrical;
import org.lapwing.internal.crs.projection.Projection;
import org.lapwing.internal.geom.Jts;
import org.lapwing.internal.geom.PackedGeometry;
import org.locationtech.jts.geom.Envelope;

/**
 * A projection, and how its plane lies on the globe. Thread-safe. There are three kinds:
 *
 * <ul>
 *   <li>A cylinder: x is in proportion to longitude, and runs on past the edge of the map.
 *   <li>A torn map, such as a conic or Mollweide's: it ends at the meridian opposite its own.
 *   <li>Any other, such as an azimuthal map: a path may cross every meridian, and circle a pole.
 * </ul>
 */
public final class MapPlane {
  /** Longitude and latitude in degrees, on any datum. */
  public static final MapPlane DEGREES = new MapPlane(requireNonNull(Crs.WGS84.definition()));

  public static final double EARTH_RADIUS = 6.4e6;

  /** A vertex is kept this far within a torn map, so that rounding cannot change its side. */
  private static final double EDGE = Math.PI - 2e-13;

  /** Programs differ by less than this on where a map's edge lies. */
  private static final double EDGE_METRES = 100;

  private static final double ROUNDING_METRES = 0.01;

  /** The range of x that a cylinder's map covers once; null for the other kinds. */
  public final @Nullable LongitudeRange range;

  /** The degrees from one edge of a torn map to the other; null for the other kinds. */
  public final @Nullable LongitudeRange tear;

  /** The metres in a unit; in a cylinder, along the equator. */
  public final double unit;

  private final Projection projection;
  private final double meridian;
  private final Map<Double, PackedGeometry> outlines = new ConcurrentHashMap<>();

  public MapPlane(Definition crs) {
    projection = Projection.of(crs);
    meridian = crs.radians(Definition.LONGITUDE);
    range = projection instanceof Cylindrical cylinder ? cylinder.longitudes() : null;
    unit = range == null ? crs.unit : 2 * Math.PI * EARTH_RADIUS / range.circle;
    double apart = metres(image(meridian - EDGE, 0.5), image(meridian + EDGE, 0.5));
    tear =
        range == null && apart > EARTH_RADIUS / 10
            ? new LongitudeRange(Math.toDegrees(meridian) - 180, 360, -90, 90)
            : null;
  }

  /** Whether longitudes go round and round in it, so that only their remainders count. */
  public boolean isRound() {
    return range == null && tear == null;
  }

  /** From radians, in place. */
  public void forward(double[] point) {
    if (tear == null) {
      projection.forward(point);
      return;
    }
    double east = Projection.normalize(point[0] - meridian);
    double latitude = point[1];
    point[0] = meridian + Math.max(-EDGE, Math.min(EDGE, east));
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

  /** To radians, in place. In a torn map, longitudes run from one edge to the other. */
  public void inverse(double[] point) {
    double x = point[0];
    double y = point[1];
    projection.inverse(point);
    if (tear != null && Double.isNaN(point[0] + point[1])) {
      // A vertex on the edge of a world map may have been rounded outwards.
      double[] centre = image(meridian, 0);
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

  /** Where a longitude and latitude in radians lie; NaN if nowhere. */
  public double[] image(double longitude, double latitude) {
    double[] point = {longitude, latitude, 0};
    projection.forward(point);
    return point;
  }

  /** Whether it shows the ground in a mirror, as a map with a southing and westing does. */
  public boolean isMirrored() {
    double votes = 0;
    for (double latitude = -1.5; latitude < 1.5; latitude += 0.1) {
      double[] at = image(meridian, latitude);
      double[] east = image(meridian + 1e-4, latitude);
      double[] north = image(meridian, latitude + 1e-4);
      double turn = (east[0] - at[0]) * (north[1] - at[1]) - (east[1] - at[1]) * (north[0] - at[0]);
      votes += Double.isNaN(turn) ? 0 : Math.signum(turn);
    }
    return votes < 0;
  }

  /** A box with a margin of at least about so many metres. A cylinder's ends at the poles. */
  public Envelope widen(Envelope box, double metres) {
    Envelope wider = new Envelope(box);
    if (range == null) {
      wider.expandBy(metres / unit);
      return wider;
    }
    double step = metres / EARTH_RADIUS;
    double south = Math.max(-Math.PI / 2, latitude(box.getMinY(), range) - step);
    double north = Math.min(Math.PI / 2, latitude(box.getMaxY(), range) + step);
    double room = Math.max(0, range.circle - box.getWidth()) / 2;
    wider.expandBy(Math.min(room, metres / unit / Math.cos(Math.max(-south, north))), 0);
    return new Envelope(wider.getMinX(), wider.getMaxX(), image(0, south)[1], image(0, north)[1]);
  }

  private double latitude(double y, LongitudeRange cylinder) {
    double[] point = {0, Math.max(cylinder.southPole, Math.min(cylinder.northPole, y)), 0};
    projection.inverse(point);
    return point[1];
  }

  /**
   * The part of the plane that shows the Earth, to within so many metres or a centimetre; empty if
   * that is not known.
   */
  public PackedGeometry outline(double tolerance) {
    if (range != null) {
      double far = (LongitudeRange.MAX_TURNS + 1) * range.circle;
      return box(new Envelope(-far, far, range.southPole, range.northPole));
    }
    return tear == null
        ? PackedGeometry.EMPTY
        : outlines.computeIfAbsent(Math.max(ROUNDING_METRES, tolerance), this::traceOutline);
  }

  private PackedGeometry traceOutline(double tolerance) {
    LongitudeRange edges = requireNonNull(tear);
    Envelope globe = new Envelope(edges.west(), edges.east(), lastParallel(-1), lastParallel(1));
    PackedGeometry outline =
        new EdgeFollower(DEGREES, point -> {}, this, tolerance).follow(box(globe));
    return outline == null ? PackedGeometry.EMPTY : SeamCutter.valid(outline);
  }

  /** A conic has a pole at infinity, or draws it as an arc whose chords lie off the map. */
  private double lastParallel(int side) {
    double pole = side * Math.PI / 2;
    double bend = Math.abs(image(meridian, pole)[1] - image(meridian + 1, pole)[1]) * unit;
    return side * (!Double.isFinite(bend) ? 60 : bend > 1 ? 89.99 : 90);
  }

  public static PackedGeometry box(Envelope box) {
    return Jts.shape(Jts.FACTORY.toGeometry(box));
  }

  private double metres(double[] a, double[] b) {
    return Math.hypot(a[0] - b[0], a[1] - b[1]) * unit;
  }
}
