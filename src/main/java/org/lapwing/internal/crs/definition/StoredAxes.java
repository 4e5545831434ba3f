package org.lapwing.internal.crs.definition;

import java.util.List;
import java.util.Locale;

/**
 * How stored coordinates differ from an easting and a northing. As in GDAL, a CRS that states a
 * northing and then an easting is still stored easting first. Any other is stored as it is stated.
 *
 * @param swapped whether the first coordinate runs north or south
 * @param east 1, or -1 for a westing
 * @param north 1, or -1 for a southing
 */
public record StoredAxes(boolean swapped, int east, int north) {
  static final StoredAxes USUAL = new StoredAxes(false, 1, 1);
  static final StoredAxes SOUTH_WEST = new StoredAxes(true, -1, -1);

  /** The same as {@code equals}, which is linked at run time, and so slows a short run. */
  public boolean isSameAs(StoredAxes other) {
    return swapped == other.swapped && east == other.east && north == other.north;
  }

  /**
   * Reads the AXIS nodes. Those of a polar map both run along meridians, and count as the usual.
   */
  public static StoredAxes of(WktNode crs) {
    List<String> ways =
        crs.all("AXIS").stream()
            .limit(2)
            .map(axis -> axis.text(1).toLowerCase(Locale.ROOT))
            .toList();
    int east = ways.contains("east") ? 1 : ways.contains("west") ? -1 : 0;
    int north = ways.contains("north") ? 1 : ways.contains("south") ? -1 : 0;
    return east * north == 0 || east + north == 2
        ? USUAL
        : new StoredAxes(ways.get(0).equals("north") || ways.get(0).equals("south"), east, north);
  }

  public boolean isUsual() {
    return !swapped && east + north == 2;
  }

  /** The AXIS nodes of WKT 1, each after a comma, or nothing for the usual axes. */
  public String wkt() {
    String x = east > 0 ? ",AXIS[\"Easting\",EAST]" : ",AXIS[\"Westing\",WEST]";
    String y = north > 0 ? ",AXIS[\"Northing\",NORTH]" : ",AXIS[\"Southing\",SOUTH]";
    return isUsual() ? "" : swapped ? y + x : x + y;
  }

  /** Converts an easting and a northing to stored coordinates, in place. */
  public void toStored(double[] point) {
    double x = east * point[0];
    double y = north * point[1];
    point[0] = swapped ? y : x;
    point[1] = swapped ? x : y;
  }

  /** Converts stored coordinates to an easting and a northing, in place. */
  public void fromStored(double[] point) {
    double x = point[swapped ? 1 : 0];
    point[1] = north * point[swapped ? 0 : 1];
    point[0] = east * x;
  }
}
