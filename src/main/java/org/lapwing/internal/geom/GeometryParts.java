package org.lapwing.internal.geom;

import static java.lang.Math.max;

import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import org.locationtech.jts.geom.Envelope;

/** Splits and joins geometries by their paths, without any overlay. */
public final class GeometryParts {
  private static final int[] QUADRILATERAL = {PackedGeometry.pathEntry(5, PathRole.SHELL)};

  private GeometryParts() {}

  /** The paths of one dimension. */
  public static PackedGeometry ofDimension(PackedGeometry geometry, int dimension) {
    if (geometry instanceof ValidGeometry valid && !valid.isMixed()) {
      return valid.dimension() == dimension ? valid : PackedGeometry.EMPTY;
    }
    for (int path = 0; path < geometry.pathCount(); path++) {
      if (geometry.role(path).dimension() != dimension) {
        return filter(geometry, each -> geometry.role(each).dimension() == dimension);
      }
    }
    return geometry;
  }

  /** The paths of the geometry's highest dimension. */
  public static PackedGeometry highest(PackedGeometry geometry) {
    return ofDimension(geometry, geometry.dimension());
  }

  /** The paths that pass a test, which is called once for each. If all do, the geometry itself. */
  public static PackedGeometry filter(PackedGeometry geometry, IntPredicate test) {
    BitSet kept = new BitSet();
    for (int path = 0; path < geometry.pathCount(); path++) {
      kept.set(path, test.test(path));
    }
    if (kept.cardinality() == geometry.pathCount()) {
      return geometry;
    }
    GeometryBuilder builder = new GeometryBuilder();
    kept.stream().forEach(path -> builder.addPath(geometry, path));
    return builder.build();
  }

  public static PackedGeometry join(List<? extends PackedGeometry> geometries) {
    if (geometries.size() == 1) {
      return geometries.get(0);
    }
    GeometryBuilder builder = new GeometryBuilder();
    for (PackedGeometry geometry : geometries) {
      for (int path = 0; path < geometry.pathCount(); path++) {
        builder.addPath(geometry, path);
      }
    }
    return builder.build();
  }

  public static Envelope envelope(PackedGeometry geometry, int path) {
    return envelope(geometry, geometry.start(path), geometry.end(path));
  }

  /** The envelope of the vertices in [from, to). */
  public static Envelope envelope(PackedGeometry geometry, int from, int to) {
    Envelope box = new Envelope();
    for (int vertex = from; vertex < to; vertex++) {
      box.expandToInclude(geometry.x(vertex), geometry.y(vertex));
    }
    return box;
  }

  /** Polygons without holes, which end before these vertices. They own the coordinates. */
  public static PackedGeometry shells(double[] xy, int[] ends, int count) {
    int[] paths = new int[count];
    for (int path = 0; path < count; path++) {
      paths[path] = PackedGeometry.pathEntry(ends[path], PathRole.SHELL);
    }
    return new PackedGeometry(xy, paths);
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

  /** An upper bound on the rounding error of a point that is computed from points in this box. */
  public static double noise(Envelope box) {
    return noise(max(max(-box.getMinX(), box.getMaxX()), max(-box.getMinY(), box.getMaxY())));
  }

  /** The same bound for coordinates of this magnitude. */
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
