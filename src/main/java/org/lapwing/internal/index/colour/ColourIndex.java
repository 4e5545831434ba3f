package org.lapwing.internal.index.colour;

import java.util.BitSet;
import org.lapwing.internal.index.core.Steps;

/** Finds the distinct colours of the items in a range of one window. Many threads may ask. */
interface ColourIndex {
  /** Sets the bit of each colour in the range. It need not look for those that are set already. */
  void colours(Range range, BitSet found, Steps steps);

  /** The number of colours in the range. */
  default int count(Range range, Steps steps) {
    BitSet found = new BitSet();
    colours(range, found, steps);
    return found.cardinality();
  }

  /** The heap that it holds, without its items. */
  long bytes();
}
