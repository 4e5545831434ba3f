package org.lapwing.internal.io.spi;

import org.jspecify.annotations.Nullable;
import org.lapwing.internal.geom.Jts;
import org.lapwing.internal.geom.PackedGeometry;
import org.locationtech.jts.geom.Geometry;

/** Takes the rows of one new layer. Its {@link Output} finishes it. */
public interface TableWriter {
  /**
   * Adds a feature. A single geometry in a layer of multi-geometries is wrapped.
   *
   * @param values one for each field, as {@link Rows#storedValue} gives them; the array may be
   *     reused
   */
  void write(@Nullable Geometry geometry, @Nullable Object[] values);

  /**
   * Adds a valid packed geometry of one dimension. A format may write it without building a JTS
   * geometry.
   */
  default void writeShape(PackedGeometry shape, @Nullable Object[] values) {
    write(Jts.geometry(shape), values);
  }

  /**
   * The same for lines or polygons with arcs. A format without arcs writes the segments.
   *
   * @param curves as {@link Rows#curves} gives them
   */
  default void writeCurves(byte[] curves, Geometry segments, @Nullable Object[] values) {
    write(segments, values);
  }

  /** Adds a row of another layer. A format with {@code COPY_UNCHANGED} does not decode its own. */
  default void copy(CopiedRow row) {
    write(row.geometry(), row.values());
  }

  /**
   * Starts a batch, in which any thread can prepare rows while the layer takes others. Null if the
   * format has no work to do before a row's turn. Any thread may call this.
   */
  default @Nullable Batch batch() {
    return null;
  }

  /**
   * Rows that are encoded but not yet written. A {@link PackedValues} among the values stands for
   * its own and the following columns. For one thread at a time.
   */
  interface Batch extends TableWriter {
    /** A batch is full once it holds about this much. */
    int MOST_BYTES = 8 << 20;

    /** Whether further rows should wait outside it, to save memory. */
    boolean isFull();

    /** Adds the rows to the layer, on the thread that writes it. */
    void append();
  }
}
