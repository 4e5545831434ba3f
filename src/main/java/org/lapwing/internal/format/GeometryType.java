package org.lapwing.internal.format;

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
