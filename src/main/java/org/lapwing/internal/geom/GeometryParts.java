package org.lapwing.internal.geom;

import static java.lang.Math.max;

import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import org.locationtech.jts.geom.Envelope;

/** Takes shapes apart and puts them together, without any overlay. */
public final class GeometryParts {
  private static final int[] QUADRILATERAL = {PackedGeometry.pathEntry(5, PathRole.SHELL)};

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

  /** A finite box as a polygon, a line or a point. */
  public static ValidGeometry box(Envelope box) {
    double left = box.getMinX();
    double bottom = box.getMinY();
    double right = box.getMaxX();
    double top = box.getMaxY();
    if (left < right && bottom < top) {
      double[] corners = {left, bottom, right, bottom, right, top, left, top, left, bottom};
      return new ValidGeometry(new PackedGeometry(corners, QUADRILATERAL));
    }
    PathRole role = left < right || bottom < top ? PathRole.LINE : PathRole.POINT;
    return new ValidGeometry(
        new GeometryBuilder().begin(role).add(left, bottom).addIfNew(right, top).build());
  }

  /**
   * A box, which may be flat or infinite, as a finite window for all that lies within the bounds.
   * The result is empty if the box misses the bounds.
   */
  public static PackedGeometry window(Envelope bounds, Envelope box) {
    Envelope reach = bounds.copy();
    reach.expandBy(reach.getDiameter());
    return box.intersects(bounds) ? box(box.intersection(reach)) : PackedGeometry.EMPTY;
  }

  /** A length above the rounding error of any point that is computed from points in this box. */
  public static double noise(Envelope box) {
    return noise(max(max(-box.getMinX(), box.getMaxX()), max(-box.getMinY(), box.getMaxY())));
  }

  /** A length above the error of any point that is computed from coordinates of this size. */
  public static double noise(double size) {
    return 64 * Math.ulp(size);
  }

  /** The geometry moved along x. Rounding may leave it invalid. */
  public static PackedGeometry shifted(PackedGeometry geometry, double dx) {
    double[] xy = geometry.coordinates().clone();
    for (int i = 0; i < xy.length; i += 2) {
      xy[i] += dx;
    }
    return geometry.withCoordinates(xy);
  }
}
