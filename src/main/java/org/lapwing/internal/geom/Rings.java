package org.lapwing.internal.geom;

/** The orientation and size of closed rings without repeated vertices. */
public final class Rings {
  private Rings() {}

  /** The geometry with its shells anticlockwise and its holes clockwise. */
  static PackedGeometry orient(PackedGeometry geometry) {
    double[] turned = null;
    for (int path = 0; path < geometry.pathCount(); path++) {
      PathRole role = geometry.role(path);
      if (role.isRing() && isAnticlockwise(geometry, path) != (role == PathRole.SHELL)) {
        turned = turned == null ? geometry.coordinates().clone() : turned;
        int mirror = geometry.start(path) + geometry.end(path) - 1;
        for (int vertex = geometry.start(path); vertex < geometry.end(path); vertex++) {
          turned[2 * vertex] = geometry.x(mirror - vertex);
          turned[2 * vertex + 1] = geometry.y(mirror - vertex);
        }
      }
    }
    return turned == null ? geometry : geometry.withCoordinates(turned);
  }

  public static double perimeter(PackedGeometry geometry, int ring) {
    double perimeter = 0;
    for (int vertex = geometry.start(ring); vertex < geometry.end(ring) - 1; vertex++) {
      double dx = geometry.x(vertex + 1) - geometry.x(vertex);
      double dy = geometry.y(vertex + 1) - geometry.y(vertex);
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

  /** A simple ring is convex at its leftmost vertex, so the turn there gives its orientation. */
  public static boolean isAnticlockwise(PackedGeometry geometry, int path) {
    int start = geometry.start(path);
    int last = geometry.end(path) - 1;
    int corner = start;
    for (int v = start + 1; v < last; v++) {
      if (geometry.x(v) < geometry.x(corner)
          || (geometry.x(v) == geometry.x(corner) && geometry.y(v) < geometry.y(corner))) {
        corner = v;
      }
    }
    double[] xy = geometry.coordinates();
    return Segments.side(xy, corner == start ? last - 1 : corner - 1, corner, xy, corner + 1) > 0;
  }
}
