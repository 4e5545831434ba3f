package org.lapwing.internal.feature.reproject;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import net.sf.geographiclib.Geodesic;
import net.sf.geographiclib.GeodesicData;
import net.sf.geographiclib.GeodesicMask;
import org.lapwing.internal.crs.definition.Definition;
import org.lapwing.internal.crs.metric.SurfaceDistance;
import org.lapwing.internal.crs.projection.Projection;
import org.lapwing.internal.crs.transform.Transform;
import org.lapwing.internal.geom.GeometryBuilder;
import org.lapwing.internal.geom.GeometryParts;
import org.lapwing.internal.geom.PackedGeometry;
import org.lapwing.internal.geom.PathRole;
import org.lapwing.internal.geom.ReprojectedGeometry;
import org.lapwing.internal.geom.ValidGeometry;
import org.lapwing.internal.geom.repair.GeometryRepairer;
import org.lapwing.model.LapwingException;
import org.lapwing.model.OptionKey;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;

/**
 * A disk on the ellipsoid, in any CRS. It may cross the antimeridian, and hold one pole or both.
 * Features are tested by their distance from the centre, and never against a polygon.
 */
final class GeodesicDisk extends Disk {
  /** Within this many metres of its centre, a box is flat enough for its corners to bound it. */
  private static final double SMALL_BOX = 1e6;

  /**
   * How much farther from its centre than a corner some point of a small box may lie, generously.
   */
  private static final double BULGE = 1.5;

  /** Up to this share of half the equator, every geodesic is the shortest way between its ends. */
  private static final double SHORTEST = 0.995;

  private static final double ROUNDING_METRES = 1e-6;
  private static final int FIRST_ARCS = 8;
  private static final int MOST_HALVINGS = 32;

  private final Definition crs;
  private final Projection projection;
  private final Geodesic geodesic;
  private final Transform fromDegrees;
  private final double longitude;
  private final double latitude;
  private final double radius;
  private final Envelope box;

  GeodesicDisk(WorkingCrs working, double x, double y, double radius) {
    super(working, x, y);
    this.radius = radius;
    crs = requireNonNull(working.crs().definition());
    projection = Projection.of(crs);
    geodesic = crs.ellipsoid.geodesic();
    double[] centre = projection.place(x, y);
    longitude = Math.toDegrees(centre[0]);
    latitude = Math.toDegrees(centre[1]);
    if (!Double.isFinite(longitude + latitude)
        || !working.crs().canHold(new Envelope(x, x, y, y))) {
      throw LapwingException.of(
          "The centre %s,%s of %s is no place on the Earth in the CRS of %s, %s. Give it in that CRS, x first.",
          x, y, OptionKey.CIRCLE, working.label(), working.crs());
    }
    fromDegrees = Transform.fromDegrees(working.crs());
    // The margins allow for the coarse outline, and for a box that is transformed to a metre.
    box = fromDegrees.apply(outline(1.02 * radius + 5, 0.005).envelope());
  }

  @Override
  Envelope box() {
    return new Envelope(box);
  }

  @Override
  public Side locate(double minX, double minY, double maxX, double maxY) {
    double[] middle = projection.place((minX + maxX) / 2, (minY + maxY) / 2);
    double distance = metres(latitude, longitude, middle);
    double spread = 0;
    if (minX < maxX || minY < maxY) {
      crs.ellipsoid.toGeocentric(middle);
      for (int corner = 0; corner < 4; corner++) {
        double[] at = projection.place(corner < 2 ? minX : maxX, corner % 2 == 0 ? minY : maxY);
        crs.ellipsoid.toGeocentric(at);
        spread =
            Math.max(
                spread,
                new Coordinate(at[0], at[1], at[2])
                    .distance3D(new Coordinate(middle[0], middle[1], middle[2])));
      }
    }
    if (!(spread < SMALL_BOX)) {
      return Side.UNKNOWN;
    }
    double beyond = distance - radius - ROUNDING_METRES;
    return beyond > BULGE * spread
        ? Side.OUTSIDE
        : beyond <= -BULGE * spread ? Side.INSIDE : Side.UNKNOWN;
  }

