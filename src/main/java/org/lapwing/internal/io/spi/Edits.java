package org.lapwing.internal.io.spi;

import java.util.Collection;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The changes to one stored layer. Ids are those of a scan, and none is both removed and changed.
 *
 * @param added in the order in which they go to the layer's end
 */
public record Edits(Set<Long> removed, Map<Long, RowChange> changed, Collection<RowChange> added) {
  /** The changed rows, and then the added ones. */
  public Stream<RowChange> written() {
    return Stream.concat(changed.values().stream(), added.stream());
  }

  /** Whether a row is added or removed. */
  public boolean changesRows() {
    return !removed.isEmpty() || !added.isEmpty();
  }

  /** Whether a geometry is added, removed or changed. */
  public boolean changesGeometry() {
    return changesRows() || written().anyMatch(RowChange::setsGeometry);
  }

  /** Whether an attribute is added, removed or changed. */
  public boolean changesFields() {
    return changesRows() || written().anyMatch(RowChange::setsFields);
  }
}
