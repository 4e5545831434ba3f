package org.lapwing.internal.geom;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import org.locationtech.jts.geom.Envelope;

/** Takes shapes apart and puts them together, without any overlay. */
public final class GeometryParts {
  private GeometryParts() {}

  /** The paths of one dimension. */
  public static PackedGeometry ofDimension(PackedGeometry shape, int dimension) {
    if (shape instanceof ValidGeometry figure && !figure.isMixed()) {
      return figure.dimension() == dimension ? figure : PackedGeometry.EMPTY;
    }
    return filter(shape, path -> shape.role(path).dimension() == dimension);
  }

  /** The paths of the shape's highest dimension. */
  public static PackedGeometry highest(PackedGeometry shape) {
    return ofDimension(shape, shape.dimension());
  }

  /** The paths that pass a test, which sees each once. The shape itself if all do. */
  public static PackedGeometry filter(PackedGeometry shape, IntPredicate test) {
    BitSet kept = new BitSet();
    for (int path = 0; path < shape.pathCount(); path++) {
      kept.set(path, test.test(path));
    }
    if (kept.cardinality() == shape.pathCount()) {
      return shape;
    }
    GeometryBuilder builder = new GeometryBuilder();
    kept.stream().forEach(path -> builder.addPath(shape, path));
    return builder.build();
  }

  /** One shape for each dimension that is present, the highest first. */
  static List<PackedGeometry> byDimension(PackedGeometry shape) {
    List<PackedGeometry> parts = new ArrayList<>();
    for (int dimension = 2; dimension >= 0; dimension--) {
      PackedGeometry part = ofDimension(shape, dimension);
      if (!part.isEmpty()) {
        parts.add(part);
      }
    }
    return parts;
  }

  public static PackedGeometry join(List<? extends PackedGeometry> shapes) {
    if (shapes.size() == 1) {
      return shapes.get(0);
    }
    GeometryBuilder builder = new GeometryBuilder();
    for (PackedGeometry shape : shapes) {
      for (int path = 0; path < shape.pathCount(); path++) {
        builder.addPath(shape, path);
      }
    }
    return builder.build();
  }

  public static Envelope envelope(PackedGeometry shape, int path) {
    return envelope(shape, shape.start(path), shape.end(path));
  }

  /** The box of the vertices from the first up to, but without, the second. */
  public static Envelope envelope(PackedGeometry shape, int from, int to) {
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
