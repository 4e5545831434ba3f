package org.lapwing.internal.output;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.field.Field;
import org.lapwing.internal.geom.PackedGeometry;
import org.lapwing.internal.io.spi.PackedValues;
import org.lapwing.internal.io.spi.TableWriter;
import org.locationtech.jts.geom.Geometry;

/**
 * Rows of one layer that any thread gathers. They are encoded at once where that is possible, and
 * otherwise when they are appended. Their values may be packed, as for a {@link Batch}.
 */
final class PendingRows implements TableWriter {
  private final ResultFile.Writer layer;
  private final @Nullable Batch batch;
  private final TimeZones zones;
  private final List<Field> fields;
  private final List<Runnable> waiting = new ArrayList<>();
  private int encoded;

  /** The batch is null if the layer's format has none, or if the layer has not been made yet. */
  PendingRows(ResultFile.Writer layer, @Nullable Batch batch, TimeZones zones, List<Field> fields) {
    this.layer = layer;
    this.batch = batch;
    this.zones = zones;
    this.fields = fields;
  }

  @Override
  public void write(@Nullable Geometry geometry, @Nullable Object[] values) {
    add(values, (into, row) -> into.write(geometry, row));
  }

  @Override
  public void writeShape(PackedGeometry shape, @Nullable Object[] values) {
    if (batch != null && hasRoom(batch) && !TimeZones.hasInstant(values)) {
      batch.writeShape(shape, values);
      encoded++;
    } else {
      add(values, (into, row) -> into.writeShape(shape, row));
    }
  }

  @Override
  public void writeCurves(byte[] curves, Geometry segments, @Nullable Object[] values) {
    add(values, (into, row) -> into.writeCurves(curves, segments, row));
  }

  private boolean hasRoom(Batch open) {
    return waiting.isEmpty() && !open.isFull();
  }

  private void add(@Nullable Object[] values, BiConsumer<TableWriter, @Nullable Object[]> step) {
    if (batch != null && hasRoom(batch) && zones.isSettled(values, fields)) {
      step.accept(batch, zones.restore(values, fields));
      encoded++;
    } else {
      @Nullable Object[] row = values.clone();
      waiting.add(() -> step.accept(layer, PackedValues.expand(row)));
    }
  }

  /** Adds the rows to the layer, on the thread that writes it. */
  void append() {
    if (batch != null && encoded > 0) {
      layer.append(batch, encoded);
    }
    waiting.forEach(Runnable::run);
  }
}
