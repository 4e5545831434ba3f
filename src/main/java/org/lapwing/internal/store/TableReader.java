package org.lapwing.internal.store;

import static org.lapwing.internal.store.LayerStore.checked;

import java.io.IOException;
import java.util.Arrays;
import java.util.NoSuchElementException;
import java.util.stream.IntStream;
import org.geotools.api.data.SimpleFeatureReader;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.api.feature.simple.SimpleFeatureType;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.format.Rows;
import org.lapwing.internal.format.Table;
import org.locationtech.jts.geom.Envelope;

/** The rows of a layer as features. It owns the table that it opens. */
final class TableReader implements SimpleFeatureReader {
  final Table table;

  /** On the feature that was last peeked at or returned. */
  final Rows rows;

  private final LayerStore store;
  private final SimpleFeatureType type;
  private boolean peeked;
  private boolean ended;
  private boolean closed;

  TableReader(LayerStore store, SimpleFeatureType type, @Nullable Envelope window) {
    this.store = store;
    this.type = type;
    table = store.open(type.getTypeName());
    try {
      rows = table.scan(window, IntStream.range(0, table.schema().fields().size()).toArray());
    } catch (RuntimeException e) {
      table.close();
      throw e;
    }
  }

  @Override
  public SimpleFeatureType getFeatureType() {
    return type;
  }

  @Override
  public boolean hasNext() throws IOException {
    if (!peeked && !ended) {
      peeked = checked(rows::next);
      ended = !peeked;
    }
    return peeked;
  }

  @Override
  public SimpleFeature next() throws IOException {
    skip();
    return checked(() -> FeatureTypes.feature(type, rows.id(), rows.geometry(), values()));
  }

  /** Moves on as {@link #next} does, without making a feature. */
  void skip() throws IOException {
    if (!hasNext()) {
      throw new NoSuchElementException("No more features in " + table.label());
    }
    peeked = false;
  }

  @Nullable Object[] values() {
    @Nullable Object[] values = new Object[table.schema().fields().size()];
    Arrays.setAll(values, rows::value);
    return values;
  }

  @Override
  public void close() {
    if (!closed) {
      closed = true;
      ended = true;
      peeked = false;
      try (table;
          rows) {
        table.warnings().forEach(store::warn);
      }
    }
  }
}
