package org.lapwing.internal.crs.grid;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.crs.definition.Definition;
import org.lapwing.internal.crs.definition.Ellipsoid;
import org.lapwing.internal.crs.definition.Registry;

/**
 * What is known of the datum on one side of a grid.
 *
 * @param code EPSG's, or 0 if that is not known
 * @param ellipsoid null if that is not known either
 */
public record GridDatum(int code, @Nullable Ellipsoid ellipsoid) {
  static final GridDatum UNKNOWN = new GridDatum(0, null);

  /** Grid files round their axes, and give GRS 80 and WGS 84 for each other. */
  private static final double SAME_METRES = 1;

  /** A registered datum. */
  public static GridDatum of(int code) {
    Definition crs = geographic(code);
    return new GridDatum(code, crs == null ? null : crs.ellipsoid);
  }

  /** The datum of a registered CRS. */
  static GridDatum ofCrs(int code) {
    Registry.Entry crs = Registry.find(code);
    return crs == null
        ? UNKNOWN
        : new GridDatum(crs.definition().datumCode(), crs.definition().ellipsoid);
  }

  /** A geographic CRS on a registered datum, or null if there is none. */
  public static @Nullable Definition geographic(int datum) {
    return Registry.geographicCodes(datum).stream()
        .map(Registry::find)
        .filter(Objects::nonNull)
        .findFirst()
        .map(Registry.Entry::definition)
        .orElse(null);
  }

  /** Whether a CRS may be on this datum. */
  public boolean fits(Definition crs) {
    if (code != 0 && crs.datumCode() != 0) {
      return code == crs.datumCode();
    }
    return ellipsoid == null
        || (Math.abs(ellipsoid.radius - crs.ellipsoid.radius) < SAME_METRES
            && 2 * Math.abs(ellipsoid.n - crs.ellipsoid.n) * ellipsoid.radius < SAME_METRES);
  }
}
