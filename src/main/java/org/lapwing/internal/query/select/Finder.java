package org.lapwing.internal.query.select;

import org.lapwing.internal.index.core.Steps;

/**
 * An index of the features of one {@link IndexableParts}, for the probes of one purpose. Immutable.
 */
interface Finder {
  default boolean serves(Probe probe) {
    return true;
  }

  /**
   * Adds each of its features that meets a probe that it serves, exactly, and maybe repeatedly.
   *
   * @return false if the hits wanted no more
   */
  boolean search(Probe probe, Hits hits, Steps steps);

  long bytes();
}
