package org.lapwing.internal.geom;

import java.util.ArrayList;
import java.util.List;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateSequence;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Point;
import org.locationtech.jts.geom.Polygon;

/** Converts between shapes and JTS geometries. */
public final class Jts {
  public static final GeometryFactory FACTORY = new GeometryFactory();

  private Jts() {}

  /** The geometry's x and y. Empty parts are left out. */
  public static PackedGeometry shape(Geometry geometry) {
    GeometryBuilder builder = new GeometryBuilder();
    append(geometry, builder);
    return builder.build();
  }

  /**
   * The simplest geometry that holds the shape. JTS cannot hold open rings or paths that are too
   * short, so those are closed and padded with their first vertex.
   */
  public static Geometry geometry(PackedGeometry shape) {
    List<Geometry> parts = new ArrayList<>();
    int path = 0;
    while (path < shape.pathCount()) {
      int first = path++;
      if (shape.role(first) == PathRole.POINT) {
        parts.add(FACTORY.createPoint(vertices(shape, first, 1, false)[0]));
      } else if (shape.role(first) == PathRole.LINE) {
        parts.add(FACTORY.createLineString(vertices(shape, first, 2, false)));
      } else {
        List<LinearRing> holes = new ArrayList<>();
        while (path < shape.pathCount() && shape.role(path) == PathRole.HOLE) {
          holes.add(ring(shape, path++));
        }
        parts.add(FACTORY.createPolygon(ring(shape, first), holes.toArray(new LinearRing[0])));
      }
    }
    return FACTORY.buildGeometry(parts);
  }

  private static LinearRing ring(PackedGeometry shape, int path) {
    return FACTORY.createLinearRing(vertices(shape, path, 4, true));
  }

  private static Coordinate[] vertices(PackedGeometry shape, int path, int least, boolean close) {
    int start = shape.start(path);
    int last = shape.end(path) - 1;
    int count = last - start + 1;
    boolean open = close && (shape.x(start) != shape.x(last) || shape.y(start) != shape.y(last));
    Coordinate[] vertices = new Coordinate[Math.max(least, open ? count + 1 : count)];
    for (int i = 0; i < vertices.length; i++) {
      int vertex = i < count ? start + i : start;
      vertices[i] = new Coordinate(shape.x(vertex), shape.y(vertex));
    }
    return vertices;
  }

  private static void append(Geometry geometry, GeometryBuilder builder) {
    if (geometry instanceof Point point) {
      append(point.getCoordinateSequence(), builder.begin(PathRole.POINT));
    } else if (geometry instanceof LineString line) {
      append(line.getCoordinateSequence(), builder.begin(PathRole.LINE));
    } else if (geometry instanceof Polygon polygon) {
      append(polygon.getExteriorRing().getCoordinateSequence(), builder.begin(PathRole.SHELL));
      for (int i = 0; i < polygon.getNumInteriorRing(); i++) {
        append(polygon.getInteriorRingN(i).getCoordinateSequence(), builder.begin(PathRole.HOLE));
      }
    } else {
      for (int i = 0; i < geometry.getNumGeometries(); i++) {
        append(geometry.getGeometryN(i), builder);
      }
    }
  }

  private static void append(CoordinateSequence vertices, GeometryBuilder builder) {
    for (int i = 0; i < vertices.size(); i++) {
      builder.add(vertices.getX(i), vertices.getY(i));
    }
  }
}
