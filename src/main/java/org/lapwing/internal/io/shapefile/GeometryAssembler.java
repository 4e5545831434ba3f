package org.lapwing.internal.io.shapefile;

import static org.lapwing.internal.geom.Jts.FACTORY;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.geom.PathRole;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateXYM;
import org.locationtech.jts.geom.CoordinateXYZM;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LinearRing;

/**
 * Builds one record's JTS geometry, with Z and M. JTS cannot hold open rings or paths that are too
 * short, so those are closed and padded with their first vertex.
 */
final class GeometryAssembler implements ShapeRecord.Paths {
  /** A measure below this means that there is none. */
  private static final double NO_DATA = -1e38;

  private final double[] xy;
  private final double @Nullable [] z;
  private final double @Nullable [] m;
  private final List<Geometry> parts = new ArrayList<>();
  private final List<LinearRing> rings = new ArrayList<>();
  private final List<Coordinate> path = new ArrayList<>();
  private PathRole role = PathRole.POINT;

  GeometryAssembler(double[] xy, double @Nullable [] z, double @Nullable [] m) {
    this.xy = xy;
    this.z = z;
    this.m = m != null && Arrays.stream(m).anyMatch(measure -> measure >= NO_DATA) ? m : null;
  }

  @Override
  public void begin(PathRole next) {
    endPath();
    role = next;
  }

  @Override
  public void add(int vertex) {
    double x = xy[2 * vertex];
    double y = xy[2 * vertex + 1];
    if (m == null) {
      path.add(z == null ? new Coordinate(x, y) : new Coordinate(x, y, z[vertex]));
    } else {
      double measure = m[vertex] < NO_DATA ? Double.NaN : m[vertex];
      path.add(
          z == null
              ? new CoordinateXYM(x, y, measure)
              : new CoordinateXYZM(x, y, z[vertex], measure));
    }
  }

  Geometry build(ShapeType type) {
    endPath();
    endPolygon();
    return switch (type) {
      case POINT -> parts.get(0);
      case MULTIPOINT -> FACTORY.createMultiPoint(GeometryFactory.toPointArray(parts));
      case POLYLINE -> FACTORY.createMultiLineString(GeometryFactory.toLineStringArray(parts));
      default -> FACTORY.createMultiPolygon(GeometryFactory.toPolygonArray(parts));
    };
  }

  private void endPath() {
    if (path.isEmpty()) {
      return;
    }
    if (role == PathRole.POINT) {
      parts.add(FACTORY.createPoint(path.get(0)));
    } else if (role == PathRole.LINE) {
      parts.add(FACTORY.createLineString(padded(2)));
    } else {
      if (role == PathRole.SHELL) {
        endPolygon();
      }
      // A vertex that is not a number equals none, so the ring could never close on it.
      path.removeIf(vertex -> Double.isNaN(vertex.x) || Double.isNaN(vertex.y));
      if (!path.isEmpty()) {
        boolean closed = path.get(0).equals2D(path.get(path.size() - 1));
        rings.add(FACTORY.createLinearRing(padded(Math.max(4, path.size() + (closed ? 0 : 1)))));
      }
    }
    path.clear();
  }

  private Coordinate[] padded(int size) {
    while (path.size() < size) {
      path.add(path.get(0).copy());
    }
    return path.toArray(new Coordinate[0]);
  }

  private void endPolygon() {
    if (!rings.isEmpty()) {
      LinearRing[] holes = rings.subList(1, rings.size()).toArray(new LinearRing[0]);
      parts.add(FACTORY.createPolygon(rings.get(0), holes));
      rings.clear();
    }
  }
}
