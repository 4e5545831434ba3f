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

/** Converts between packed and JTS geometries. */
public final class Jts {
  public static final GeometryFactory FACTORY = new GeometryFactory();

  private Jts() {}

  /** The geometry's x and y. Empty parts are left out. */
  public static PackedGeometry packed(Geometry geometry) {
    GeometryBuilder builder = new GeometryBuilder();
    append(geometry, builder);
    return builder.build();
  }

  /**
   * The simplest geometry that holds the packed one. JTS cannot hold open rings or paths that are
   * too short, so those are closed and padded with their first vertex.
   */
  public static Geometry geometry(PackedGeometry packed) {
    List<Geometry> parts = new ArrayList<>();
    int path = 0;
    while (path < packed.pathCount()) {
      int first = path++;
      if (packed.role(first) == PathRole.POINT) {
        parts.add(FACTORY.createPoint(vertices(packed, first, 1, false)[0]));
      } else if (packed.role(first) == PathRole.LINE) {
        parts.add(FACTORY.createLineString(vertices(packed, first, 2, false)));
      } else {
        List<LinearRing> holes = new ArrayList<>();
        while (path < packed.pathCount() && packed.role(path) == PathRole.HOLE) {
          holes.add(ring(packed, path++));
        }
        parts.add(FACTORY.createPolygon(ring(packed, first), holes.toArray(new LinearRing[0])));
      }
    }
    return FACTORY.buildGeometry(parts);
  }

  private static LinearRing ring(PackedGeometry packed, int path) {
    return FACTORY.createLinearRing(vertices(packed, path, 4, true));
  }

  private static Coordinate[] vertices(PackedGeometry packed, int path, int least, boolean close) {
    int start = packed.start(path);
    int last = packed.end(path) - 1;
    int count = last - start + 1;
    boolean open =
        close && (packed.x(start) != packed.x(last) || packed.y(start) != packed.y(last));
    Coordinate[] vertices = new Coordinate[Math.max(least, open ? count + 1 : count)];
    for (int i = 0; i < vertices.length; i++) {
      int vertex = i < count ? start + i : start;
      vertices[i] = new Coordinate(packed.x(vertex), packed.y(vertex));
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
