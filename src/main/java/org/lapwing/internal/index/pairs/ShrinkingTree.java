package org.lapwing.internal.index.pairs;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;
import org.lapwing.internal.index.core.Boxes;
import org.lapwing.internal.index.core.LeafOrder;
import org.lapwing.internal.index.core.Steps;
import org.lapwing.internal.index.core.Window;

/**
 * A packed R-tree from which boxes drop out while it is searched. The caller says which are gone,
 * and the tree notes each subtree that has none left. Any dimension. For one thread.
 *
 * <p>O(n) space. Between two calls of {@link #restore}, all searches together spend O(n) on the
 * boxes that are gone, beside the O(√n) that a search which finds nothing takes in the plane.
 */
public final class ShrinkingTree {
  private static final int FANOUT = 8;

  private final int[] ids;

  /** Level 0 holds the boxes in leaf order. The highest level has at most eight entries. */
  private final List<Boxes> levels = new ArrayList<>();

  /** For each entry of each level, the last round in which it was found empty. */
  private final int[][] emptied;

  private int round = 1;

  public ShrinkingTree(Boxes boxes) {
    ids = LeafOrder.of(boxes, boxes.ids());
    levels.add(boxes.select(ids));
    while (levels.get(levels.size() - 1).size() > FANOUT) {
      levels.add(levels.get(levels.size() - 1).enclosing(FANOUT));
    }
    emptied = levels.stream().map(level -> new int[level.size()]).toArray(int[][]::new);
  }

  /** Brings all boxes back, in constant time. */
  public void restore() {
    round++;
  }

  /**
   * Visits the boxes that meet a window and are not gone.
   *
   * @param gone once it holds for a box, it must hold until the next {@link #restore}
   */
  public void search(Window window, IntPredicate gone, IntConsumer visitor, Steps steps) {
    searchSiblings(levels.size() - 1, 0, window, gone, visitor, steps);
  }

  /** Returns whether the siblings are all empty now. */
  private boolean searchSiblings(
      int level, int first, Window window, IntPredicate gone, IntConsumer visitor, Steps steps) {
    Boxes entries = levels.get(level);
    int end = Math.min(entries.size(), first + FANOUT);
    steps.add(end - first);
    boolean allEmpty = true;
    for (int entry = first; entry < end; entry++) {
      if (emptied[level][entry] == round) {
        continue;
      }
      boolean meets = entries.meets(entry, window);
      if (level == 0 && meets && !gone.test(ids[entry])) {
        visitor.accept(ids[entry]);
      }
      if (level == 0
          ? gone.test(ids[entry])
          : meets && searchSiblings(level - 1, FANOUT * entry, window, gone, visitor, steps)) {
        emptied[level][entry] = round;
      } else {
        allEmpty = false;
      }
    }
    return allEmpty;
  }
}
