package org.lapwing.internal.crs.transform;

import static org.lapwing.internal.geom.repair.GeometryRepairer.makeValid;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.crs.antimeridian.LongitudeRange;
import org.lapwing.internal.crs.antimeridian.PathUnwrapper;
import org.lapwing.internal.geom.GeometryBuilder;
import org.lapwing.internal.geom.Metric;
import org.lapwing.internal.geom.PackedGeometry;
import org.lapwing.internal.geom.overlay.Overlay;

/**
 * Transforms whole geometries from one map to another. Most go directly. One that crosses the edge
 * of a torn target goes by way of degrees, and is cut there. One that reaches off the source's map
 * is first clipped to that map. Thread-safe.
 *
 * @param shift moves longitude and latitude in radians from the source's datum to the target's
 * @param tolerance in metres
 */
record TransformPath(MapPlane from, Consumer<double[]> shift, MapPlane to, double tolerance) {
  /** Following the edges of a ring changes its area by less than this many square metres. */
  private static final double SLIVER_AREA = 1e5;

  private static final double LARGE_AREA = MapPlane.EARTH_RADIUS * MapPlane.EARTH_RADIUS;

  /** A path between two planes on the same datum. */
  TransformPath(MapPlane from, MapPlane to, double tolerance) {
    this(from, point -> {}, to, tolerance);
  }

  /** The path from the same source to another map on the target's datum. */
  TransformPath into(MapPlane other) {
    return new TransformPath(from, shift, other, tolerance);
  }

  TransformPath withTolerance(double metres) {
    return new TransformPath(from, shift, to, metres);
  }

  EdgeFollower follower() {
    return new EdgeFollower(from, shift, to, tolerance);
  }

  /** Returns the image, or null if the target cannot show the geometry. */
  @Nullable PackedGeometry apply(PackedGeometry geometry) {
    PackedGeometry image = direct(geometry);
    if (image != null) {
      return image;
    }
    TransformPath toDegrees = into(MapPlane.DEGREES);
    PackedGeometry degrees = toDegrees.direct(geometry);
    if (degrees == null) {
      PackedGeometry outline = from.outline(tolerance);
      if (outline.isEmpty()) {
        return null;
      }
      PackedGeometry onMap = Overlay.intersection(makeValid(geometry), outline);
      image = direct(onMap);
      degrees = image == null ? toDegrees.direct(onMap) : null;
    }
    return degrees == null || to.tear == null
        ? image
        : new TransformPath(MapPlane.DEGREES, to, tolerance)
            .direct(to.tear.wrap(makeValid(degrees)));
  }

  /** Transforms a set of points, and leaves out those that have no image. */
  PackedGeometry pointsWithImages(PackedGeometry points) {
    GeometryBuilder images = new GeometryBuilder();
    for (int path = 0; path < points.pathCount(); path++) {
      PackedGeometry image = direct(new GeometryBuilder().addPath(points, path).build());
      if (image != null) {
        images.addPath(image, 0);
      }
    }
    return images.build();
  }

  /** Returns the image without any cut, or null if there is none. */
  @Nullable PackedGeometry direct(PackedGeometry geometry) {
    PackedGeometry image = follower().follow(geometry);
    if (image == null || image.isEmpty()) {
      return image;
    }
    if (to.range != null) {
      return from.isSeamless() ? unwrap(geometry, image, to.range) : image;
    }
    return isInsideOut(geometry, image) ? null : image;
  }

  /** Makes the longitudes of an image continuous. Its rings keep the poles that they held. */
  private PackedGeometry unwrap(
      PackedGeometry geometry, PackedGeometry image, LongitudeRange range) {
    // A ring that holds a pole spans all longitudes, unless it is so large that it holds both.
    if (image.envelope().getWidth() < range.circle() / 2
        && geometry.envelope().getDiameter() * from.unit < MapPlane.EARTH_RADIUS) {
      return image;
    }
    PathUnwrapper out = new PathUnwrapper(range);
    for (int path = 0; path < image.pathCount(); path++) {
      out.addShortWay(
          image, path, from.enclosesPole(geometry, path, 1), from.enclosesPole(geometry, path, -1));
    }
    return out.build();
  }

  /**
   * Detects a ring round the point at which a map is discontinuous, such as the antipode of an
   * azimuthal map. Its image runs the wrong way round the rest of the map, or has no area.
   */
  private boolean isInsideOut(PackedGeometry geometry, PackedGeometry image) {
    double size =
        Math.max(
            geometry.envelope().getDiameter() * from.unit,
            image.envelope().getDiameter() * to.unit);
    if (size < MapPlane.EARTH_RADIUS) {
      return false;
    }
    int sense = from.mirrored == to.mirrored ? 1 : -1;
    for (int path = 0; path < geometry.pathCount(); path++) {
      if (geometry.role(path).isRing()) {
        double before = Metric.PLANAR.ringArea(geometry, path) * from.unit * from.unit;
        double after =
            Metric.PLANAR.ringArea(image, path) * to.unit * to.unit * sense * Math.signum(before);
        if (after < (Math.abs(before) > LARGE_AREA ? SLIVER_AREA : -SLIVER_AREA)) {
          return true;
        }
      }
    }
    return false;
  }
}
