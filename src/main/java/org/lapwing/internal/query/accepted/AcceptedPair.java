package org.lapwing.internal.query.accepted;

import org.jspecify.annotations.Nullable;
import org.lapwing.internal.crs.Crs;
import org.lapwing.internal.geom.GeometryBuilder;
import org.lapwing.internal.geom.PackedGeometry;
import org.lapwing.internal.geom.PathRole;

/**
 * One row of the file of known exceptions.
 *
 * @param row names the file and the row, for errors
 * @param area NaN accepts any
 * @param length NaN accepts any
 * @param distance how far apart the two lay if they did not overlap, and otherwise NaN
 * @param ground what the two features shared, or a point of it; empty if the file does not say
 * @param crs that of the ground; undefined where it is the first layer's
 * @param byPlace whether its ids may have changed since, so that its place and size may name it
 */
public record AcceptedPair(
    String row,
    @Nullable Object idA,
    @Nullable Object idB,
    double area,
    double length,
    double distance,
    PackedGeometry ground,
    Crs crs,
    boolean byPlace) {
  public static final String ID_A = "id_a";
  public static final String ID_B = "id_b";
  public static final String AREA = "area_m2";
  public static final String LENGTH = "length_m";
  public static final String KIND = "kind";
  public static final String DISTANCE = "distance_m";

  /** The column that holds {@link #PLACE} in a row that may be matched by its place. */
  public static final String MATCH = "match";

  public static final String PLACE = "place";

  /** The point, or the empty shape if a coordinate is NaN. */
  public static PackedGeometry point(double x, double y) {
    return Double.isNaN(x + y)
        ? PackedGeometry.EMPTY
        : new GeometryBuilder().begin(PathRole.POINT).add(x, y).build();
  }

  /**
   * The length of a row. A pair that shares no line has an area but no length, which is then 0. A
   * row with neither measure, or a file without the column, says nothing about it.
   */
  public static double length(boolean hasColumn, double length, double area) {
    return hasColumn && Double.isNaN(length) && !Double.isNaN(area) ? 0 : length;
  }

  /** The distance of a row, from its columns {@link #KIND} and {@link #DISTANCE}. */
  public static double distance(@Nullable Object kind, double stated) {
    if (stated > 0) {
      return stated;
    }
    return "near".equals(kind) || "touch".equals(kind) ? 0 : Double.NaN;
  }
}
