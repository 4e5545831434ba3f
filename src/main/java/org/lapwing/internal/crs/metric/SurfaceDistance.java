package org.lapwing.internal.crs.metric;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import net.sf.geographiclib.Geodesic;
import net.sf.geographiclib.GeodesicMask;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.crs.definition.Definition;
import org.lapwing.internal.crs.definition.Ellipsoid;
import org.lapwing.internal.crs.projection.Projection;
import org.lapwing.internal.geom.Metric;
import org.lapwing.internal.geom.PackedGeometry;
import org.lapwing.model.Surface;
import org.locationtech.jts.math.Vector3D;

/**
 * The least distance in metres from the points and edges of one geometry to those of others, in the
 * plane or on the ellipsoid as the layer is measured. Edges are straight in the layer's
 * coordinates. For one thread at a time.
 *
 * <p>Both geometries become strip trees (Ballard, 1981) in space, where neither the antimeridian
 * nor a pole is special. The result is the geodesic between the two points that are nearest in a
 * straight line. Over thousands of kilometres those may not be the nearest on the surface, by 0.1%
 * at most.
 */
public final class SurfaceDistance {
  /** A piece of an edge that bends less than this many metres is straight. */
  private static final double FLAT = 1e-4;

  private final double metresPerUnit;
  private final @Nullable Globe globe;
  private final @Nullable Strip own;
  private double least;
  private Vector3D[] nearest = {};

  private record Globe(Projection projection, Ellipsoid ellipsoid, Geodesic geodesic) {
    Vector3D locate(double x, double y) {
      double[] point = projection.place(x, y);
      if (!Double.isFinite(point[0] + point[1])) {
        throw new IllegalArgumentException(x + ", " + y + " is no place on the Earth");
      }
      ellipsoid.toGeocentric(point);
      return new Vector3D(point[0], point[1], point[2]);
    }

    double between(Vector3D a, Vector3D b) {
      double[] from = degrees(a);
      double[] to = degrees(b);
      return geodesic.Inverse(from[1], from[0], to[1], to[0], GeodesicMask.DISTANCE).s12;
    }

    private double[] degrees(Vector3D at) {
      double[] point = {at.getX(), at.getY(), at.getZ()};
      ellipsoid.fromGeocentric(point);
      return new double[] {Math.toDegrees(point[0]), Math.toDegrees(point[1])};
    }
  }

  /** A part of a geometry, which lies within the width of the chord from its start to its end. */
  private final class Strip {
    final Vector3D start;
    final Vector3D end;
    final double width;

    /** For a piece of one edge, its ends in the layer's coordinates. */
    private double[] piece = {};

    private List<Strip> halves = List.of();

    Strip(Strip first, Strip second) {
      start = first.start;
      end = second.end;
      width = Math.max(first.width + offset(first.end), second.width + offset(second.start));
      halves = List.of(first, second);
    }

    Strip(Vector3D start, Vector3D end, double... piece) {
      this.start = start;
      this.end = end;
      this.piece = piece;
      width = globe == null ? 0 : 2 * offset(locate(middle(0), middle(1)));
    }

    /** A straight piece has no halves. A curved one is split when its halves are first needed. */
    List<Strip> halves() {
      if (halves.isEmpty()
          && width > FLAT
          && Math.hypot(piece[2] - piece[0], piece[3] - piece[1]) > 1e-7) {
        Vector3D middle = locate(middle(0), middle(1));
        halves =
            List.of(
                new Strip(start, middle, piece[0], piece[1], middle(0), middle(1)),
                new Strip(middle, end, middle(0), middle(1), piece[2], piece[3]));
      }
      return halves;
    }

    /** The point of the chord that is nearest to this one. */
    Vector3D foot(Vector3D point) {
      Vector3D along = end.subtract(start);
      return at(point.subtract(start).dot(along) / along.dot(along));
    }

    /** The point at this share of the chord, or its nearer end. */
    Vector3D at(double share) {
      return share >= 1
          ? end
          : share > 0 ? start.add(end.subtract(start).divide(1 / share)) : start;
    }

    private double offset(Vector3D point) {
      return point.subtract(foot(point)).length();
    }

    private double middle(int axis) {
      return (piece[axis] + piece[axis + 2]) / 2;
    }
  }

  private SurfaceDistance(@Nullable Globe globe, double metresPerUnit, PackedGeometry from) {
    this.globe = globe;
    this.metresPerUnit = metresPerUnit;
    own = tree(from);
  }

