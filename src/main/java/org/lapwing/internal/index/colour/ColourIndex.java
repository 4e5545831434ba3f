package org.lapwing.internal.index.colour;

import java.util.BitSet;
import org.lapwing.internal.index.core.Steps;

/** Finds the distinct colours of the items in a range of one window. Queries are thread-safe. */
interface ColourIndex {
  /** Sets the bit of each colour in the range. It may skip colours whose bits are already set. */
  void colours(ColourRange range, BitSet found, Steps steps);

  /** The number of colours in the range. */
  default int count(ColourRange range, Steps steps) {
    BitSet found = new BitSet();
    colours(range, found, steps);
    return charged(found, steps).cardinality();
  }

  /** Returns the set, after counting a step for each word that a query clears and reads. */
  static BitSet charged(BitSet found, Steps steps) {
    steps.add((found.length() + Long.SIZE - 1) / Long.SIZE);
    return found;
  }

  /** The size of the index, without its items. */
  long bytes();
}