  @Override
  boolean reaches(ValidGeometry geometry) {
    try {
      return SurfaceDistance.onEllipsoid(crs, GeometryParts.box(new Envelope(x, x, y, y)))
              .to(geometry, radius)
          <= radius + ROUNDING_METRES;
    } catch (IllegalArgumentException offTheMap) {
      throw LapwingException.of(
          offTheMap,
          "%s has a vertex that %s cannot measure to: %s. Mend it, or leave its feature out with %s.",
          working.label(),
          OptionKey.CIRCLE,
          offTheMap.getMessage(),
          OptionKey.WHERE);
    }
  }

  /**
   * Where the map cannot show the whole disk, this is its part near the layer, which has no known
   * share.
   */
  @Override
  public Region ground() {
    PackedGeometry degrees = GeometryRepairer.makeValid(outline(radius, AREA_TOLERANCE));
    PackedGeometry image = degrees.isEmpty() ? degrees : fromDegrees.whole(degrees);
    if (image != null) {
      return placed(image);
    }
    PackedGeometry part = fromDegrees.part(degrees, working.bounds(), SMALL_BOX / 100);
    if (part == null) {
      throw LapwingException.of(
          "The disk of %s cannot be drawn in the CRS of %s, so no area can be cut to it. Reproject the layer to EPSG:4326.",
          OptionKey.CIRCLE, working.label());
    }
    Region near = placed(part);
    ValidGeometry outline = near.outline();
    return outline == null
        ? near
        : Region.of(
            near.boxes(), new ReprojectedGeometry(outline, outline, Double.POSITIVE_INFINITY));
  }

  /**
   * The disk as a polygon in degrees. Its eastern half runs from north to south, by way of any pole
   * that it holds, and the western half is the mirror image.
   *
   * @param tolerance as a share of the radius
   */
  private PackedGeometry outline(double metres, double tolerance) {
    if (metres > SHORTEST * Math.PI * crs.ellipsoid.radius) {
      return GeometryParts.box(new Envelope(longitude - 180, longitude + 180, -90, 90));
    }
    List<Coordinate> east = new ArrayList<>();
    if (rim(0, metres).x > 90) {
      east.add(new Coordinate(180, 90));
    }
    east.add(rim(0, metres));
    for (int arc = 0; arc < FIRST_ARCS; arc++) {
      follow(
          180.0 * arc / FIRST_ARCS,
          180.0 * (arc + 1) / FIRST_ARCS,
          metres,
          tolerance * metres + ROUNDING_METRES,
          0,
          east);
    }
    if (rim(180, metres).x > 90) {
      east.add(new Coordinate(180, -90));
    }
    GeometryBuilder ring = new GeometryBuilder().begin(PathRole.SHELL);
    east.forEach(at -> ring.add(longitude + at.x, at.y));
    Collections.reverse(east);
    east.forEach(at -> ring.add(longitude - at.x, at.y));
    Coordinate first = east.get(east.size() - 1);
    return ring.add(longitude + first.x, first.y).build();
  }

  /**
   * Adds the rim up to a bearing, and halves the arc until a straight edge in degrees follows it.
   */
  private void follow(
      double from,
      double to,
      double metres,
      double tolerance,
      int halvings,
      List<Coordinate> east) {
    Coordinate start = east.get(east.size() - 1);
    Coordinate end = rim(to, metres);
    double half = (from + to) / 2;
    Coordinate middle = rim(half, metres);
    double[] chord = {Math.toRadians(start.x + end.x) / 2, Math.toRadians(start.y + end.y) / 2};
    if (halvings < MOST_HALVINGS && metres(middle.y, middle.x, chord) > tolerance) {
      follow(from, half, metres, tolerance, halvings + 1, east);
      follow(half, to, metres, tolerance, halvings + 1, east);
    } else {
      east.add(end);
    }
  }

  /** The degrees east of the centre, from 0 to 180, and the latitude. */
  private Coordinate rim(double bearing, double metres) {
    GeodesicData at = geodesic.Direct(latitude, 0, bearing, metres);
    return new Coordinate(Math.abs(at.lon2), at.lat2);
  }

  private double metres(double fromLatitude, double fromLongitude, double[] radians) {
    return geodesic.Inverse(
            fromLatitude,
            fromLongitude,
            Math.toDegrees(radians[1]),
            Math.toDegrees(radians[0]),
            GeodesicMask.DISTANCE)
        .s12;
  }
}
