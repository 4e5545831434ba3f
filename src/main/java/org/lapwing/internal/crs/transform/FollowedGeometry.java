package org.lapwing.internal.crs.transform;

import java.util.Arrays;
import org.lapwing.internal.geom.Jts;
import org.lapwing.internal.geom.PackedGeometry;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.util.GeometryEditor;

/** Gives an image the type and the parts of the geometry that it was made from, and its Z. */
final class FollowedGeometry extends GeometryEditor.CoordinateOperation {
  private final PackedGeometry image;

  /** Of each vertex of the image. */
  private final double[] heights;

  private int path;

  private FollowedGeometry(PackedGeometry image, double[] heights) {
    this.image = image;
    this.heights = heights;
  }

  /** An image that was cut has other paths, and becomes the simplest geometry that holds it. */
  static Geometry of(
      Geometry original, PackedGeometry shape, PackedGeometry image, EdgeFollower follower) {
    Coordinate[] given = original.getCoordinates();
    double[] heights = Arrays.stream(given).mapToDouble(Coordinate::getZ).toArray();
    if (!hasSameRoles(shape, image)) {
      return Jts.geometry(image);
    }
    if (image.vertexCount() != given.length) {
      boolean flat = Arrays.stream(heights).allMatch(Double::isNaN);
      double[] positions = flat ? new double[0] : follower.positions(shape);
      heights = new double[image.vertexCount()];
      Arrays.setAll(
          heights,
          i -> positions.length == image.vertexCount() ? z(given, positions[i]) : Double.NaN);
    }
    return new GeometryEditor(Jts.FACTORY).edit(original, new FollowedGeometry(image, heights));
  }

  private static double z(Coordinate[] given, double position) {
    double before = given[(int) position].getZ();
    return before + position % 1 * (given[(int) Math.ceil(position)].getZ() - before);
  }

  private static boolean hasSameRoles(PackedGeometry a, PackedGeometry b) {
    boolean same = a.pathCount() == b.pathCount();
    for (int path = 0; same && path < a.pathCount(); path++) {
      same = a.role(path) == b.role(path);
    }
    return same;
  }

  @Override
  public Coordinate[] edit(Coordinate[] given, Geometry parent) {
    if (given.length == 0) {
      return given;
    }
    int start = image.start(path);
    Coordinate[] vertices = new Coordinate[image.end(path++) - start];
    Arrays.setAll(
        vertices, i -> new Coordinate(image.x(start + i), image.y(start + i), heights[start + i]));
    return vertices;
  }
}
