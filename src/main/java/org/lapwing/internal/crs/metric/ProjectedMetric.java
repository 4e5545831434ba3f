package org.lapwing.internal.crs.metric;

import org.lapwing.internal.crs.definition.Definition;
import org.lapwing.internal.crs.definition.Ellipsoid;
import org.lapwing.internal.crs.projection.Projection;
import org.lapwing.internal.geom.GeometryBuilder;
import org.lapwing.internal.geom.GeometryParts;
import org.lapwing.internal.geom.Jts;
import org.lapwing.internal.geom.LocalScale;
import org.lapwing.internal.geom.Metric;
import org.lapwing.internal.geom.PackedGeometry;
import org.lapwing.model.Surface;
import org.locationtech.jts.algorithm.PointLocation;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.math.Vector3D;

/**
 * Measures on the ellipsoid, with edges straight in any projection. What lies off the map has no
 * area.
 *
 * <p>A small ring has its planar area times the scale at its centre. A large one is followed in
 * short pieces on the sphere of equal areas, where the triangles from one apex add up to its area,
 * across the antimeridian and round a pole too.
 */
final class ProjectedMetric extends Metric {
  private static final double SMALL_METRES = 500;
  private static final double STEP_METRES = 100;
  private static final double PIECE_METRES = 10_000;
  private static final int MOST_PIECES = 8192;
  private static final int BISECTIONS = 40;

  /** Distortion is sampled at points this far apart, on a grid of at most 33 by 33. */
  private static final double SAMPLE_METRES = 100_000;

  private static final int MOST_SAMPLES = 32;

  /** Keeps a scale above zero at a pole that is drawn as a line. */
  private static final double LEAST_SCALE = 1e-9;

  /**
   * The apex for very large rings. A triangle is undefined if the ring passes through the antipode
   * of its apex, and a ring round a world map may pass through the antipode of its own first
   * vertex. The antipode of this unit vector lies on no meridian or parallel that maps are cut
   * along.
   */
  private static final Vector3D FAR_APEX = new Vector3D(2 / 7.0, 3 / 7.0, 6 / 7.0);

  private final Projection projection;
  private final Ellipsoid ellipsoid;
  private final double unit;
  private final int handedness;

  /** The false origin. A straight line from it to any point of the map stays on the map. */
  private final double[] centre;

  ProjectedMetric(Definition crs, Projection projection) {
    this.projection = projection;
    ellipsoid = crs.ellipsoid;
    unit = crs.unit;
    handedness = crs.isMirrored() ? -1 : 1;
    centre =
        new double[] {
          crs.parameter(Definition.EASTING) / unit, crs.parameter(Definition.NORTHING) / unit
        };
    crs.axes.toStored(centre);
  }

  /**
   * Whether planar areas are off by at least this share at some place in a box. For a share of 0,
   * that is whether some of the box lies on the map.
   */
  boolean distorts(Envelope box, double share) {
    int across = samples(box.getWidth());
    int up = samples(box.getHeight());
    for (int i = 0; i <= across; i++) {
      for (int j = 0; j <= up; j++) {
        double x = box.getMinX() + box.getWidth() * i / across;
        double y = box.getMinY() + box.getHeight() * j / up;
        if (Math.abs(unit * unit / differences(x, y).area() - 1) >= share) {
          return true;
        }
      }
    }
    return false;
  }

  private int samples(double side) {
    return (int) Math.min(MOST_SAMPLES, 1 + side * unit / SAMPLE_METRES);
  }

  @Override
  public LocalScale scaleAt(double x, double y) {
    LocalScale scale = differences(x, y);
    // At or beyond the map's edge, use the nearest scale on the way to the centre.
    double distance = Math.hypot(x - centre[0], y - centre[1]);
    for (double back = STEP_METRES / unit; Double.isNaN(scale.area()); back *= 2) {
      double share = 1 - back / distance;
      if (!(share > 0 && share < 1)) {
        return new LocalScale(unit, 0, unit);
      }
      scale = differences(centre[0] + share * (x - centre[0]), centre[1] + share * (y - centre[1]));
    }
    return scale;
  }

  /** The scale by central differences; NaN within a step of the map's edge. */
  private LocalScale differences(double x, double y) {
    double step = STEP_METRES / unit;
    Vector3D alongX =
        geocentric(projection.place(x + step, y))
            .subtract(geocentric(projection.place(x - step, y)));
    Vector3D alongY =
        geocentric(projection.place(x, y + step))
            .subtract(geocentric(projection.place(x, y - step)));
    double lengthX = Math.max(LEAST_SCALE, alongX.length());
    double shear = alongX.dot(alongY) / lengthX;
    double across = Math.max(LEAST_SCALE, Math.sqrt(Math.abs(alongY.dot(alongY) - shear * shear)));
    return new LocalScale(lengthX / (2 * step), shear / (2 * step), across / (2 * step));
  }

