package org.lapwing.internal.io.records;

import org.jspecify.annotations.Nullable;
import org.lapwing.internal.io.wkb.Wkb;
import org.lapwing.internal.io.wkb.WkbBuilder;

/** Decodes a file's records for one cursor, each only as far as it is asked to. */
public interface RecordReader extends AutoCloseable {
  /** Moves to a record. They are numbered from 0. */
  void moveTo(int record);

  /** Adds the geometry to an empty builder, or nothing if there is none. */
  void geometry(WkbBuilder into) throws Wkb.Malformed;

  /**
   * The value of the field at this position in the schema, as {@code Rows#storedValue} gives it.
   */
  @Nullable Object value(int field);

  @Override
  void close();
}
