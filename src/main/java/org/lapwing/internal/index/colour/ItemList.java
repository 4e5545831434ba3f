package org.lapwing.internal.index.colour;

import java.util.Arrays;
import org.lapwing.internal.index.core.IntList;

/** Coloured items that can be added and removed. A removed item's id is given out again. */
final class ItemList extends Items {
  private final IntList released = new IntList();
  private int idsGiven;

  /** Starts with a copy of a fixed set. */
  ItemList(ColouredSet first) {
    super(first.dimensions, first.bounds.clone(), first.colours.clone());
    idsGiven = first.size();
  }

  /** Adds an item and returns its id. The box holds its low ends and then its high ends. */
  int add(int colour, double[] box) {
    int id = released.isEmpty() ? idsGiven++ : released.removeLast();
    if (id == colours.length) {
      colours = Arrays.copyOf(colours, id + id / 2 + 16);
      bounds = Arrays.copyOf(bounds, 2 * dimensions * colours.length);
    }
    colours[id] = colour;
    System.arraycopy(box, 0, bounds, 2 * dimensions * id, 2 * dimensions);
    return id;
  }

  void release(int id) {
    released.add(id);
  }

  /** A copy of some items, renumbered in that order. */
  ColouredSet select(int[] ids) {
    int[] chosen = Arrays.stream(ids).map(this::colour).toArray();
    return ColouredSet.forWindows(dimensions, boxes().select(ids).bounds(), chosen, 2);
  }
}
