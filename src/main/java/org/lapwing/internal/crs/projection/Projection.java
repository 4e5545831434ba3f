package org.lapwing.internal.crs.projection;

import org.jspecify.annotations.Nullable;
import org.lapwing.internal.crs.definition.Definition;
import org.lapwing.model.LapwingException;

/**
 * Converts a point in place between the coordinates of a CRS and longitude and latitude. These are
 * in radians, on the CRS's own datum and from its own prime meridian. The projected point is called
 * the image, and is NaN if the map does not show the place. Thread-safe.
 */
public interface Projection {
  void forward(double[] point);

  void inverse(double[] point);

  /** Returns the coordinates of a longitude and latitude in radians, in a new array of three. */
  default double[] image(double longitude, double latitude) {
    double[] point = {longitude, latitude, 0};
    forward(point);
    return point;
  }

  /** Returns the longitude and latitude of a point in radians, in a new array of three. */
  default double[] place(double x, double y) {
    double[] point = {x, y, 0};
    inverse(point);
    return point;
  }

  /** Fails with a message for the user if the method is unknown. */
  static Projection of(Definition crs) {
    Projection projection = find(crs);
    if (projection == null) {
      throw LapwingException.of(
          "Lapwing cannot compute the projection %s of %s. Reproject the layer in a GIS first.",
          crs.wkt.get("PROJECTION").name(), crs.name);
    }
    return projection;
  }

  /** Returns null if the method is unknown. */
  static @Nullable Projection find(Definition crs) {
    if (Cylindrical.isNormal(crs) || crs.method.isEmpty()) {
      Projection cylindrical = new Cylindrical(crs);
      return crs.axes.isUsual()
          ? cylindrical
          : new GridProjection(cylindrical, 0, 0, 0, 1, crs.axes);
    }
    Projection formulas =
        switch (crs.method) {
          case Definition.TRANSVERSE_MERCATOR -> new TransverseMercator(crs);
          case Definition.LAMBERT_CONIC,
              Definition.LAMBERT_WEST,
              Definition.POLAR_STEREOGRAPHIC,
              Definition.POLAR_VARIANT_C ->
              new LambertConic(crs);
          case Definition.ORTHOGRAPHIC -> new Orthographic(crs);
          case Definition.EQUAL_EARTH -> new EqualEarth(crs.ellipsoid);
          case Definition.COLOMBIA_URBAN -> new ColombiaUrban(crs);
          default -> CheckedProjection.of(crs);
        };
    return formulas == null
        ? null
        : new GridProjection(
            formulas,
            crs.radians(Definition.LONGITUDE),
            crs.parameter(Definition.EASTING),
            crs.parameter(Definition.NORTHING),
            crs.unit,
            crs.axes);
  }

  /** Brings an angle within half a turn of 0. One that overshoots by rounding keeps its sign. */
  static double normalize(double radians) {
    return Math.abs(radians) <= Math.PI + 2e-8 ? radians : Math.IEEEremainder(radians, 2 * Math.PI);
  }

  /** Limits a value to the range from -limit to limit. */
  static double clamp(double value, double limit) {
    return Math.max(-limit, Math.min(limit, value));
  }
}
