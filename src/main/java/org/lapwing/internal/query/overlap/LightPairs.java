package org.lapwing.internal.query.overlap;

import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.index.core.Steps;
import org.lapwing.internal.index.core.Window;

/** The true pairs that a {@link NeighbourJoin} found. Immutable. */
interface LightPairs {
  /** Gives the keys of at least those pairs whose shared part meets the window, some repeatedly. */
  void collect(Window window, LongConsumer sink, Steps steps);

  /** As {@link #collect}, but a pair that needs no judging may go straight into the tally. */
  default void count(Window window, OverlapTotals tally, LongConsumer unsure) {
    collect(window, unsure, tally.steps);
  }

  /** The measure of one of the pairs, if it is kept. */
  @Nullable SharedSize measure(long key);

  long bytes();
}
