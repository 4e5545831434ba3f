package org.lapwing.internal.index.core;

import java.util.function.Function;
import java.util.function.IntConsumer;

/**
 * A {@link BoxTree} under insertions and deletions, as a {@link Forest}. An edit takes O(log² n)
 * amortised. A search takes O(√n + k log n), where k counts deleted boxes too until their tree is
 * rebuilt. Many threads may search it, but not during an edit.
 */
public final class EditableBoxTree {
  private final Function<int[], Boxes> boxesOf;
  private final Forest<BoxTree> forest;

  /**
   * Starts with some items.
   *
   * @param boxesOf the boxes of some items, in their order; a box must not change while it is held
   */
  public EditableBoxTree(Function<int[], Boxes> boxesOf, int[] ids) {
    this.boxesOf = boxesOf;
    forest = new Forest<>(some -> BoxTree.of(boxesOf.apply(some)), (tree, position) -> {});
    forest.addAll(ids);
  }

  public void add(int id) {
    forest.addAll(id);
  }

  public void remove(int id) {
    forest.remove(id);
  }

  /** Gives each item whose closed box meets the window, once. */
  public void search(Window window, IntConsumer sink, Steps steps) {
    for (Forest.Block<BoxTree> block : forest.blocks()) {
      block
          .tree()
          .search(
              window,
              position -> {
                if (block.id(position) != Forest.GONE) {
                  sink.accept(block.id(position));
                }
                return true;
              },
              steps);
    }
    int[] loose = forest.loose();
    Boxes boxes = boxesOf.apply(loose);
    steps.add(loose.length);
    for (int at = 0; at < loose.length; at++) {
      if (boxes.meets(at, window)) {
        sink.accept(loose[at]);
      }
    }
  }

  public long bytes() {
    return forest.bytes(BoxTree::bytes);
  }
}
