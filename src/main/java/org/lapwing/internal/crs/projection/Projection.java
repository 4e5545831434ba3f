package org.lapwing.internal.crs.projection;

import org.jspecify.annotations.Nullable;
import org.lapwing.internal.crs.definition.Definition;
import org.lapwing.model.LapwingException;

/**
 * Converts a point in place between a CRS's coordinates and radians of longitude and latitude on
 * its datum, from its own prime meridian. A point with no image becomes NaN. Thread-safe.
 */
public interface Projection {
  void forward(double[] point);

  void inverse(double[] point);

  /** Fails with a message for the user where the method is unknown. */
  static Projection of(Definition crs) {
    Projection projection = find(crs);
    if (projection == null) {
      throw new LapwingException(
          "Lapwing cannot compute the projection %s of %s. Reproject the layer in a GIS first."
              .formatted(crs.wkt.get("PROJECTION").name(), crs.name));
    }
    return projection;
  }

  /** Null where the method is unknown. */
  static @Nullable Projection find(Definition crs) {
    Projection usual =
        switch (crs.method) {
          case "", Definition.MERCATOR, Definition.PSEUDO_MERCATOR, Definition.PLATE_CARREE ->
              new Cylindrical(crs);
          case Definition.TRANSVERSE_MERCATOR -> new TransverseMercator(crs);
          case Definition.LAMBERT_CONIC,
              Definition.LAMBERT_WEST,
              Definition.POLAR_STEREOGRAPHIC,
              Definition.POLAR_VARIANT_C ->
              new LambertConic(crs);
          case Definition.ORTHOGRAPHIC -> new Orthographic(crs);
          case Definition.EQUAL_EARTH -> new EqualEarth(crs);
          case Definition.COLOMBIA_URBAN -> new ColombiaUrban(crs);
          case "winkeltripel" -> new CheckedProjection(crs, WinkelTripel.of(crs));
          default -> borrowed(crs);
        };
    return usual == null ? null : crs.axes.orient(usual);
  }

  private static @Nullable Projection borrowed(Definition crs) {
    CheckedProjection.Formulas formulas =
        crs.method.equals(Definition.CASSINI) && crs.ellipsoid.eccentricitySquared > 0
            ? new Cassini(crs.ellipsoid, crs.radians(Definition.LATITUDE))
            : Proj4jProjection.of(crs);
    formulas = formulas != null ? formulas : GeoToolsProjection.of(crs);
    return formulas == null ? null : new CheckedProjection(crs, formulas);
  }

  /** The same angle within half a turn of zero. A rounding error past that stays on its side. */
  static double normalize(double radians) {
    return Math.abs(radians) <= Math.PI + 2e-8 ? radians : Math.IEEEremainder(radians, 2 * Math.PI);
  }
}
