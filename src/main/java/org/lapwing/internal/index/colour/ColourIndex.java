package org.lapwing.internal.index.colour;

import java.util.BitSet;
import org.lapwing.internal.index.core.Steps;

/** Finds the distinct colours of the items in a range of one window. Many threads may ask. */
interface ColourIndex {
  /** Sets the bit of each colour in the range. It need not look for those that are set already. */
  void colours(ColourRange range, BitSet found, Steps steps);

  /** The number of colours in the range. */
  default int count(ColourRange range, Steps steps) {
    BitSet found = new BitSet();
    colours(range, found, steps);
    return charged(found, steps).cardinality();
  }

  /** Counts a step for each word of a query's set of colours, which must be cleared and read. */
  static BitSet charged(BitSet found, Steps steps) {
    steps.add((found.length() + Long.SIZE - 1) / Long.SIZE);
    return found;
  }

  /** The heap that it holds, without its items. */
  long bytes();
}
