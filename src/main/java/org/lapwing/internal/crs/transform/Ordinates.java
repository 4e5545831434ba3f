package org.lapwing.internal.crs.transform;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.crs.Crs;
import org.lapwing.internal.geom.Jts;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateXYZM;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryComponentFilter;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Point;
import org.locationtech.jts.geom.util.GeometryEditor;
import org.locationtech.jts.index.strtree.STRtree;

/**
 * Gives a geometry that was repaired, cut or transformed in x and y the Z and M of the stored one.
 * A vertex that has survived gets its own values. A new vertex gets those of the nearest point on a
 * stored edge, by linear interpolation.
 */
public final class Ordinates {
  /** How far a transformation there and back may move a vertex, in a projection's units. */
  private static final double DRIFT = 0.005;

  /** The same as a share of the full circle. */
  private static final double ANGULAR_DRIFT = DRIFT / 4e7;

  private final Transform back;
  private final double fullCircle;
  private final double tolerance;

  /** For geometries that were stored in one CRS, and are now in the other. */
  public Ordinates(Crs stored, Crs now) {
    back = Transform.between(now, stored);
    fullCircle = stored.fullCircle();
    tolerance = fullCircle > 0 ? fullCircle * ANGULAR_DRIFT : back.isIdentity() ? 0 : DRIFT;
  }

  /** Whether any vertex has a Z or an M. */
  public static boolean areIn(Geometry geometry) {
    for (Coordinate vertex : geometry.getCoordinates()) {
      if (!Double.isNaN(vertex.getZ()) || !Double.isNaN(vertex.getM())) {
        return true;
      }
    }
    return false;
  }

  /** A copy of the changed geometry, with Z and M. */
  public Geometry restore(Geometry stored, Geometry changed) {
    Restorer restorer = new Restorer(stored);
    return restorer.edges.isEmpty()
        ? changed
        : new GeometryEditor(Jts.FACTORY).edit(changed, restorer);
  }

  /** A vertex at x and y, with the Z and M of a point at some share of the way along an edge. */
  static Coordinate between(Coordinate from, Coordinate to, double share, double x, double y) {
    double z = from.getZ() + share * (to.getZ() - from.getZ());
    double m = from.getM() + share * (to.getM() - from.getM());
    return Double.isNaN(m) ? new Coordinate(x, y, z) : new CoordinateXYZM(x, y, z, m);
  }

  /** The edge that ends in a stored vertex. For the first vertex of a path it has no length. */
  private record Edge(int number, Coordinate from, Coordinate to, LineSegment line) {}

  /** Walks both geometries in step, and searches the stored edges only where the two differ. */
  private final class Restorer extends GeometryEditor.CoordinateOperation {
    private final List<Edge> edges = new ArrayList<>();
    private @Nullable STRtree tree;
    private int next;

    Restorer(Geometry stored) {
      stored.apply(
          (GeometryComponentFilter)
              part -> {
                if (part instanceof LineString || part instanceof Point) {
                  addPath(part.getCoordinates());
                }
              });
    }

    private void addPath(Coordinate[] path) {
      Coordinate last = null;
      for (Coordinate vertex : path) {
        if (vertex.isValid()) {
          Coordinate from = last == null ? vertex : last;
          LineSegment line = new LineSegment(nearTo(from, vertex), vertex);
          edges.add(new Edge(edges.size(), from, vertex, line));
          last = vertex;
        }
      }
    }

    @Override
    public Coordinate[] edit(Coordinate[] path, Geometry part) {
      Coordinate[] restored = new Coordinate[path.length];
      for (int i = 0; i < path.length; i++) {
        Coordinate place =
            back.isIdentity()
                ? path[i]
                : back.apply(Jts.FACTORY.createPoint(path[i])).getCoordinate();
        Coordinate known = at(place);
        restored[i] = new CoordinateXYZM(path[i].x, path[i].y, known.getZ(), known.getM());
      }
      if (part instanceof LinearRing && path.length > 0) {
        restored[path.length - 1].setZ(restored[0].getZ());
      }
      return restored;
    }

    private Coordinate at(Coordinate place) {
      if (next < edges.size() && coincide(place, edges.get(next).to())) {
        return edges.get(next++).to();
      }
      Edge edge = nearest(place);
      if (coincide(place, edge.to())) {
        next = edge.number() + 1;
        return edge.to();
      }
      next = edge.number();
      if (coincide(place, edge.from()) || edge.line().getLength() == 0) {
        return edge.from();
      }
      double share = edge.line().segmentFraction(nearTo(place, edge.to()));
      return between(edge.from(), edge.to(), share, place.x, place.y);
    }

    private Edge nearest(Coordinate place) {
      if (tree == null) {
        tree = new STRtree();
        for (Edge edge : edges) {
          tree.insert(new Envelope(edge.line().p0, edge.line().p1), edge);
        }
      }
      // The edge that follows the last one wins a tie.
      Edge best = edges.get(Math.min(next, edges.size() - 1));
      double least = best.line().distance(nearTo(place, best.to()));
      for (int turn = fullCircle > 0 ? -1 : 0;
          turn <= (fullCircle > 0 ? 1 : 0) && least > tolerance;
          turn++) {
        Coordinate turned = new Coordinate(place.x + turn * fullCircle, place.y);
        Edge found =
            (Edge)
                tree.nearestNeighbour(
                    new Envelope(turned),
                    turned,
                    (one, other) ->
                        ((Edge) (one.getItem() instanceof Edge ? one : other).getItem())
                            .line()
                            .distance(turned));
        if (found.line().distance(turned) < least) {
          best = found;
          least = found.line().distance(turned);
        }
      }
      return best;
    }

    private boolean coincide(Coordinate place, Coordinate vertex) {
      return nearTo(place, vertex).distance(vertex) <= tolerance;
    }

    /** The same place, at the longitude that is nearest to the other's. */
    private Coordinate nearTo(Coordinate place, Coordinate other) {
      double turns = fullCircle > 0 ? Math.rint((other.x - place.x) / fullCircle) : 0;
      return turns == 0 ? place : new Coordinate(place.x + turns * fullCircle, place.y);
    }
  }
}
