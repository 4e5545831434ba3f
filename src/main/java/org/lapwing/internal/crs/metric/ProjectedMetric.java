package org.lapwing.internal.crs.metric;

import org.lapwing.internal.crs.definition.Definition;
import org.lapwing.internal.crs.definition.Ellipsoid;
import org.lapwing.internal.crs.projection.Projection;
import org.lapwing.internal.geom.LocalScale;
import org.lapwing.internal.geom.Metric;
import org.lapwing.internal.geom.PackedGeometry;
import org.lapwing.model.Surface;
import org.locationtech.jts.geom.Envelope;

/**
 * Measures on the ellipsoid, with edges straight in any projection. What lies off the map has no
 * area.
 *
 * <p>A small ring has its planar area times the scale at its centre. A large one is followed in
 * short pieces on the sphere of equal areas, where the triangles from one apex add up to its area,
 * across the antimeridian and round a pole too.
 */
public final class ProjectedMetric extends Metric {
  private static final double SMALL_METRES = 500;
  private static final double STEP_METRES = 100;
  private static final double PIECE_METRES = 10_000;
  private static final int MOST_PIECES = 8192;
  private static final int BISECTIONS = 40;

  /** The distortion of areas is judged at points this far apart, or on a grid of 33 by 33. */
  private static final double SAMPLE_METRES = 100_000;

  private static final int MOST_SAMPLES = 32;

  /** Keeps a scale above zero at a pole that is drawn as a line. */
  private static final double LEAST_SCALE = 1e-9;

  /**
   * A triangle is undefined where the ring passes opposite its apex, as a world map's may do to its
   * own first vertex. Opposite this unit vector lies no meridian or parallel that a map favours.
   */
  private static final double[] FAR_APEX = {2 / 7.0, 3 / 7.0, 6 / 7.0};

  private final Projection projection;
  private final Ellipsoid ellipsoid;
  private final double unit;

  /** A point from which the whole map is in sight. */
  private final double[] centre;

  public ProjectedMetric(Definition crs, Projection projection) {
    this.projection = projection;
    ellipsoid = crs.ellipsoid;
    unit = crs.unit;
    centre =
        new double[] {
          crs.parameter(Definition.EASTING) / unit, crs.parameter(Definition.NORTHING) / unit
        };
    crs.axes.store(centre);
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
    // At the map's edge and beyond it, the nearest scale on the way to the centre stands in.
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
    double[] alongX = minus(geocentric(place(x + step, y)), geocentric(place(x - step, y)));
    double[] alongY = minus(geocentric(place(x, y + step)), geocentric(place(x, y - step)));
    double lengthX = Math.max(LEAST_SCALE, Math.sqrt(dot(alongX, alongX)));
    double shear = dot(alongX, alongY) / lengthX;
    double across = Math.max(LEAST_SCALE, Math.sqrt(Math.abs(dot(alongY, alongY) - shear * shear)));
    return new LocalScale(lengthX / (2 * step), shear / (2 * step), across / (2 * step));
  }

  @Override
  public double ringArea(PackedGeometry shape, int ring) {
    int start = shape.start(ring);
    int end = shape.end(ring);
    Envelope box = new Envelope();
    for (int vertex = start; vertex < end; vertex++) {
      box.expandToInclude(shape.x(vertex), shape.y(vertex));
    }
    double planar = PLANAR.ringArea(shape, ring);
    double size = Math.max(box.getWidth(), box.getHeight()) * unit;
    if (size < SMALL_METRES) {
      double area = planar * differences(box.centre().x, box.centre().y).area();
      if (!Double.isNaN(area)) {
        return area;
      }
    }
    double[] last = onSphere(shape.x(start), shape.y(start));
    double[] apex = size < ellipsoid.radius ? last : FAR_APEX;
    double excess = 0;
    for (int from = start; from < end; from++) {
      int to = from + 1 < end ? from + 1 : start;
      double dx = shape.x(to) - shape.x(from);
      double dy = shape.y(to) - shape.y(from);
      int pieces = pieces(dx, dy);
      for (int piece = 1; piece <= pieces; piece++) {
        double t = (double) piece / pieces;
        double half = t - 0.5 / pieces;
        double[] middle = onSphere(shape.x(from) + half * dx, shape.y(from) + half * dy);
        double[] next = onSphere(shape.x(from) + t * dx, shape.y(from) + t * dy);
        // A piece bulges like a parabola, which holds 4/3 of its triangle.
        excess += excess(apex, last, next) + excess(last, middle, next) * 4 / 3;
        last = next;
      }
    }
    double globe = 4 * Math.PI * ellipsoid.authalicRadiusSquared();
    double smaller = Math.IEEEremainder(excess / (4 * Math.PI), 1);
    // A ring parts the globe in two. It holds the larger part if it runs the wrong way round the
    // smaller, or if the smaller is only the seam of a world map.
    boolean larger =
        Math.abs(planar) * unit * unit > globe / 8
            && (Math.abs(smaller) < 1e-6
                ? holdsCentre(shape, start, end)
                : smaller * planar * handedness() < 0);
    return globe * (larger ? 1 - Math.abs(smaller) : smaller);
  }