  /** Measures on the same surface as the metric, for a layer in this CRS. */
  public static SurfaceDistance of(@Nullable Definition crs, Metric metric, PackedGeometry from) {
    return isPlanar(metric)
        ? new SurfaceDistance(null, metric.scaleAt(0, 0).x(), from)
        : onEllipsoid(crs, from);
  }

  /** Measures on the ellipsoid. The CRS must be geographic or projected. */
  public static SurfaceDistance onEllipsoid(@Nullable Definition crs, PackedGeometry from) {
    Ellipsoid ellipsoid = requireNonNull(crs).ellipsoid;
    Globe globe = new Globe(Projection.of(crs), ellipsoid, ellipsoid.geodesic());
    return new SurfaceDistance(globe, Double.NaN, from);
  }

  /** Whether it measures in the plane, where a unit has one length everywhere. */
  public static boolean isPlanar(Metric metric) {
    return metric.surface() != Surface.ELLIPSOID;
  }

  /**
   * Returns NaN if either geometry is empty. A distance over the reach may be given as infinite.
   */
  public double to(PackedGeometry geometry, double reach) {
    Strip other = tree(geometry);
    if (own == null || other == null) {
      return Double.NaN;
    }
    least = reach + 2 * FLAT;
    nearest = new Vector3D[0];
    search(own, other, nearest(own, other));
    if (nearest.length == 0) {
      return Double.POSITIVE_INFINITY;
    }
    return globe == null ? least : globe.between(nearest[0], nearest[1]);
  }

  private void search(Strip a, Strip b, Vector3D[] points) {
    if (gap(points) - a.width - b.width >= least) {
      return;
    }
    boolean cutA = b.halves().isEmpty() || (a.width >= b.width && !a.halves().isEmpty());
    List<Strip> halves = cutA ? a.halves() : b.halves();
    if (halves.isEmpty()) {
      nearest = gap(points) < least ? points : nearest;
      least = Math.min(least, gap(points));
      return;
    }
    Strip whole = cutA ? b : a;
    Vector3D[][] pairs = {nearest(halves.get(0), whole), nearest(halves.get(1), whole)};
    int first = gap(pairs[0]) - halves.get(0).width <= gap(pairs[1]) - halves.get(1).width ? 0 : 1;
    search(halves.get(first), whole, pairs[first]);
    search(halves.get(1 - first), whole, pairs[1 - first]);
  }

  /** Finds the nearest points of two chords, by clamping those of their lines to each in turn. */
  private static Vector3D[] nearest(Strip a, Strip b) {
    Vector3D u = a.end.subtract(a.start);
    Vector3D v = b.end.subtract(b.start);
    Vector3D normal = cross(u, v);
    double share = cross(b.start.subtract(a.start), v).dot(normal) / normal.dot(normal);
    Vector3D onB = b.foot(a.at(share));
    return new Vector3D[] {a.foot(onB), onB};
  }

  static Vector3D cross(Vector3D u, Vector3D v) {
    return new Vector3D(
        u.getY() * v.getZ() - u.getZ() * v.getY(),
        u.getZ() * v.getX() - u.getX() * v.getZ(),
        u.getX() * v.getY() - u.getY() * v.getX());
  }

  private static double gap(Vector3D[] points) {
    return points[0].subtract(points[1]).length();
  }

  private Vector3D locate(double x, double y) {
    return globe == null
        ? new Vector3D(x * metresPerUnit, y * metresPerUnit, 0)
        : globe.locate(x, y);
  }

  private @Nullable Strip tree(PackedGeometry geometry) {
    List<Strip> edges = new ArrayList<>();
    for (int path = 0; path < geometry.pathCount(); path++) {
      int from = geometry.start(path);
      Vector3D start = locate(geometry.x(from), geometry.y(from));
      // A point is an edge from itself to itself.
      for (int to = Math.min(from + 1, geometry.end(path) - 1);
          to < geometry.end(path);
          from = to++) {
        Vector3D end = locate(geometry.x(to), geometry.y(to));
        edges.add(
            new Strip(
                start, end, geometry.x(from), geometry.y(from), geometry.x(to), geometry.y(to)));
        start = end;
      }
    }
    return edges.isEmpty() ? null : join(edges, 0, edges.size());
  }

  private Strip join(List<Strip> edges, int from, int to) {
    int middle = (from + to) >>> 1;
    return to - from == 1
        ? edges.get(from)
        : new Strip(join(edges, from, middle), join(edges, middle, to));
  }
}
