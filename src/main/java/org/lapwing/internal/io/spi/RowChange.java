package org.lapwing.internal.io.spi;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;

/**
 * What an edit sets in one row. A cell that is not set stays as it is stored, or in a new row takes
 * its default. Values are of their fields' classes.
 */
public final class RowChange {
  private static final Object UNSET = new Object();

  private final @Nullable Object[] values;
  private @Nullable Object geometry = UNSET;

  /** Creates a change that sets nothing yet. */
  public RowChange(int fields) {
    values = new Object[fields];
    Arrays.fill(values, UNSET);
  }

  public void setGeometry(@Nullable Geometry value) {
    geometry = value;
  }

  public void set(int field, @Nullable Object value) {
    values[field] = value;
  }

  /** Takes over whatever a later edit sets. */
  public RowChange update(RowChange later) {
    if (later.setsGeometry()) {
      geometry = later.geometry;
    }
    later.fields().forEach(field -> values[field] = later.values[field]);
    return this;
  }

  public boolean setsGeometry() {
    return geometry != UNSET;
  }

  /** The new geometry; null if it is set to null or is not set. */
  public @Nullable Geometry geometry() {
    return geometry instanceof Geometry set ? set : null;
  }

  /** The positions of the fields that are set. */
  public IntStream fields() {
    return IntStream.range(0, values.length).filter(field -> values[field] != UNSET);
  }

  public boolean setsFields() {
    return fields().findAny().isPresent();
  }

  /** The field's new value; null if it is set to null or is not set. */
  public @Nullable Object value(int field) {
    return values[field] == UNSET ? null : values[field];
  }
}
