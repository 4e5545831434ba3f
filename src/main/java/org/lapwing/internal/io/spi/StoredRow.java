package org.lapwing.internal.io.spi;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;

/**
 * The geometry and the values of a row, as a table gives them for a copy.
 *
 * @param fault why the geometry is missing, if it cannot be read
 */
public record StoredRow(
    long id,
    @Nullable Geometry geometry,
    @Nullable Object[] values,
    @Nullable UnreadableGeometry fault) {
  /** The row that a cursor over all the fields is on. */
  public static StoredRow at(Rows rows, int fields) {
    @Nullable Object[] values = new Object[fields];
    Arrays.setAll(values, rows::storedValue);
    try {
      return new StoredRow(rows.id(), rows.geometry(), values, null);
    } catch (UnreadableGeometry e) {
      return new StoredRow(rows.id(), null, values, e);
    }
  }

  public static StoredRow blank(long id, int fields) {
    return new StoredRow(id, null, new Object[fields], null);
  }

  /** The row after an edit. It shares no geometry with the edit. */
  public StoredRow with(RowChange cells) {
    @Nullable Object[] edited = values.clone();
    cells.fields().forEach(field -> edited[field] = cells.value(field));
    Geometry set = cells.geometry();
    return cells.setsGeometry()
        ? new StoredRow(id, set == null ? null : set.copy(), edited, null)
        : new StoredRow(id, geometry, edited, fault);
  }

  /** The row with only the values at these positions. */
  public StoredRow select(int[] fields) {
    return new StoredRow(
        id, geometry, Arrays.stream(fields).mapToObj(n -> values[n]).toArray(), fault);
  }

  /** A hash of the geometry and the values, to notice that the row at an id has changed. */
  public long checksum() {
    return Arrays.deepHashCode(values) + checksum(geometry);
  }

  /** A hash of x, y, Z and M. */
  public static long checksum(@Nullable Geometry geometry) {
    long sum = 0;
    for (Coordinate vertex : geometry == null ? new Coordinate[0] : geometry.getCoordinates()) {
      for (double ordinate : new double[] {vertex.x, vertex.y, vertex.getZ(), vertex.getM()}) {
        sum = Long.rotateLeft(sum ^ Double.doubleToLongBits(ordinate), 23) * 0x9e3779b97f4a7c15L;
      }
    }
    return sum;
  }
}
