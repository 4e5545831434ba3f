package org.lapwing.internal.crs.distance;

import static java.util.Objects.requireNonNull;

import net.sf.geographiclib.GeodesicMask;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.crs.Crs;
import org.lapwing.internal.crs.antimeridian.LongitudeRange;
import org.lapwing.internal.crs.definition.Definition;
import org.lapwing.internal.crs.definition.Ellipsoid;
import org.lapwing.internal.crs.projection.Cylindrical;
import org.lapwing.internal.crs.projection.Projection;
import org.lapwing.internal.geom.GeometryParts;
import org.lapwing.internal.geom.Metric;
import org.lapwing.model.Surface;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.math.Vector3D;

/**
 * The surface on which a layer's distances are taken, which is that of its areas. Places on the
 * ellipsoid become points in space, where neither the antimeridian nor a pole is special.
 * Immutable.
 */
public final class GroundSpace {
  private static final double FAR = Double.POSITIVE_INFINITY;

  /** Covers the rounding of a margin. */
  private static final double ROUND_UP = 1 + 1e-9;

  /** The factor by which a projection's scale may vary between the places where it is sampled. */
  private static final double SCALE_MARGIN = 1.25;

  private static final int SCALE_TRIES = 3;

  /** Up to this many metres, the mean radius turns a chord into a geodesic to within 10 µm. */
  private static final double SHORT_CHORD = 10_000;

  private final Metric metric;
  private final LongitudeRange range;
  private final @Nullable Definition crs;
  private final @Nullable Projection projection;
  private final Ellipsoid ellipsoid;

  /** The metres in a unit of {@link #locate}. */
  private final double unit;

  public GroundSpace(Crs crs, Metric metric, LongitudeRange range) {
    this.metric = metric;
    this.range = range;
    this.crs = metric.surface() == Surface.ELLIPSOID ? crs.definition() : null;
    projection = this.crs == null ? null : Projection.of(this.crs);
    ellipsoid = this.crs == null ? Ellipsoid.WGS84 : this.crs.ellipsoid;
    unit = isFlat() ? metric.scaleAt(0, 0).x() : 1;
  }

  /**
   * A box that holds every place within some metres of this one. It is infinite on an axis where
   * those places lie at both ends of the map.
   */
  public Envelope reach(Envelope box, double metres) {
    Envelope grown = around(box, metres);
    return range.hasSeam() && (grown.getMinX() <= range.west() || grown.getMaxX() >= range.east())
        ? new Envelope(-FAR, FAR, grown.getMinY(), grown.getMaxY())
        : grown;
  }

  /** As {@link #reach}, but longitudes run on past the antimeridian. */
  public Envelope around(Envelope box, double metres) {
    if (projection == null) {
      return grown(box, metres / unit, metres / unit);
    }
    return projection instanceof Cylindrical map ? around(box, metres, map) : sampled(box, metres);
  }

  /** A path that is no longer than the distance stays in a band of latitudes. */
  private Envelope around(Envelope box, double metres, Cylindrical map) {
    double angle = ROUND_UP * (metres + 1e-4) / ellipsoid.meridianRadius(0);
    double south = Double.isFinite(box.getMinY()) ? map.latitude(box.getMinY()) - angle : -FAR;
    double north = Double.isFinite(box.getMaxY()) ? map.latitude(box.getMaxY()) + angle : FAR;
    double highest = Math.max(Math.abs(south), Math.abs(north));
    double margin = highest < Math.PI / 2 ? ROUND_UP * (metres + 1e-4) / map.scaleX(highest) : FAR;
    return new Envelope(
        box.getMinX() - margin,
        box.getMaxX() + margin,
        south > -Math.PI / 2 ? Math.min(box.getMinY(), map.image(0, south)[1]) : -FAR,
        north < Math.PI / 2 ? Math.max(box.getMaxY(), map.image(0, north)[1]) : FAR);
  }

  /** At the edge of a map, a neighbour on the ground may be drawn anywhere. */
  private Envelope sampled(Envelope box, double metres) {
    double scale = leastScale(box);
    for (int tries = 0; tries < SCALE_TRIES && scale > 0; tries++) {
      double margin = SCALE_MARGIN * (metres + 1e-4) / scale;
      Envelope grown = grown(box, margin, margin);
      double outer = leastScale(grown);
      if (outer * Math.sqrt(SCALE_MARGIN) >= scale) {
        return grown;
      }
      scale = outer;
    }
    return new Envelope(-FAR, FAR, -FAR, FAR);
  }

  /** The fewest metres in a unit at a corner of the box, or 0 if one lies off the map. */
  private double leastScale(Envelope box) {
    Projection map = requireNonNull(projection);
    double least = FAR;
    for (int corner = 0; corner < 4; corner++) {
      double x = corner < 2 ? box.getMinX() : box.getMaxX();
      double y = corner % 2 == 0 ? box.getMinY() : box.getMaxY();
      if (!Double.isFinite(x + y)) {
        return 0;
      }
      double[] point = map.place(x, y);
      map.forward(point);
      if (!(Math.hypot(point[0] - x, point[1] - y) * requireNonNull(crs).unit < 1)) {
        return 0;
      }
      least = Math.min(least, metric.scaleAt(x, y).least());
    }
    return least;
  }

  private static Envelope grown(Envelope box, double dx, double dy) {
    return new Envelope(
        outward(box.getMinX(), -dx), outward(box.getMaxX(), dx),
        outward(box.getMinY(), -dy), outward(box.getMaxY(), dy));
  }

  private static double outward(double side, double margin) {
    return side + ROUND_UP * margin + Math.copySign(GeometryParts.noise(Math.abs(side)), margin);
  }

  boolean isFlat() {
    return projection == null;
  }

  LongitudeRange range() {
    return range;
  }

  /** A place as a point in space. It has NaN coordinates if it lies off the map. */
  Vector3D locate(double x, double y) {
    if (projection == null) {
      return new Vector3D(x, y, 0);
    }
    double[] point = projection.place(x, y);
    ellipsoid.toGeocentric(point);
    return new Vector3D(point[0], point[1], point[2]);
  }

  /** Two points in space that are no farther apart than this are within the metres. */
  double shortestChord(double metres) {
    return chord(metres, ellipsoid.meridianRadius(0));
  }

  /** Two points in space that are farther apart than this are not within the metres. */
  double longestChord(double metres) {
    return chord(metres, ellipsoid.meridianRadius(Math.PI / 2));
  }

  private double chord(double metres, double radius) {
    return isFlat() ? metres / unit : 2 * radius * Math.sin(Math.min(Math.PI, metres / radius) / 2);
  }

  /** The distance on the ground between two places. */
  double metres(Coordinate from, Coordinate to) {
    double chord = locate(from.x, from.y).subtract(locate(to.x, to.y)).length();
    if (projection == null) {
      return chord * unit;
    }
    if (chord < SHORT_CHORD) {
      return 2 * ellipsoid.radius * Math.asin(chord / (2 * ellipsoid.radius));
    }
    double[] p = projection.place(from.x, from.y);
    double[] q = projection.place(to.x, to.y);
    return ellipsoid
        .geodesic()
        .Inverse(
            Math.toDegrees(p[1]),
            Math.toDegrees(p[0]),
            Math.toDegrees(q[1]),
            Math.toDegrees(q[0]),
            GeodesicMask.DISTANCE)
        .s12;
  }
}
