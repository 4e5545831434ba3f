package org.lapwing.internal.index.colour;

import java.util.Arrays;
import org.lapwing.internal.index.core.IntList;

/** Items that come and go. An id that is released is given out again. */
final class ItemList implements Items {
  private final int stride;
  private final IntList colours = new IntList();
  private final IntList released = new IntList();
  private double[] bounds = {};

  ItemList(int dimensions) {
    stride = 2 * dimensions;
  }

  /** Returns the id of an item whose box is its low ends and then its high ends. */
  int add(int colour, double[] box) {
    int id = colours.size();
    if (released.isEmpty()) {
      colours.add(colour);
    } else {
      id = released.get(released.size() - 1);
      released.truncate(released.size() - 1);
      colours.set(id, colour);
    }
    if (stride * id == bounds.length) {
      bounds = Arrays.copyOf(bounds, stride * (id + id / 2 + 16));
    }
    System.arraycopy(box, 0, bounds, stride * id, stride);
    return id;
  }

  void release(int id) {
    released.add(id);
  }

  /** A copy of some items, numbered in that order. */
  ColouredSet select(int[] ids) {
    double[] chosen = new double[stride * ids.length];
    Arrays.setAll(chosen, i -> bounds[stride * ids[i / stride] + i % stride]);
    return ColouredSet.forWindows(
        stride / 2, chosen, Arrays.stream(ids).map(colours::get).toArray(), 2);
  }

  /** Whether the item is a single finite value on the axis. */
  boolean isFlat(int id, int axis) {
    return bounds[stride * id + stride / 2 + axis] - low(id, axis) == 0;
  }

  @Override
  public double low(int id, int axis) {
    return bounds[stride * id + axis];
  }

  @Override
  public int colour(int id) {
    return colours.get(id);
  }

  @Override
  public boolean isIn(int id, ColourRange range) {
    return range.meets(bounds, stride * id, id);
  }
}
