package org.lapwing.internal.crs;

import org.lapwing.model.LapwingException;

/**
 * Converts a point in place between a CRS's coordinates and radians of longitude and latitude on
 * its datum, from its own prime meridian. A point with no image becomes NaN. Thread-safe.
 */
interface Projection {
  void forward(double[] point);

  void inverse(double[] point);

  /** Fails with a message for the user where the method is unknown. */
  static Projection of(Definition crs) {
    if (Cylindrical.covers(crs)) {
      return new Cylindrical(crs);
    }
    return switch (crs.method) {
      case Definition.TRANSVERSE_MERCATOR -> new TransverseMercator(crs);
      case Definition.LAMBERT_CONIC, Definition.POLAR_STEREOGRAPHIC -> new LambertConic(crs);
      default -> GeoToolsBridge.projection(crs);
    };
  }

  static boolean isKnown(Definition crs) {
    try {
      of(crs);
      return true;
    } catch (LapwingException e) {
      return false;
    }
  }

  /** The same angle within half a turn of zero. A rounding error past that stays on its side. */
  static double normalize(double radians) {
    return Math.abs(radians) <= Math.PI + 2e-8 ? radians : Math.IEEEremainder(radians, 2 * Math.PI);
  }
}
