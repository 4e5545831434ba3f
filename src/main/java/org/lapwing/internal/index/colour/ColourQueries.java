package org.lapwing.internal.index.colour;

import java.util.BitSet;
import java.util.function.IntConsumer;
import org.lapwing.internal.index.core.Steps;

/** The queries about the colours in a range, for fixed and for editable sets of items. */
public interface ColourQueries {
  BitSet colours(ColourRange range, Steps steps);

  /** The number of distinct colours. */
  int count(ColourRange range, Steps steps);

  /** Reports each colour in the range with its number of items there, in ascending order. */
  void counts(ColourRange range, CountSink sink, Steps steps);

  /** Reports each item of one colour in the range, once. */
  void members(int colour, ColourRange range, IntConsumer sink, Steps steps);

  /** The structure that finds the colours in the range. */
  ColourStructure structure(ColourRange range);

  /** The heap that the structures hold. */
  long bytes();
}
