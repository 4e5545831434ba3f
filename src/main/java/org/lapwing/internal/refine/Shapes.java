package org.lapwing.internal.refine;

import java.util.ArrayList;
import java.util.List;
import org.lapwing.internal.geometry.Role;
import org.lapwing.internal.geometry.Shape;
import org.lapwing.internal.geometry.ShapeBuilder;
import org.locationtech.jts.geom.Envelope;

/** Takes shapes apart and puts them together, without any overlay. */
public final class Shapes {
  private Shapes() {}

  /** The paths of one dimension. */
  public static Shape ofDimension(Shape shape, int dimension) {
    int kept = 0;
    for (int path = 0; path < shape.pathCount(); path++) {
      kept += shape.role(path).dimension() == dimension ? 1 : 0;
    }
    if (kept == shape.pathCount()) {
      return shape;
    }
    ShapeBuilder builder = new ShapeBuilder();
    for (int path = 0; path < shape.pathCount(); path++) {
      if (shape.role(path).dimension() == dimension) {
        builder.addPath(shape, path);
      }
    }
    return builder.build();
  }

  /** The paths of the shape's highest dimension. */
  public static Shape highest(Shape shape) {
    return ofDimension(shape, shape.dimension());
  }

  /** One shape for each dimension that is present. */
  static List<Shape> byDimension(Shape shape) {
    List<Shape> parts = new ArrayList<>();
    for (int dimension = 2; dimension >= 0; dimension--) {
      Shape part = ofDimension(shape, dimension);
      if (!part.isEmpty()) {
        parts.add(part);
      }
    }
    return parts;
  }

  static Shape join(List<Shape> shapes) {
    if (shapes.size() == 1) {
      return shapes.get(0);
    }
    ShapeBuilder builder = new ShapeBuilder();
    for (Shape shape : shapes) {
      for (int path = 0; path < shape.pathCount(); path++) {
        builder.addPath(shape, path);
      }
    }
    return builder.build();
  }

  /** The shape with its rings as lines. */
  static Shape outline(Shape shape) {
    ShapeBuilder builder = new ShapeBuilder();
    for (int path = 0; path < shape.pathCount(); path++) {
      builder.begin(shape.role(path).isRing() ? Role.LINE : shape.role(path));
      for (int vertex = shape.start(path); vertex < shape.end(path); vertex++) {
        builder.add(shape.x(vertex), shape.y(vertex));
      }
    }
    return builder.build();
  }

  static Shape point(double x, double y) {
    return new ShapeBuilder().begin(Role.POINT).add(x, y).build();
  }

  static Envelope envelope(Shape shape, int path) {
    Envelope box = new Envelope();
    for (int vertex = shape.start(path); vertex < shape.end(path); vertex++) {
      box.expandToInclude(shape.x(vertex), shape.y(vertex));
    }
    return box;
  }

  /** A length far above the rounding error of coordinates in this box, and far below any survey. */
  static double noise(Envelope box) {
    double x = Math.max(Math.abs(box.getMinX()), Math.abs(box.getMaxX()));
    double y = Math.max(Math.abs(box.getMinY()), Math.abs(box.getMaxY()));
    return 64 * Math.ulp(Math.max(x, y));
  }

  /** Whether a ring is on average no wider than this. */
  static boolean isThin(Shape shape, int ring, double width) {
    int start = shape.start(ring);
    double twiceArea = 0;
    double perimeter = 0;
    for (int vertex = start; vertex < shape.end(ring) - 1; vertex++) {
      double x = shape.x(vertex) - shape.x(start);
      double y = shape.y(vertex) - shape.y(start);
      double dx = shape.x(vertex + 1) - shape.x(vertex);
      double dy = shape.y(vertex + 1) - shape.y(vertex);
      twiceArea += x * dy - y * dx;
      perimeter += Math.sqrt(dx * dx + dy * dy);
    }
    return Math.abs(twiceArea) <= width * perimeter;
  }
}
