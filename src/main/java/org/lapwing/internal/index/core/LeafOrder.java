package org.lapwing.internal.index.core;

/** The order of a {@link BoxTree}'s leaves, for the trees that put other nodes above them. */
public final class LeafOrder {
  /** Every aligned run of a power of two, from this length up, is a cell of a kd-tree. */
  private static final int CELL = 8;

  private LeafOrder() {}

  /** A copy of the ids, in which near positions tend to hold near boxes. */
  public static int[] of(Boxes boxes, int[] ids) {
    int[] order = ids.clone();
    KdOrder.arrange(boxes, order, CELL, (from, to) -> {});
    return order;
  }
}
