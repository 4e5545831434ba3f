package org.lapwing.model;

/** What areas and lengths are measured on. The first layer's CRS and box decide that. */
public enum Surface {
  /** The plane of a projection that distorts the layer's areas by 1% at most. Units are metres. */
  PLANE("in the plane"),
  /** The ellipsoid, with edges straight in the layer's own coordinates. Units are metres. */
  ELLIPSOID("on the ellipsoid"),
  /** The plane of a layer that has no CRS. Units are the layer's own. */
  LAYER_UNITS("in layer units");

  private final String phrase;

  Surface(String phrase) {
    this.phrase = phrase;
  }

  /** Words that follow "measured", such as {@code on the ellipsoid}. */
  public String phrase() {
    return phrase;
  }
}
