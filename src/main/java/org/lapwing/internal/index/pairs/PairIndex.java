package org.lapwing.internal.index.pairs;

import org.lapwing.internal.index.core.PairSink;
import org.lapwing.internal.index.core.Steps;
import org.lapwing.internal.index.core.Window;

/**
 * Finds the pairs of closed boxes or disks that share a point inside a window. Ties, duplicates and
 * zero widths are valid. Immutable, so many threads may query it at once.
 *
 * <p>An index is built with a {@link org.lapwing.internal.index.core.Pairing}. With two layers, it
 * reports only pairs that have a member in each, and spends no time on the others.
 */
public interface PairIndex {
  /** Reports each pair once, as it is found, in an order that depends on the input alone. */
  void pairs(Window window, PairSink sink, Steps steps);

  /** The size of the index's arrays. */
  long bytes();
}
