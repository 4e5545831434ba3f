package org.lapwing.internal.query.classes;

import java.util.BitSet;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;
import org.lapwing.internal.index.colour.ColourQueries;
import org.lapwing.internal.index.colour.ColourRange;
import org.lapwing.internal.index.colour.ColourStructure;
import org.lapwing.internal.index.colour.CountSink;
import org.lapwing.internal.index.core.Steps;

/**
 * Answers for an extent that is no rectangle. The index finds the items in the box round it, and
 * each is then tested, so the time follows the items in that box.
 *
 * @param meets whether an item meets the extent's true shape
 */
record OutlineFilter(ColourQueries boxes, IntPredicate meets) implements ColourQueries {
  @Override
  public BitSet colours(ColourRange range, Steps steps) {
    BitSet found = new BitSet();
    boxes.colours(range, steps).stream()
        .forEach(
            colour ->
                boxes.members(
                    colour,
                    range,
                    item -> {
                      if (!found.get(colour) && meets.test(item)) {
                        found.set(colour);
                      }
                    },
                    steps));
    return found;
  }

  @Override
  public int count(ColourRange range, Steps steps) {
    return colours(range, steps).cardinality();
  }

  @Override
  public void counts(ColourRange range, CountSink sink, Steps steps) {
    for (int colour : boxes.colours(range, steps).stream().toArray()) {
      int[] count = {0};
      members(colour, range, item -> count[0]++, steps);
      if (count[0] > 0) {
        sink.accept(colour, count[0]);
      }
    }
  }

  @Override
  public void members(int colour, ColourRange range, IntConsumer sink, Steps steps) {
    boxes.members(
        colour,
        range,
        item -> {
          if (meets.test(item)) {
            sink.accept(item);
          }
        },
        steps);
  }

  @Override
  public ColourStructure structure(ColourRange range) {
    return boxes.structure(range);
  }

  @Override
  public long bytes() {
    return boxes.bytes();
  }
}
