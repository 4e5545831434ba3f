package org.lapwing.internal.index.colour;

import java.util.BitSet;
import java.util.function.IntConsumer;
import org.lapwing.internal.index.core.Steps;

/** The questions about the colours in a range. */
public interface ColourQueries {
  BitSet colours(Range range, Steps steps);

  /** The number of distinct colours. */
  int count(Range range, Steps steps);

  /** The number of items of each colour that has any, in the order of the colours. */
  void counts(Range range, CountSink sink, Steps steps);

  /** Reports each item of one colour in the range, once. */
  void members(int colour, Range range, IntConsumer sink, Steps steps);

  /** The structure that finds the colours in the range. */
  ColourStructure structure(Range range);

  /** The heap that the structures hold. */
  long bytes();
}
