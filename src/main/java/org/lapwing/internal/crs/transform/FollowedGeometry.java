package org.lapwing.internal.crs.transform;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.geom.Jts;
import org.lapwing.internal.geom.PackedGeometry;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.util.GeometryEditor;

/** Rebuilds a transformed geometry with the type, the parts, and the Z and M of its original. */
final class FollowedGeometry extends GeometryEditor.CoordinateOperation {
  private final PackedGeometry image;
  private final Coordinate[] given;

  /**
   * The position of each vertex of the image among the given ones. Empty if Z and M are left out.
   */
  private final double[] positions;

  private int path;

  private FollowedGeometry(PackedGeometry image, Coordinate[] given, double[] positions) {
    this.image = image;
    this.given = given;
    this.positions = positions;
  }

  /**
   * If the image has other paths than the original, returns the simplest geometry that holds it.
   *
   * @param follower what made the image, or null to leave out Z and M because it has since been cut
   */
  static Geometry of(
      Geometry original,
      PackedGeometry packed,
      PackedGeometry image,
      @Nullable EdgeFollower follower) {
    if (!hasSameRoles(packed, image)) {
      return Jts.geometry(image);
    }
    double[] positions = {};
    if (follower != null && Ordinates.areIn(original)) {
      positions =
          image.vertexCount() == packed.vertexCount()
              ? IntStream.range(0, packed.vertexCount()).asDoubleStream().toArray()
              : follower.positions(packed);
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
