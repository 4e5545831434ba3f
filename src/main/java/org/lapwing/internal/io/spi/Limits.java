package org.lapwing.internal.io.spi;

/** The largest inputs that the readers accept. A larger one is refused before it is allocated. */
public final class Limits {
  /** Levels of geometry collections within each other. */
  public static final int MAX_NESTING = 32;

  /** Vertices in one feature. */
  public static final int MAX_VERTICES = 50_000_000;

  /** Bytes unpacked from a zip for one layer: a full .shp and .dbf, or a large GeoPackage. */
  public static final long MAX_UNPACKED_BYTES = 32L << 30;

  private Limits() {}
}
