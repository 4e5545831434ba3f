package org.lapwing.internal.index.pairs;

import org.lapwing.internal.index.core.PairSink;
import org.lapwing.internal.index.core.Steps;
import org.lapwing.internal.index.core.Window;

/**
 * Finds the pairs of closed shapes that share a point inside a window. Immutable: many threads may
 * ask at once.
 *
 * <p>An index is built with a {@code split}. Under {@link #ONE_LAYER} any two shapes may pair.
 * Otherwise ids below the split are one layer, the rest are the other, and only pairs between the
 * two are reported or paid for.
 */
public interface PairIndex {
  /** The split of an index within one layer. */
  int ONE_LAYER = -1;

  /** Reports each pair once, as it is found, in an order that depends on the input alone. */
  void pairs(Window window, PairSink sink, Steps steps);

  /** The size of the index's arrays. */
  long bytes();
}