  private boolean holdsCentre(PackedGeometry shape, int start, int end) {
    boolean inside = false;
    for (int from = end - 1, to = start; to < end; from = to++) {
      double t = (centre[1] - shape.y(from)) / (shape.y(to) - shape.y(from));
      inside ^=
          (shape.y(from) > centre[1]) != (shape.y(to) > centre[1])
              && shape.x(from) + t * (shape.x(to) - shape.x(from)) > centre[0];
    }
    return inside;
  }

  /** Negative if the map shows the ground in a mirror, as one with a westing and northing does. */
  private double handedness() {
    double step = PIECE_METRES / unit;
    return excess(
        onSphere(centre[0], centre[1] + step),
        onSphere(centre[0] + step, centre[1] + step),
        onSphere(centre[0], centre[1] + 2 * step));
  }

  @Override
  public double edgeLength(double x, double y, double dx, double dy) {
    int pieces = pieces(dx, dy);
    double[] last = geocentric(nearestPlace(x, y));
    double sum = 0;
    for (int piece = 1; piece <= pieces; piece++) {
      double[] next = geocentric(nearestPlace(x + dx * piece / pieces, y + dy * piece / pieces));
      double[] chord = minus(next, last);
      sum += Math.sqrt(dot(chord, chord));
      last = next;
    }
    return sum;
  }

  private int pieces(double dx, double dy) {
    return (int)
        Math.min(MOST_PIECES, Math.ceil(Math.sqrt(dx * dx + dy * dy) * unit / PIECE_METRES));
  }

  /** Longitude and latitude, in an array of three; NaN off the map. */
  private double[] place(double x, double y) {
    double[] point = {x, y, 0};
    projection.inverse(point);
    return point;
  }

  /** For a point off the map, the place where the way to it from the centre leaves the map. */
  private double[] nearestPlace(double x, double y) {
    double[] place = place(x, y);
    if (!Double.isNaN(place[0] + place[1])) {
      return place;
    }
    double inside = 0;
    double step = 1;
    for (int i = 0; i < BISECTIONS; i++) {
      step /= 2;
      double share = inside + step;
      double[] tried =
          place(centre[0] + share * (x - centre[0]), centre[1] + share * (y - centre[1]));
      if (!Double.isNaN(tried[0] + tried[1])) {
        inside = share;
        place = tried;
      }
    }
    return place;
  }

  private double[] geocentric(double[] place) {
    ellipsoid.toGeocentric(place);
    return place;
  }

  /** The unit vector of a point on the sphere of equal areas. */
  private double[] onSphere(double x, double y) {
    double[] place = nearestPlace(x, y);
    double latitude = ellipsoid.authalic(place[1]);
    double cos = Math.cos(latitude);
    return new double[] {cos * Math.cos(place[0]), cos * Math.sin(place[0]), Math.sin(latitude)};
  }

  /** The signed area of a triangle on the unit sphere (Van Oosterom and Strackee, 1983). */
  private static double excess(double[] a, double[] b, double[] c) {
    double[] u = minus(b, a);
    double[] v = minus(c, b);
    double volume =
        a[0] * (u[1] * v[2] - u[2] * v[1])
            + a[1] * (u[2] * v[0] - u[0] * v[2])
            + a[2] * (u[0] * v[1] - u[1] * v[0]);
    return 2 * Math.atan2(volume, 1 + dot(a, b) + dot(b, c) + dot(c, a));
  }

  private static double[] minus(double[] a, double[] b) {
    return new double[] {a[0] - b[0], a[1] - b[1], a[2] - b[2]};
  }

  private static double dot(double[] a, double[] b) {
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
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
