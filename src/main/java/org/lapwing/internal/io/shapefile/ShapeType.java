package org.lapwing.internal.io.shapefile;

import org.jspecify.annotations.Nullable;
import org.lapwing.internal.io.spi.GeometryType;

/** The kinds of record. A type's code is 10 higher with Z, and 20 higher with M alone. */
enum ShapeType {
  NULL(0, GeometryType.GEOMETRY),
  POINT(1, GeometryType.POINT),
  POLYLINE(3, GeometryType.MULTILINESTRING),
  POLYGON(5, GeometryType.MULTIPOLYGON),
  MULTIPOINT(8, GeometryType.MULTIPOINT),
  MULTIPATCH(31, GeometryType.MULTIPOLYGON);

  /** Opens a .shp and a .shx. */
  static final int FILE_CODE = 9994;

  /** The length of the header of a .shp and of a .shx. */
  static final int HEADER_BYTES = 100;

  final int code;
  final GeometryType geometryType;

  ShapeType(int code, GeometryType geometryType) {
    this.code = code;
    this.geometryType = geometryType;
  }

  static @Nullable ShapeType of(int code) {
    return switch (code) {
      case 0 -> NULL;
      case 1, 11, 21 -> POINT;
      case 3, 13, 23 -> POLYLINE;
      case 5, 15, 25 -> POLYGON;
      case 8, 18, 28 -> MULTIPOINT;
      case 31 -> MULTIPATCH;
      default -> null;
    };
  }

  /** The type that holds any geometry of this dimension. */
  static ShapeType ofDimension(int dimension) {
    return dimension == 0 ? MULTIPOINT : dimension == 1 ? POLYLINE : POLYGON;
  }

  static boolean hasZ(int code) {
    return code / 10 % 2 == 1;
  }

  /** Whether measures may follow: they are optional even then. */
  static boolean allowsM(int code) {
    return code > 10;
  }
}
