package org.lapwing.internal.store;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.geotools.filter.identity.FeatureIdImpl;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.io.spi.Edits;
import org.lapwing.internal.io.spi.RowChange;
import org.lapwing.internal.io.spi.Rows;
import org.lapwing.internal.io.spi.StoredRow;
import org.lapwing.internal.io.spi.Table;
import org.lapwing.model.LapwingException;

/**
 * The edits of one layer that are not yet in its file. They hold no lock, so each stored row that
 * they concern is remembered by its checksum, and must be the same when they are committed.
 */
final class PendingEdits {
  final String layer;

  private final Set<Long> removed = new HashSet<>();
  private final Map<Long, RowChange> changed = new HashMap<>();
  private final Map<Long, Long> checksums = new HashMap<>();
  private final Map<String, Added> added = new LinkedHashMap<>();
  private long additions;

  /** A new feature. The commit puts the id that it is stored under into {@code id}. */
  record Added(FeatureIdImpl id, RowChange cells) {}

  PendingEdits(String layer) {
    this.layer = layer;
  }

  /** An id such as {@code lots.new7}, which no stored feature has. */
  synchronized FeatureIdImpl newId() {
    return new FeatureIdImpl(layer + ".new" + additions++);
  }

  synchronized void add(FeatureIdImpl id, RowChange cells) {
    added.put(id.getID(), new Added(id, cells));
  }

  /** Sets cells of a feature, or for null removes it. {@code stored} is null for a new one. */
  synchronized void edit(String id, @Nullable StoredRow stored, @Nullable RowChange cells) {
    if (stored == null) {
      Added feature = cells == null ? added.remove(id) : added.get(id);
      if (feature == null) {
        throw conflict(layer);
      } else if (cells != null) {
        feature.cells.update(cells);
      }
    } else if (!removed.contains(stored.id())) {
      checksums.put(stored.id(), stored.checksum());
      if (cells == null) {
        changed.remove(stored.id());
        removed.add(stored.id());
      } else {
        changed.merge(stored.id(), cells, RowChange::update);
      }
    }
  }

  /** A stored row as these edits leave it; null if they remove it. */
  synchronized @Nullable StoredRow applyTo(StoredRow stored, String label) {
    Long checksum = checksums.get(stored.id());
    if (checksum == null) {
      return stored;
    }
    if (checksum != stored.checksum()) {
      throw conflict(label);
    }
    RowChange cells = changed.get(stored.id());
    return cells == null ? null : stored.with(cells);
  }

  synchronized Added[] added() {
    return added.values().toArray(Added[]::new);
  }

  /** Whether a stored feature may now lie elsewhere than its file says. */
  synchronized boolean movesFeatures() {
    return changed.values().stream().anyMatch(RowChange::setsGeometry);
  }

  synchronized int size() {
    return checksums.size() + added.size();
  }

  /** The edits to make. Fails if a row that they concern is no longer as it was read. */
  synchronized Edits checkedAgainst(Table table) {
    int fields = table.schema().fields().size();
    int found = 0;
    try (Rows rows = table.scan(null, IntStream.range(0, fields).toArray())) {
      while (found < checksums.size() && rows.next()) {
        if (checksums.containsKey(rows.id())) {
          applyTo(StoredRow.at(rows, fields), table.label());
          found++;
        }
      }
    }
    if (found < checksums.size()) {
      throw conflict(table.label());
    }
    return new Edits(removed, changed, added.values().stream().map(Added::cells).toList());
  }

  /** Gives the new features their stored ids, and forgets all edits. */
  synchronized void committed(long firstId) {
    long id = firstId;
    for (Added feature : added.values()) {
      feature.id.setID(layer + "." + id++);
    }
    clear();
  }

  synchronized void clear() {
    removed.clear();
    changed.clear();
    checksums.clear();
    added.clear();
  }

  private static LapwingException conflict(String label) {
    return new LapwingException(
        label
            + ": another edit has changed, removed or renumbered a feature that this one edits."
            + " Roll back, and edit it again.");
  }
}
