package org.lapwing.internal.io.spi;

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
  GEOMETRY
}
