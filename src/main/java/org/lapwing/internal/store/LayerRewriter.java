package org.lapwing.internal.store;

import java.io.IOException;
import java.util.List;
import org.geotools.api.data.SimpleFeatureWriter;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.api.feature.simple.SimpleFeatureType;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.format.Field;
import org.lapwing.internal.format.FileNames;
import org.lapwing.internal.format.Output;
import org.lapwing.internal.format.Table;
import org.lapwing.internal.format.TableWriter;
import org.locationtech.jts.geom.Geometry;

/**
 * Edits a layer by copying it, with the changes, into a new one that replaces it on {@link #close}.
 * After a failure, or without a change, the file stays as it was.
 *
 * <p>It refuses a layer that the copy would not reproduce: one that was read with a warning, or one
 * whose primary key would get another name or other values.
 */
final class LayerRewriter implements SimpleFeatureWriter {
  private final LayerStore store;
  private final SimpleFeatureType type;
  private final TableReader old;
  private final Output output;
  private final TableWriter copy;
  private final boolean appendOnly;
  private long nextId;
  private @Nullable SimpleFeature current;

  /** The old row behind the current feature, until it is written, removed or passed. */
  private @Nullable Row pending;

  private boolean changed;
  private boolean failed;
  private boolean closed;

  @SuppressWarnings("ArrayRecordComponent")
  private record Row(long id, @Nullable Geometry geometry, @Nullable Object[] values) {}

  private LayerRewriter(LayerStore store, TableReader old, Output output, boolean appendOnly) {
    this.store = store;
    this.type = old.getFeatureType();
    this.old = old;
    this.output = output;
    this.appendOnly = appendOnly;
    copy = output.create(old.table.schema());
    nextId = store.firstId();
  }

  static LayerRewriter open(LayerStore store, SimpleFeatureType type, boolean appendOnly)
      throws IOException {
    store.beginWriting(type.getTypeName());
    TableReader old = null;
    Output output = null;
    try {
      old = new TableReader(store, type, null);
      output = store.output(type.getTypeName(), true);
      return new LayerRewriter(store, old, output, appendOnly);
    } catch (RuntimeException e) {
      store.endWriting(type.getTypeName());
      if (old != null) {
        old.close();
      }
      if (output != null) {
        output.close();
      }
      throw e;
    }
  }

  @Override
  public SimpleFeatureType getFeatureType() {
    return type;
  }

  @Override
  public boolean hasNext() throws IOException {
    return !closed && !appendOnly && guarded(old::hasNext);
  }

  @Override
  public SimpleFeature next() throws IOException {
    return guarded(
        () -> {
          keepPending();
          if (hasNext()) {
            Row row = readRow();
            pending = row;
            current = FeatureTypes.feature(type, row.id, row.geometry, row.values);
          } else {
            keepRest();
            current = FeatureTypes.feature(type, nextId, null, new Object[fields().size()]);
          }
          return current;
        });
  }

  @Override
  public void remove() throws IOException {
    takeCurrent();
    changed |= pending != null;
    pending = null;
  }

  @Override
  public void write() throws IOException {
    SimpleFeature feature = takeCurrent();
    guarded(
        () -> {
          @Nullable Object[] values = new Object[fields().size()];
          for (int i = 0; i < values.length; i++) {
            Field field = fields().get(i);
            values[i] = Bindings.toTable(feature.getAttribute(field.name()), field.type());
          }
          long id = pending == null ? nextId : pending.id;
          pending = null;
          changed = true;
          put(new Row(id, (Geometry) feature.getDefaultGeometry(), values));
          return feature;
        });
  }

  @Override
  public void close() throws IOException {
    if (closed) {
      return;
    }
    try (output;
        old) {
      if (changed && !failed) {
        guarded(this::commit);
      }
    } finally {
      closed = true;
      store.endWriting(type.getTypeName());
    }
  }

  private Output commit() throws IOException {
    keepPending();
    keepRest();
    Table table = old.table;
    if (!table.warnings().isEmpty()) {
      throw refusal("it is not read exactly as it is stored (" + table.warnings().get(0) + ")");
    }
    if (!table.schema().crs().isDefined()
        && table.files().stream().anyMatch(file -> FileNames.extension(file).equals("prj"))) {
      throw refusal("its .prj cannot be read, and would be lost");
    }
    boolean ownNames =
        "fid".equals(table.idColumn())
            && (type.getGeometryDescriptor() == null || table.geometryColumn().equals("geom"));
    if (table.idColumn() != null && !ownNames) {
      throw refusal("its key and geometry columns would be renamed to fid and geom");
    }
    old.close();
    output.commit();
    return output;
  }

  private SimpleFeature takeCurrent() throws IOException {
    SimpleFeature feature = current;
    if (feature == null) {
      throw new IOException("There is no current feature. Call next() first.");
    }
    current = null;
    return feature;
  }

  private Row readRow() throws IOException {
    old.skip();
    return new Row(old.rows.id(), old.rows.geometry(), old.values());
  }

  private void keepPending() throws IOException {
    if (pending != null) {
      put(pending);
      pending = null;
    }
  }

  private void keepRest() throws IOException {
    while (old.hasNext()) {
      put(readRow());
    }
  }

  private void put(Row row) throws IOException {
    if (row.id != nextId && old.table.idColumn() != null) {
      throw refusal("feature " + row.id + " would get the id " + nextId);
    }
    copy.write(row.geometry, row.values);
    nextId++;
  }

  private List<Field> fields() {
    return old.table.schema().fields();
  }

  private IOException refusal(String reason) {
    return new IOException(
        "Cannot edit %s in place: %s. Write its features to a new layer."
            .formatted(old.table.label(), reason));
  }

  private <T> T guarded(LayerStore.Work<T> work) throws IOException {
    if (closed || failed) {
      throw new IOException("This writer is closed, or has failed.");
    }
    try {
      return LayerStore.checked(work);
    } catch (IOException | RuntimeException e) {
      failed = true;
      throw e;
    }
  }
}
