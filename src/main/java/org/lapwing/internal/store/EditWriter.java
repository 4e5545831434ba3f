package org.lapwing.internal.store;

import java.io.IOException;
import java.util.List;
import java.util.Objects;
import org.geotools.api.data.SimpleFeatureWriter;
import org.geotools.api.data.Transaction;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.api.feature.simple.SimpleFeatureType;
import org.geotools.api.filter.identity.FeatureId;
import org.geotools.data.InProcessLockingManager;
import org.geotools.data.store.ContentState;
import org.geotools.feature.simple.SimpleFeatureImpl;
import org.geotools.filter.identity.FeatureIdImpl;
import org.geotools.geometry.jts.ReferencedEnvelope;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.field.Field;
import org.lapwing.internal.io.geotools.Bindings;
import org.lapwing.internal.io.geotools.FeatureTypes;
import org.lapwing.internal.io.spi.RowChange;
import org.lapwing.internal.io.spi.StoredRow;
import org.locationtech.jts.geom.Geometry;

/**
 * Records as pending edits what its caller changes in the features that it hands out. Outside a
 * transaction it commits them when it is closed, unless one of its calls has failed.
 */
final class EditWriter implements SimpleFeatureWriter {
  /** Outside a transaction, a stream of new features is committed in batches, to bound memory. */
  private static final long BATCH = Runtime.getRuntime().maxMemory() / 8192;

  private final LayerFeatures layer;
  private final SimpleFeatureType type;
  private final List<Field> fields;
  private final ContentState state;
  private final boolean autoCommit;
  private final PendingEdits edits;
  private final @Nullable TableReader existing;
  private @Nullable Draft current;
  private boolean failed;
  private boolean closed;

  /**
   * A feature that keeps any value it is given. GeoTools's own would store null for a value that it
   * cannot convert.
   */
  private static final class Draft extends SimpleFeatureImpl {
    /** The feature as it was; null for a new one. */
    final TableReader.@Nullable Match match;

    Draft(SimpleFeatureType type, FeatureId id, TableReader.@Nullable Match match) {
      super(new Object[type.getAttributeCount()], type, id, false);
      this.match = match;
      for (int i = 0; match != null && i < values.length; i++) {
        Object value =
            i == 0 && match.row().fault() != null ? null : match.feature().getAttribute(i);
        values[i] = value instanceof Geometry geometry ? geometry.copy() : value;
      }
    }

    @Override
    public void setAttribute(int index, @Nullable Object value) {
      values[index] = value;
    }
  }

  /** Hands out the existing features, if any, and then new ones. */
  EditWriter(LayerFeatures layer, PendingEdits edits, @Nullable TableReader existing) {
    this.layer = layer;
    this.edits = edits;
    this.existing = existing;
    type = layer.getSchema();
    fields = FeatureTypes.fields(type);
    state = layer.getState();
    autoCommit = layer.getTransaction() == Transaction.AUTO_COMMIT;
  }

  @Override
  public SimpleFeatureType getFeatureType() {
    return type;
  }

  @Override
  public boolean hasNext() throws IOException {
    return !closed && existing != null && guarded(existing::hasNext);
  }

  @Override
  public SimpleFeature next() throws IOException {
    return guarded(
        () -> {
          if (existing != null && existing.hasNext()) {
            TableReader.Match match = existing.nextMatch();
            current = new Draft(type, match.feature().getIdentifier(), match);
          } else {
            if (autoCommit && edits.size() >= BATCH) {
              layer.store.commit(List.of(edits));
            }
            current = new Draft(type, edits.newId(), null);
          }
          return current;
        });
  }

  @Override
  public void remove() throws IOException {
    Draft draft = takeCurrent();
    if (draft.match != null) {
      edit(draft.match, null);
      state.fireFeatureRemoved(layer, draft.match.feature());
    }
  }

  @Override
  public void write() throws IOException {
    Draft draft = takeCurrent();
    TableReader.Match match = draft.match;
    StoredRow before = match == null ? StoredRow.blank(0, fields.size()) : match.row();
    RowChange cells = guarded(() -> changes(draft, before));
    if (match == null) {
      add((FeatureIdImpl) draft.getIdentifier(), cells);
    } else if (cells.setsGeometry() || cells.setsFields()) {
      edit(match, cells);
      state.fireFeatureUpdated(
          layer,
          FeatureTypes.feature(type, draft.getID(), before.with(cells)),
          ReferencedEnvelope.reference(match.feature().getBounds()));
    }
  }

  private void edit(TableReader.Match match, @Nullable RowChange cells) throws IOException {
    guarded(
        () -> {
          edits.edit(match.feature().getID(), match.stored(), cells);
          return match;
        });
  }

  /** Adds a feature whose values are known to fit. */
  FeatureId add(RowChange cells) {
    return add(edits.newId(), cells);
  }

  private FeatureId add(FeatureIdImpl id, RowChange cells) {
    edits.add(id, cells);
    if (state.hasListener()) {
      state.fireFeatureAdded(
          layer,
          FeatureTypes.feature(type, id.getID(), StoredRow.blank(0, fields.size()).with(cells)));
    }
    return id;
  }

  private RowChange changes(Draft draft, StoredRow before) {
    RowChange cells = new RowChange(fields.size());
    int first = draft.getAttributeCount() - fields.size();
    if (first == 1 && !isSame(before.geometry(), draft.getAttribute(0))) {
      cells.setGeometry(Conversions.geometry(draft.getAttribute(0), type));
    }
    for (int i = 0; i < fields.size(); i++) {
      Object value = draft.getAttribute(first + i);
      // An array may have been changed in place.
      if (value instanceof byte[]
          || !Objects.equals(Bindings.toGeoTools(before.values()[i]), value)) {
        cells.set(i, Conversions.value(draft, fields.get(i).name(), fields.get(i), type));
      }
    }
    return cells;
  }

  /** JTS compares x and y alone. */
  private static boolean isSame(@Nullable Geometry before, @Nullable Object now) {
    if (before == null || !(now instanceof Geometry geometry)) {
      return before == null && now == null;
    }
    return before.equalsExact(geometry)
        && StoredRow.checksum(before) == StoredRow.checksum(geometry);
  }

  private Draft takeCurrent() throws IOException {
    return guarded(
        () -> {
          Draft draft = current;
          if (draft == null) {
            throw new IOException("There is no current feature. Call next() first.");
          }
          current = null;
          ((InProcessLockingManager) layer.store.getLockingManager())
              .assertAccess(type.getTypeName(), draft.getID(), state.getTransaction());
          return draft;
        });
  }

  @Override
  public void close() throws IOException {
    if (closed) {
      return;
    }
    closed = true;
    if (existing != null) {
      existing.close();
    }
    if (autoCommit && !failed) {
      layer.store.commit(List.of(edits));
    }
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