  @Override
  public double ringArea(PackedGeometry geometry, int ring) {
    int start = geometry.start(ring);
    int end = geometry.end(ring);
    Envelope box = GeometryParts.envelope(geometry, ring);
    double planar = PLANAR.ringArea(geometry, ring);
    double size = Math.max(box.getWidth(), box.getHeight()) * unit;
    if (size < SMALL_METRES) {
      double area = planar * differences(box.centre().x, box.centre().y).area();
      if (!Double.isNaN(area)) {
        return area;
      }
    }
    Vector3D last = onSphere(geometry.x(start), geometry.y(start));
    Vector3D apex = size < ellipsoid.radius ? last : FAR_APEX;
    double excess = 0;
    for (int from = start; from < end; from++) {
      int to = from + 1 < end ? from + 1 : start;
      double dx = geometry.x(to) - geometry.x(from);
      double dy = geometry.y(to) - geometry.y(from);
      int pieces = pieces(dx, dy);
      for (int piece = 1; piece <= pieces; piece++) {
        double t = (double) piece / pieces;
        double half = t - 0.5 / pieces;
        Vector3D middle = onSphere(geometry.x(from) + half * dx, geometry.y(from) + half * dy);
        Vector3D next = onSphere(geometry.x(from) + t * dx, geometry.y(from) + t * dy);
        // A piece bulges like a parabola, which holds 4/3 of its triangle.
        excess += excess(apex, last, next) + excess(last, middle, next) * 4 / 3;
        last = next;
      }
    }
    double globe = 4 * Math.PI * ellipsoid.authalicRadiusSquared();
    double smaller = Math.IEEEremainder(excess / (4 * Math.PI), 1);
    // A ring divides the globe in two. It encloses the larger part if it runs the wrong way
    // round the smaller one, or if the smaller one is only the cut of a world map.
    boolean larger =
        Math.abs(planar) * unit * unit > globe / 8
            && (Math.abs(smaller) < 1e-6
                ? holdsCentre(geometry, ring)
                : smaller * planar * handedness < 0);
    return globe * (larger ? 1 - Math.abs(smaller) : smaller);
  }

  private boolean holdsCentre(PackedGeometry geometry, int ring) {
    PackedGeometry alone = new GeometryBuilder().addPath(geometry, ring).build();
    return PointLocation.isInRing(
        new Coordinate(centre[0], centre[1]), Jts.geometry(alone).getCoordinates());
  }

  @Override
  public double edgeLength(double x, double y, double dx, double dy) {
    int pieces = pieces(dx, dy);
    Vector3D last = geocentric(nearestPlace(x, y));
    double sum = 0;
    for (int piece = 1; piece <= pieces; piece++) {
      Vector3D next = geocentric(nearestPlace(x + dx * piece / pieces, y + dy * piece / pieces));
      sum += next.subtract(last).length();
      last = next;
    }
    return sum;
  }

  private int pieces(double dx, double dy) {
    return (int)
        Math.min(MOST_PIECES, Math.ceil(Math.sqrt(dx * dx + dy * dy) * unit / PIECE_METRES));
  }

  /** A point off the map gets the place at which the line to it from the centre leaves the map. */
  private double[] nearestPlace(double x, double y) {
    double[] place = projection.place(x, y);
    if (!Double.isNaN(place[0] + place[1])) {
      return place;
    }
    double inside = 0;
    double step = 1;
    for (int i = 0; i < BISECTIONS; i++) {
      step /= 2;
      double share = inside + step;
      double[] tried =
          projection.place(
              centre[0] + share * (x - centre[0]), centre[1] + share * (y - centre[1]));
      if (!Double.isNaN(tried[0] + tried[1])) {
        inside = share;
        place = tried;
      }
    }
    return place;
  }

  private Vector3D geocentric(double[] place) {
    ellipsoid.toGeocentric(place);
    return new Vector3D(place[0], place[1], place[2]);
  }

  /** The unit vector of a point on the sphere of equal areas. */
  private Vector3D onSphere(double x, double y) {
    double[] place = nearestPlace(x, y);
    double latitude = ellipsoid.authalic(place[1]);
    double cos = Math.cos(latitude);
    return new Vector3D(cos * Math.cos(place[0]), cos * Math.sin(place[0]), Math.sin(latitude));
  }

  /** The signed area of a triangle on the unit sphere (Van Oosterom and Strackee, 1983). */
  private static double excess(Vector3D a, Vector3D b, Vector3D c) {
    double volume = a.dot(SurfaceDistance.cross(b.subtract(a), c.subtract(b)));
    return 2 * Math.atan2(volume, 1 + a.dot(b) + b.dot(c) + c.dot(a));
  }

  @Override
  public boolean variesWithX() {
    return true;
  }

  @Override
  public Surface surface() {
    return Surface.ELLIPSOID;
  }
}
