package org.lapwing.internal.crs.transform;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.crs.antimeridian.PathUnwrapper;
import org.lapwing.internal.crs.antimeridian.SeamCutter;
import org.lapwing.internal.geom.GeometryBuilder;
import org.lapwing.internal.geom.Jts;
import org.lapwing.internal.geom.PackedGeometry;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.operation.overlayng.OverlayNG;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;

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
      PackedGeometry onMap = clip(SeamCutter.valid(shape), outline);
      image = direct(onMap);
      degrees = image == null ? toDegrees.direct(onMap) : null;
    }
    return degrees == null || to.tear == null
        ? image
        : new TransformPath(MapPlane.DEGREES, point -> {}, to, tolerance)
            .direct(to.tear.wrap(SeamCutter.valid(degrees)));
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

  private @Nullable PackedGeometry direct(PackedGeometry shape) {
    PackedGeometry image = follower().follow(shape);
    if (image == null || image.isEmpty()) {
      return image;
    }
    if (to.range != null) {
      return from.isRound() ? new PathUnwrapper(to.range).continuous(image, shape, from) : image;
    }
    return isInsideOut(shape, image) ? null : image;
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
    int sense = from.isMirrored() == to.isMirrored() ? 1 : -1;
    for (int path = 0; path < shape.pathCount(); path++) {
      if (shape.role(path).isRing()) {
        double before = signedArea(shape, path) * from.unit * from.unit;
        double after = signedArea(image, path) * to.unit * to.unit * sense * Math.signum(before);
        if (after < (Math.abs(before) > VAST_AREA ? SLIVER_AREA : -SLIVER_AREA)) {
          return true;
        }
      }
    }
    return false;
  }

  private static double signedArea(PackedGeometry shape, int ring) {
    int start = shape.start(ring);
    double sum = 0;
    for (int to = start + 1; to < shape.end(ring); to++) {
      sum += (shape.x(to - 1) + shape.x(to) - 2 * shape.x(start)) * (shape.y(to) - shape.y(to - 1));
    }
    return sum / 2;
  }

  /** What a valid shape has within valid polygons. No part loses a dimension. */
  static PackedGeometry clip(PackedGeometry valid, PackedGeometry polygons) {
    if (polygons.isEmpty()) {
      return polygons;
    }
    Geometry whole = Jts.geometry(valid);
    Geometry limit = Jts.geometry(polygons);
    List<Geometry> pieces = new ArrayList<>();
    for (int i = 0; i < whole.getNumGeometries(); i++) {
      Geometry part = whole.getGeometryN(i);
      if (part.getEnvelopeInternal().intersects(limit.getEnvelopeInternal())) {
        Geometry within = OverlayNGRobust.overlay(part, limit, OverlayNG.INTERSECTION);
        for (int j = 0; j < within.getNumGeometries(); j++) {
          if (within.getGeometryN(j).getDimension() == part.getDimension()) {
            pieces.add(within.getGeometryN(j));
          }
        }
      }
    }
    return Jts.shape(Jts.FACTORY.buildGeometry(pieces));
  }
}
