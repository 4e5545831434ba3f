package org.lapwing.internal.io.spi;

import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.Point;
import org.locationtech.jts.geom.Polygon;

/** The geometry that a layer declares. */
public enum GeometryType {
  /** A table of attributes. */
  NONE,
  POINT,
  LINESTRING,
  POLYGON,
  MULTIPOINT,
  MULTILINESTRING,
  MULTIPOLYGON,
  GEOMETRYCOLLECTION,
  /** Any of the others. */
  GEOMETRY;

  /**
   * A single geometry as a multi-geometry, if this is the matching multi-type. Any other as it is.
   */
  public Geometry wrap(Geometry geometry) {
    GeometryFactory factory = geometry.getFactory();
    if (this == MULTIPOLYGON && geometry instanceof Polygon one) {
      return factory.createMultiPolygon(one.isEmpty() ? null : new Polygon[] {one});
    } else if (this == MULTILINESTRING && geometry instanceof LineString one) {
      return factory.createMultiLineString(one.isEmpty() ? null : new LineString[] {one});
    } else if (this == MULTIPOINT && geometry instanceof Point one) {
      return factory.createMultiPoint(one.isEmpty() ? null : new Point[] {one});
    }
    return geometry;
  }

  /** The name of a geometry's type in Simple Features, where a ring is a LineString. */
  public static String nameOf(Geometry geometry) {
    return geometry instanceof LineString ? "LineString" : geometry.getGeometryType();
  }
}
