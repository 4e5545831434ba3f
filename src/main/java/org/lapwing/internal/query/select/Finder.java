package org.lapwing.internal.query.select;

import org.lapwing.internal.index.core.Steps;

/** An index of some {@link IndexableParts}, for one {@link RangeKind}. Immutable. */
interface Finder {
  default boolean serves(Probe probe) {
    return true;
  }

  /**
   * Adds each of its features that meets the probe, perhaps more than once. The probe must be one
   * that it {@link #serves}.
   *
   * @return false if {@code hits} needs no more
   */
  boolean search(Probe probe, Hits hits, Steps steps);

  long bytes();
}
