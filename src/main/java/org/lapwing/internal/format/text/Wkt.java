package org.lapwing.internal.format.text;

import java.util.Locale;
import org.lapwing.internal.format.ValueText;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryCollection;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.Polygon;

/**
 * Well-known text, with Z where a vertex has it. JTS's own writer rounds to 16 decimal places,
 * which moves small coordinates.
 */
final class Wkt {
  private final StringBuilder text = new StringBuilder();
  private final boolean hasZ;

  private Wkt(boolean hasZ) {
    this.hasZ = hasZ;
  }

  static String of(Geometry geometry) {
    Wkt wkt = new Wkt(hasZ(geometry));
    wkt.tagged(geometry);
    return wkt.text.toString();
  }

  static boolean hasZ(Geometry geometry) {
    for (Coordinate vertex : geometry.getCoordinates()) {
      if (Double.isFinite(vertex.getZ())) {
        return true;
      }
    }
    return false;
  }

  /** The type's name in simple features, which know no ring on its own. */
  static String typeOf(Geometry geometry) {
    return geometry instanceof LineString ? "LineString" : geometry.getGeometryType();
  }

  private void tagged(Geometry geometry) {
    text.append(typeOf(geometry).toUpperCase(Locale.ROOT)).append(hasZ ? " Z " : " ");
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
      text.append(i == 0 ? "" : ",").append(ValueText.of(path[i].x));
      text.append(' ').append(ValueText.of(path[i].y));
      if (hasZ) {
        text.append(' ').append(ValueText.of(Double.isFinite(path[i].getZ()) ? path[i].getZ() : 0));
      }
    }
  }
}
