package org.lapwing.internal.refine;

import org.lapwing.internal.geometry.Role;
import org.lapwing.internal.geometry.Shape;

/** Quick tests on closed rings without repeated vertices. One for each thread. */
final class Rings {
  private final EdgePairs edges = new EdgePairs();

  /** Whether the shape is a single ring that neither crosses nor touches itself. */
  boolean isOneSimpleRing(Shape shape) {
    if (shape.pathCount() != 1) {
      return false;
    }
    double[] xy = shape.coordinates();
    if (isStar(xy)) {
      return true;
    }
    int last = shape.vertexCount() - 1;
    Figure ring = new Figure(shape);
    return !edges.any(
        ring,
        ring,
        (a0, a1, b0, b1) -> {
          if (a1 == b0 || (a1 == last && b0 == 0)) {
            return Segments.holds(xy, a0, a1, xy[2 * b1], xy[2 * b1 + 1])
                || Segments.holds(xy, b0, b1, xy[2 * a0], xy[2 * a0 + 1]);
          }
          return a0 < b0
              && !(a0 == 0 && b1 == last)
              && Segments.contact(xy, a0, a1, xy, b0, b1) != Segments.APART;
        });
  }

  /** The valid shape with its shells anticlockwise and its holes clockwise. */
  static Shape orient(Shape shape) {
    double[] turned = null;
    for (int path = 0; path < shape.pathCount(); path++) {
      Role role = shape.role(path);
      if (role.isRing() && isAnticlockwise(shape, path) != (role == Role.SHELL)) {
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

  /** A simple ring is convex at its leftmost vertex. */
  private static boolean isAnticlockwise(Shape shape, int path) {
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

  /** Whether the ring goes once round its mean vertex and never turns back, as most do. */
  private static boolean isStar(double[] xy) {
    double x = 0;
    double y = 0;
    for (int i = 2; i < xy.length; i += 2) {
      x += xy[i];
      y += xy[i + 1];
    }
    int edgeCount = xy.length / 2 - 1;
    x /= edgeCount;
    y /= edgeCount;
    int sense = Segments.side(xy[0], xy[1], xy[2], xy[3], x, y);
    int rounds = 0;
    for (int i = 2; i < xy.length; i += 2) {
      if (sense == 0 || Segments.side(xy[i - 2], xy[i - 1], xy[i], xy[i + 1], x, y) != sense) {
        return false;
      }
      rounds += xy[i - 1] <= y && xy[i + 1] > y ? 1 : 0;
    }
    return rounds == 1;
  }
}
