package org.lapwing.internal.io.csv;

import java.util.Arrays;
import java.util.Locale;
import org.lapwing.internal.io.spi.GeometryType;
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

  private void tagged(Geometry geometry) {
    text.append(GeometryType.nameOf(geometry).toUpperCase(Locale.ROOT)).append(' ');
    text.append(hasZ ? "Z" : "").append(hasM ? "M" : "").append(hasZ || hasM ? " " : "");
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
      text.append(i == 0 ? "" : ",").append(ValueText.plain(path[i].x));
      text.append(' ').append(ValueText.plain(path[i].y));
      if (hasZ) {
        text.append(' ').append(ValueText.plain(path[i].getZ()));
      }
      if (hasM) {
        text.append(' ').append(ValueText.plain(path[i].getM()));
      }
    }
  }
}
