package org.lapwing.app.cli;

import java.util.Locale;
import org.lapwing.model.Surface;

/** The units in a summary's sentences. Those of a layer without a CRS are not called metres. */
final class Units {
  private Units() {}

  static String ofArea(Surface surface) {
    return surface == Surface.LAYER_UNITS ? " square units" : " m²";
  }

  static String ofLength(Surface surface) {
    return surface == Surface.LAYER_UNITS ? " units" : " m";
  }

  /** For JSON: {@code plane}, {@code ellipsoid} or {@code layer_units}. */
  static String key(Surface surface) {
    return surface.name().toLowerCase(Locale.ROOT);
  }
}
