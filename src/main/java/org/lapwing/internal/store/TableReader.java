package org.lapwing.internal.store;

import static org.lapwing.internal.store.LayerStore.checked;

import java.io.IOException;
import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashSet;
import java.util.Iterator;
import java.util.NoSuchElementException;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.geotools.api.data.SimpleFeatureReader;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.api.feature.simple.SimpleFeatureType;
import org.geotools.api.filter.Filter;
import org.geotools.api.filter.Id;
import org.geotools.data.DataUtilities;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.io.geotools.FeatureTypes;
import org.lapwing.internal.io.spi.Rows;
import org.lapwing.internal.io.spi.StoredRow;
import org.lapwing.internal.io.spi.Table;
import org.lapwing.model.LapwingException;

/** The features of a layer that pass a filter, as a transaction's pending edits leave them. */
final class TableReader implements SimpleFeatureReader {
  private final LayerStore store;
  private final SimpleFeatureType type;
  private final Filter filter;
  private final PendingEdits edits;
  private final Table table;
  private final int fields;
  private final Iterator<PendingEdits.Added> added;
  private final Deque<Match> ahead = new ArrayDeque<>();

  /** Under a filter of ids, those that are still to come. No other row is decoded. */
  private final @Nullable Set<Long> unseen;

  private @Nullable Rows rows;
  private @Nullable RuntimeException failure;
  private boolean closed;

  /**
   * A feature that passes the filter.
   *
   * @param stored its row in the file; null for a new feature
   * @param row its row with the pending edits
   */
  record Match(@Nullable StoredRow stored, StoredRow row, SimpleFeature feature) {}

  TableReader(LayerStore store, SimpleFeatureType type, Filter request, PendingEdits edits) {
    this.store = store;
    this.type = type;
    this.edits = edits;
    table = store.table(type.getTypeName());
    fields = table.schema().fields().size();
    filter = SpatialFilters.inCrsOf(table, request);
    unseen = filter instanceof Id ids ? numbersIn(ids) : null;
    added = Arrays.asList(edits.added()).iterator();
    rows =
        table.scan(
            edits.movesFeatures() ? null : SpatialFilters.windowOf(filter),
            IntStream.range(0, fields).toArray());
    store.readers.add(this);
  }

  private static Set<Long> numbersIn(Id filter) {
    return filter.getIDs().stream()
        .map(id -> id.toString().substring(id.toString().lastIndexOf('.') + 1))
        .filter(number -> number.matches("-?\\d{1,19}"))
        .map(number -> new BigInteger(number).longValue())
        .collect(Collectors.toCollection(HashSet::new));
  }

  @Override
  public SimpleFeatureType getFeatureType() {
    return type;
  }

  @Override
  public synchronized boolean hasNext() throws IOException {
    return !closed && (!ahead.isEmpty() || checked(this::advance));
  }

  @Override
  public SimpleFeature next() throws IOException {
    return nextMatch().feature;
  }

  synchronized Match nextMatch() throws IOException {
    if (!hasNext()) {
      throw new NoSuchElementException("No more features in " + table.label());
    }
    return ahead.remove();
  }

  /** Reads the remaining rows into memory, which unlocks the file for an edit. */
  synchronized void readAhead() {
    try {
      while (rows != null) {
        advance();
      }
    } catch (LapwingException e) {
      failure = e;
      release();
    }
  }

  /**
   * Makes the reader fail from here on, because a removal has shifted the ids of the features that
   * it would return.
   */
  synchronized void renumbered() {
    if (failure == null && (advance() || !ahead.isEmpty())) {
      ahead.clear();
      failure =
          new LapwingException(
              table.label()
                  + ": a removal has renumbered the features that are being read. Remove them with"
                  + " one filter, or in one transaction.");
    }
  }

  /** Finds one more match; false at the end. */
  private boolean advance() {
    if (failure != null) {
      throw failure;
    }
    while (rows != null && (unseen == null || !unseen.isEmpty()) && rows.next()) {
      if (unseen == null || unseen.remove(rows.id())) {
        StoredRow stored = StoredRow.at(rows, fields);
        StoredRow row = edits.applyTo(stored, table.label());
        if (row != null && offer(type.getTypeName() + "." + rows.id(), stored, row)) {
          return true;
        }
      }
    }
    release();
    while (added.hasNext()) {
      PendingEdits.Added next = added.next();
      if (offer(next.id().getID(), null, StoredRow.blank(0, fields).with(next.cells()))) {
        return true;
      }
    }
    return false;
  }

  private boolean offer(String id, @Nullable StoredRow stored, StoredRow row) {
    // GeoTools's filters would take the failure for a geometry of null.
    if (row.fault() != null
        && Arrays.stream(DataUtilities.attributeNames(filter))
            .anyMatch(name -> name.isEmpty() || type.indexOf(name) == 0)) {
      throw row.fault();
    }
    SimpleFeature feature = FeatureTypes.feature(type, id, row);
    return filter.evaluate(feature) && ahead.add(new Match(stored, row, feature));
  }

  private void release() {
    if (rows != null) {
      rows.close();
      rows = null;
      table.warnings().forEach(warning -> store.warn(warning.toString()));
    }
  }

  @Override
  public synchronized void close() {
    closed = true;
    store.readers.remove(this);
    release();
  }
}
