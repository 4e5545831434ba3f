package org.lapwing.internal.query.overlap;

import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.index.core.Steps;
import org.lapwing.internal.index.core.Window;

/**
 * The pairs that have a light member, which {@link NeighbourJoin} has found and tested. Immutable.
 */
interface LightPairs {
  /** Gives the keys of at least those pairs whose shared part meets the window, some repeatedly. */
  void collect(Window window, LongConsumer sink, Steps steps);

  /** As {@link #collect}, but a pair that surely lies in the window may be counted at once. */
  default void count(Window window, OverlapTotals totals, LongConsumer unsure) {
    collect(window, unsure, totals.steps);
  }

  /** The measure of one of the pairs, if it is kept. */
  @Nullable SharedSize measure(long key);

  long bytes();
}
