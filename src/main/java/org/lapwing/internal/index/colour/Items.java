package org.lapwing.internal.index.colour;

import java.util.BitSet;
import org.lapwing.internal.index.core.Steps;

/** Coloured items with boxes, by id. Colours are small numbers from 0. */
interface Items {
  double low(int id, int axis);

  int colour(int id);

  boolean isIn(int id, ColourRange range);

  /** Adds the colours of a few of the items, by looking at each. */
  default void scan(int[] ids, int from, int to, ColourRange range, BitSet found, Steps steps) {
    steps.add(to - from);
    for (int i = from; i < to; i++) {
      if (!found.get(colour(ids[i])) && isIn(ids[i], range)) {
        found.set(colour(ids[i]));
      }
    }
  }
}
