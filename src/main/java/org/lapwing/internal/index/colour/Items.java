package org.lapwing.internal.index.colour;

import java.util.BitSet;
import org.lapwing.internal.index.core.Boxes;
import org.lapwing.internal.index.core.Steps;

/** Items, numbered from 0, that each have a box and a colour. Colours are small numbers from 0. */
abstract class Items {
  final int dimensions;

  /** The items' boxes, laid out as in {@link Boxes}. */
  double[] bounds;

  int[] colours;

  Items(int dimensions, double[] bounds, int[] colours) {
    this.dimensions = dimensions;
    this.bounds = bounds;
    this.colours = colours;
  }

  final double low(int id, int axis) {
    return bounds[2 * dimensions * id + axis];
  }

  final double high(int id, int axis) {
    return bounds[2 * dimensions * id + dimensions + axis];
  }

  final int colour(int id) {
    return colours[id];
  }

  final Boxes boxes() {
    return new Boxes(dimensions, bounds);
  }

  /** Whether the item is a single finite value on the axis. */
  final boolean isFlat(int id, int axis) {
    return high(id, axis) - low(id, axis) == 0;
  }

  final boolean isIn(int id, ColourRange range) {
    return range.meets(bounds, 2 * dimensions * id, id);
  }

  /** Tests the items at positions [from, to) one by one, and adds the colours of those in range. */
  final void scan(int[] ids, int from, int to, ColourRange range, BitSet found, Steps steps) {
    steps.add(to - from);
    for (int i = from; i < to; i++) {
      if (!found.get(colour(ids[i])) && isIn(ids[i], range)) {
        found.set(colour(ids[i]));
      }
    }
  }
}
