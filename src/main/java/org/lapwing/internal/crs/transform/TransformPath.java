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
 * The way from one plane to another, for whole shapes. Most go directly. One that crosses the edge
 * of a torn target goes by way of degrees, and is cut there. One that reaches off the source's map
 * is first cut to that map. Thread-safe.
 *
 * @param shift moves radians from the one datum to the other
 * @param tolerance in metres
 */
record TransformPath(MapPlane from, Consumer<double[]> shift, MapPlane to, double tolerance) {
  /** In square metres. Following the edges of a ring changes its area by less. */
  private static final double SLIVER_AREA = 1e5;

  private static final double VAST_AREA = MapPlane.EARTH_RADIUS * MapPlane.EARTH_RADIUS;

  /** A path between two planes on the same datum. */
  TransformPath(MapPlane from, MapPlane to, double tolerance) {
    this(from, point -> {}, to, tolerance);
  }

  /** The first half of this way, to another plane on the target's datum. */
  TransformPath into(MapPlane other) {
    return new TransformPath(from, shift, other, tolerance);
  }

  TransformPath withTolerance(double metres) {
    return new TransformPath(from, shift, to, metres);
  }

  EdgeFollower follower() {
    return new EdgeFollower(from, shift, to, tolerance);
  }

  /** Null if the target cannot hold the shape. */
  @Nullable PackedGeometry carry(PackedGeometry shape) {
    PackedGeometry image = direct(shape);
    if (image != null) {
      return image;
    }
    TransformPath toDegrees = into(MapPlane.DEGREES);
    PackedGeometry degrees = toDegrees.direct(shape);
    if (degrees == null) {
      PackedGeometry outline = from.outline(tolerance);
      if (outline.isEmpty()) {
        return null;
      }
      PackedGeometry onMap = Overlay.intersection(makeValid(shape), outline);
      image = direct(onMap);
      degrees = image == null ? toDegrees.direct(onMap) : null;
    }
    return degrees == null || to.tear == null
        ? image
        : new TransformPath(MapPlane.DEGREES, to, tolerance)
            .direct(to.tear.wrap(makeValid(degrees)));
  }

  /** The images of those of a shape's points that have one. */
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
  @Nullable PackedGeometry direct(PackedGeometry shape) {
    PackedGeometry image = follower().follow(shape);
    if (image == null || image.isEmpty()) {
      return image;
    }
    if (to.range != null) {
      return from.isRound() ? unwrap(shape, image, to.range) : image;
    }
    return isInsideOut(shape, image) ? null : image;
  }

  /** Makes the longitudes of an image continuous. Its rings keep the poles that they held. */
  private PackedGeometry unwrap(PackedGeometry shape, PackedGeometry image, LongitudeRange range) {
    // A ring that holds a pole spans all longitudes, unless it is vast and holds both.
    if (image.envelope().getWidth() < range.circle() / 2
        && shape.envelope().getDiameter() * from.unit < MapPlane.EARTH_RADIUS) {
      return image;
    }
    PathUnwrapper out = new PathUnwrapper(range);
    for (int path = 0; path < image.pathCount(); path++) {
      out.addShortWay(
          image, path, from.enclosesPole(shape, path, 1), from.enclosesPole(shape, path, -1));
    }
    return out.build();
  }

  /**
   * A ring round the place where a map tears the globe goes the wrong way round all the rest, of
   * which there may be nothing.
   */
  private boolean isInsideOut(PackedGeometry shape, PackedGeometry image) {
    double size =
        Math.max(
            shape.envelope().getDiameter() * from.unit, image.envelope().getDiameter() * to.unit);
    if (size < MapPlane.EARTH_RADIUS) {
      return false;
    }
    int sense = from.mirrored == to.mirrored ? 1 : -1;
    for (int path = 0; path < shape.pathCount(); path++) {
      if (shape.role(path).isRing()) {
        double before = Metric.PLANAR.ringArea(shape, path) * from.unit * from.unit;
        double after =
            Metric.PLANAR.ringArea(image, path) * to.unit * to.unit * sense * Math.signum(before);
        if (after < (Math.abs(before) > VAST_AREA ? SLIVER_AREA : -SLIVER_AREA)) {
          return true;
        }
      }
    }
    return false;
  }
}
