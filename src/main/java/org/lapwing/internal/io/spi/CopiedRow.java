package org.lapwing.internal.io.spi;

import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;

/**
 * The row that a cursor is on, on its way to a layer that is declared as the cursor's is. A writer
 * of the cursor's own format takes the stored bytes, and any other takes what they decode to.
 *
 * @param slots for each field of the new layer, its number in the cursor, or -1 for the feature id
 * @param type the new layer's
 * @param changed takes the place of the stored geometry
 */
public record CopiedRow(
    Rows cursor, List<Integer> slots, GeometryType type, @Nullable Geometry changed) {

  /** The field in which a copy names the row that it was made from. */
  public static final String SOURCE_ID = "source_id";

  /** The geometry, with arcs as segments. Fails if the stored one cannot be read. */
  public @Nullable Geometry geometry() {
    Geometry geometry = changed != null ? changed : cursor.geometry();
    return geometry == null ? null : type.wrap(geometry);
  }

  /** The values, as {@link Rows#storedValue} gives them. */
  public @Nullable Object[] values() {
    return values(cursor::storedValue);
  }

  /** The values, as a format's own method reads them from the cursor. */
  public @Nullable Object[] values(IntFunction<@Nullable Object> reader) {
    @Nullable Object[] values = new Object[slots.size()];
    for (int field = 0; field < values.length; field++) {
      int slot = slots.get(field);
      values[field] = slot < 0 ? (Object) cursor.id() : reader.apply(slot);
    }
    return values;
  }
}
