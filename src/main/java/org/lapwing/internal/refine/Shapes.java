package org.lapwing.internal.refine;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import org.lapwing.internal.geometry.Shape;
import org.lapwing.internal.geometry.ShapeBuilder;
import org.locationtech.jts.geom.Envelope;

/** Takes shapes apart and puts them together, without any overlay. */
public final class Shapes {
  private Shapes() {}

  /** The paths of one dimension. */
  public static Shape ofDimension(Shape shape, int dimension) {
    if (shape instanceof Figure figure && !figure.isMixed()) {
      return figure.dimension() == dimension ? figure : Shape.EMPTY;
    }
    return filter(shape, path -> shape.role(path).dimension() == dimension);
  }

  /** The paths of the shape's highest dimension. */
  public static Shape highest(Shape shape) {
    return ofDimension(shape, shape.dimension());
  }

  /** The paths that pass a test, which sees each once. The shape itself if all do. */
  static Shape filter(Shape shape, IntPredicate test) {
    BitSet kept = new BitSet();
    for (int path = 0; path < shape.pathCount(); path++) {
      kept.set(path, test.test(path));
    }
    if (kept.cardinality() == shape.pathCount()) {
      return shape;
    }
    ShapeBuilder builder = new ShapeBuilder();
    kept.stream().forEach(path -> builder.addPath(shape, path));
    return builder.build();
  }

  /** One shape for each dimension that is present, the highest first. */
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

  static Shape join(List<? extends Shape> shapes) {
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

  static Envelope envelope(Shape shape, int path) {
    return envelope(shape, shape.start(path), shape.end(path));
  }

  /** The box of the vertices from the first up to, but without, the second. */
  static Envelope envelope(Shape shape, int from, int to) {
    Envelope box = new Envelope();
    for (int vertex = from; vertex < to; vertex++) {
      box.expandToInclude(shape.x(vertex), shape.y(vertex));
    }
    return box;
  }

  /** A length above the error of any point that is computed from coordinates of this size. */
  static double noise(double size) {
    return 64 * Math.ulp(size);
  }
}
