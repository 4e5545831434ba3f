package org.lapwing.internal.crs;

import java.util.OptionalInt;

/** A layer's coordinate reference system as its file states it, with x first. Immutable. */
public final class Crs {
  /** Of a layer that states none. */
  public static final Crs NONE = new Crs("", 0);

  private final String wkt;
  private final int epsg;

  private Crs(String wkt, int epsg) {
    this.wkt = wkt;
    this.epsg = epsg;
  }

  /** From well-known text in any dialect, such as a {@code .prj} file holds. */
  public static Crs ofWkt(String wkt) {
    return new Crs(wkt, 0);
  }

  /** From well-known text, and the EPSG code that the file gives for it. */
  public static Crs ofWkt(String wkt, int epsg) {
    return new Crs(wkt, epsg);
  }

  public boolean isDefined() {
    return !wkt.isEmpty();
  }

  public OptionalInt epsg() {
    return epsg == 0 ? OptionalInt.empty() : OptionalInt.of(epsg);
  }

  /** The definition to write into a GeoPackage. */
  public String wkt() {
    return wkt;
  }
}
