package org.lapwing.internal.store;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.format.Cells;
import org.lapwing.internal.format.Rows;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;

/** The geometry and the values of a row, as a table gives them. */
@SuppressWarnings("ArrayRecordComponent")
record Row(long id, @Nullable Geometry geometry, @Nullable Object[] values) {
  /** The row that a cursor over all the fields is on. */
  static Row at(Rows rows, int fields) {
    @Nullable Object[] values = new Object[fields];
    Arrays.setAll(values, rows::value);
    return new Row(rows.id(), rows.geometry(), values);
  }

  static Row blank(long id, int fields) {
    return new Row(id, null, new Object[fields]);
  }

  /** The row after an edit. It shares no geometry with the edit. */
  Row with(Cells cells) {
    @Nullable Object[] edited = values.clone();
    cells.fields().forEach(field -> edited[field] = cells.value(field));
    Geometry set = cells.geometry();
    return new Row(id, set != null ? set.copy() : cells.setsGeometry() ? null : geometry, edited);
  }

  /** Tells the row from another that has come to have its id, and from a later state of itself. */
  long checksum() {
    long sum = Arrays.deepHashCode(values);
    for (Coordinate vertex : geometry == null ? new Coordinate[0] : geometry.getCoordinates()) {
      for (double ordinate : new double[] {vertex.x, vertex.y, vertex.getZ(), vertex.getM()}) {
        sum = Long.rotateLeft(sum ^ Double.doubleToLongBits(ordinate), 23) * 0x9e3779b97f4a7c15L;
      }
    }
    return sum;
  }
}
