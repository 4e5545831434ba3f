package org.lapwing.internal.crs.transform;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.geom.Jts;
import org.lapwing.internal.geom.PackedGeometry;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.util.GeometryEditor;

/** Gives an image the type and the parts of the geometry that it was made from, and its Z. */
final class FollowedGeometry extends GeometryEditor.CoordinateOperation {
  private final PackedGeometry image;
  private final Coordinate[] given;

  /** For each vertex of the image, its position among the given ones; empty if Z and M are left. */
  private final double[] positions;

  private int path;

  private FollowedGeometry(PackedGeometry image, Coordinate[] given, double[] positions) {
    this.image = image;
    this.given = given;
    this.positions = positions;
  }

  /**
   * An image whose paths differ from the original's becomes the simplest geometry that holds it.
   *
   * @param follower what made the image; null if it was cut or shifted since, and gets no Z or M
   */
  static Geometry of(
      Geometry original,
      PackedGeometry shape,
      PackedGeometry image,
      @Nullable EdgeFollower follower) {
    if (!hasSameRoles(shape, image)) {
      return Jts.geometry(image);
    }
    double[] positions = {};
    if (follower != null && Ordinates.areIn(original)) {
      positions =
          image.vertexCount() == shape.vertexCount()
              ? IntStream.range(0, shape.vertexCount()).asDoubleStream().toArray()
              : follower.positions(shape);
    }
    FollowedGeometry operation = new FollowedGeometry(image, original.getCoordinates(), positions);
    return new GeometryEditor(Jts.FACTORY).edit(original, operation);
  }

  private Coordinate vertex(int index) {
    if (positions.length != image.vertexCount()) {
      return new Coordinate(image.x(index), image.y(index));
    }
    double position = positions[index];
    return Ordinates.between(
        given[(int) position],
        given[(int) Math.ceil(position)],
        position % 1,
        image.x(index),
        image.y(index));
  }

  private static boolean hasSameRoles(PackedGeometry a, PackedGeometry b) {
    boolean same = a.pathCount() == b.pathCount();
    for (int path = 0; same && path < a.pathCount(); path++) {
      same = a.role(path) == b.role(path);
    }
    return same;
  }

  @Override
  public Coordinate[] edit(Coordinate[] old, Geometry parent) {
    if (old.length == 0) {
      return old;
    }
    int start = image.start(path);
    Coordinate[] vertices = new Coordinate[image.end(path++) - start];
    Arrays.setAll(vertices, i -> vertex(start + i));
    return vertices;
  }
}
