package org.lapwing.internal.io.csv;

import java.util.Arrays;
import java.util.Locale;
import org.lapwing.internal.io.spi.GeometryType;
import org.lapwing.internal.io.wkb.Wkb;
import org.lapwing.text.ValueText;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryCollection;
import org.locationtech.jts.geom.Polygon;

/**
 * Well-known text, with Z and M where a vertex has them. JTS's own writer rounds to 16 decimal
 * places, which moves small coordinates.
 */
public final class WktWriter {
  private final StringBuilder text = new StringBuilder();
  private final boolean hasZ;
  private final boolean hasM;

  private WktWriter(Coordinate[] vertices) {
    hasZ = Arrays.stream(vertices).anyMatch(vertex -> Double.isFinite(vertex.getZ()));
    hasM = Arrays.stream(vertices).anyMatch(vertex -> Double.isFinite(vertex.getM()));
  }

  public static String of(Geometry geometry) {
    WktWriter wkt = new WktWriter(geometry.getCoordinates());
    wkt.tagged(geometry);
    return wkt.text.toString();
  }

  /** The text of well-known binary that has arcs. The geometry of its segments tells Z and M. */
  static String of(byte[] curves, Geometry segments) throws Wkb.Malformed {
    WktWriter wkt = new WktWriter(segments.getCoordinates());
    Wkb in = new Wkb();
    in.openBare(curves, 0, curves.length);
    wkt.member(in, 0);
    return wkt.text.toString();
  }

  /** A member of the type that its owner implies has no name. */
  private void member(Wkb in, int implied) throws Wkb.Malformed {
    int type = in.type(0);
    if (type != implied) {
      tag(WktParser.TYPES.get(type));
    }
    body(in, type);
  }

  private void body(Wkb in, int type) throws Wkb.Malformed {
    boolean isPath = type == Wkb.LINESTRING || type == Wkb.CIRCULARSTRING;
    int count = type == Wkb.POINT ? 1 : isPath ? in.vertexCount() : in.partCount();
    for (int n = 0; n < count; n++) {
      text.append(n == 0 ? '(' : ',');
      if (isPath || type == Wkb.POINT) {
        vertex(
            in.nextDouble(),
            in.nextDouble(),
            in.hasZ() ? in.nextDouble() : Double.NaN,
            in.hasM() ? in.nextDouble() : Double.NaN);
      } else if (type == Wkb.POLYGON || type == Wkb.TRIANGLE) {
        body(in, Wkb.LINESTRING);
      } else {
        member(in, WktParser.impliedMember(type));
      }
    }
    text.append(count == 0 ? "EMPTY" : ")");
  }

  private void tag(String name) {
    text.append(name).append(' ');
    text.append(hasZ ? "Z" : "").append(hasM ? "M" : "").append(hasZ || hasM ? " " : "");
  }

  private void tagged(Geometry geometry) {
    tag(GeometryType.nameOf(geometry).toUpperCase(Locale.ROOT));
    body(geometry);
  }

  private void body(Geometry geometry) {
    if (geometry.isEmpty()) {
      text.append("EMPTY");
      return;
    }
    text.append('(');
    if (geometry instanceof GeometryCollection) {
      boolean mixed = geometry.getGeometryType().equals(Geometry.TYPENAME_GEOMETRYCOLLECTION);
      for (int i = 0; i < geometry.getNumGeometries(); i++) {
        text.append(i == 0 ? "" : ",");
        if (mixed) {
          tagged(geometry.getGeometryN(i));
        } else {
          body(geometry.getGeometryN(i));
        }
      }
    } else if (geometry instanceof Polygon polygon) {
      body(polygon.getExteriorRing());
      for (int i = 0; i < polygon.getNumInteriorRing(); i++) {
        text.append(',');
        body(polygon.getInteriorRingN(i));
      }
    } else {
      vertices(geometry.getCoordinates());
    }
    text.append(')');
  }

  private void vertices(Coordinate[] path) {
    for (int i = 0; i < path.length; i++) {
      text.append(i == 0 ? "" : ",");
      vertex(path[i].x, path[i].y, path[i].getZ(), path[i].getM());
    }
  }

  private void vertex(double x, double y, double z, double m) {
    text.append(ValueText.plain(x)).append(' ').append(ValueText.plain(y));
    if (hasZ) {
      text.append(' ').append(ValueText.plain(z));
    }
    if (hasM) {
      text.append(' ').append(ValueText.plain(m));
    }
  }
}
