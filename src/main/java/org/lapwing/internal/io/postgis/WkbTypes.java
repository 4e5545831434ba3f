package org.lapwing.internal.io.postgis;

import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.io.spi.GeometryType;
import org.lapwing.internal.io.wkb.WkbRow;

/** The names that PostGIS gives the types of well-known binary. */
final class WkbTypes {
  /** By their codes. */
  private static final List<String> NAMES =
      List.of(
          "GEOMETRY POINT LINESTRING POLYGON MULTIPOINT MULTILINESTRING MULTIPOLYGON GEOMETRYCOLLECTION CIRCULARSTRING COMPOUNDCURVE CURVEPOLYGON MULTICURVE MULTISURFACE CURVE SURFACE POLYHEDRALSURFACE TIN TRIANGLE"
              .split(" "));

  private static final List<String> DIMENSIONS = List.of("", "Z", "M", "ZM");

  private WkbTypes() {}

  /** The type that a column of this type, in capitals and without Z and M, is read as. */
  static GeometryType linear(String name) {
    return WkbRow.typeOf(NAMES.indexOf(name));
  }

  /**
   * The narrowest column type for these ISO codes; null if they differ in Z or M, as none allows.
   */
  static @Nullable String common(Set<Integer> codes) {
    int first = codes.iterator().next();
    if (codes.stream().anyMatch(code -> code / 1000 != first / 1000)) {
      return null;
    }
    return NAMES.get(codes.size() == 1 ? first % 1000 : 0) + DIMENSIONS.get(first / 1000);
  }
}
