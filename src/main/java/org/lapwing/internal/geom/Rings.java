package org.lapwing.internal.geom;

/** The winding and size of closed rings without repeated vertices. */
public final class Rings {
  private Rings() {}

  /** The shape with its shells anticlockwise and its holes clockwise. */
  static PackedGeometry orient(PackedGeometry shape) {
    double[] turned = null;
    for (int path = 0; path < shape.pathCount(); path++) {
      PathRole role = shape.role(path);
      if (role.isRing() && isAnticlockwise(shape, path) != (role == PathRole.SHELL)) {
        turned = turned == null ? shape.coordinates().clone() : turned;
        int mirror = shape.start(path) + shape.end(path) - 1;
        for (int vertex = shape.start(path); vertex < shape.end(path); vertex++) {
          turned[2 * vertex] = shape.x(mirror - vertex);
          turned[2 * vertex + 1] = shape.y(mirror - vertex);
        }
      }
    }
    return turned == null ? shape : shape.withCoordinates(turned);
  }

  public static double perimeter(PackedGeometry shape, int ring) {
    double perimeter = 0;
    for (int vertex = shape.start(ring); vertex < shape.end(ring) - 1; vertex++) {
      double dx = shape.x(vertex + 1) - shape.x(vertex);
      double dy = shape.y(vertex + 1) - shape.y(vertex);
      perimeter += Math.sqrt(dx * dx + dy * dy);
    }
    return perimeter;
  }

  /** For each ring, the last shell at or before it, which is the shell that the roles give it. */
  public static int[] declaredShells(PackedGeometry rings) {
    int[] shells = new int[rings.pathCount()];
    for (int ring = 1; ring < shells.length; ring++) {
      shells[ring] = rings.role(ring) == PathRole.HOLE ? shells[ring - 1] : ring;
    }
    return shells;
  }

  /** Area over perimeter, in the layer's units: about half the width of a thin polygon. */
  public static double areaPerPerimeter(PackedGeometry polygons) {
    return Metric.PLANAR.area(polygons) / Metric.PLANAR.length(polygons);
  }

  /** A simple ring is convex at its leftmost vertex. */
  public static boolean isAnticlockwise(PackedGeometry shape, int path) {
    int start = shape.start(path);
    int last = shape.end(path) - 1;
    int corner = start;
    for (int v = start + 1; v < last; v++) {
      if (shape.x(v) < shape.x(corner)
          || (shape.x(v) == shape.x(corner) && shape.y(v) < shape.y(corner))) {
        corner = v;
      }
    }
    double[] xy = shape.coordinates();
    return Segments.side(xy, corner == start ? last - 1 : corner - 1, corner, xy, corner + 1) > 0;
  }
}
