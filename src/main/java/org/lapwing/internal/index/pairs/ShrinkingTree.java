package org.lapwing.internal.index.pairs;

import java.util.ArrayList;
import java.util.List;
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
  private static final int FANOUT_BITS = 3;
  private static final int FANOUT = 1 << FANOUT_BITS;

  /** The caller's side of a search. */
  public interface Visitor {
    /** Once this holds for a box, it must hold until the next {@link ShrinkingTree#restore}. */
    boolean isGone(int box);

    void visit(int box);

    /**
     * Whether to pass over a subtree, whose boxes are those from one position in leaf order up to
     * another.
     */
    boolean passesOver(int from, int to);
  }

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

  /** The box at a position in leaf order. */
  public int idAt(int position) {
    return ids[position];
  }

  /** Brings all boxes back, in constant time. */
  public void restore() {
    round++;
  }

  /** Visits the boxes that meet a window and are not gone. */
  public void search(Window window, Visitor visitor, Steps steps) {
    searchSiblings(levels.size() - 1, 0, window, visitor, steps);
  }

  /** Returns whether the siblings are all empty now. */
  private boolean searchSiblings(
      int level, int first, Window window, Visitor visitor, Steps steps) {
    int end = Math.min(levels.get(level).size(), first + FANOUT);
    steps.add(end - first);
    boolean allEmpty = true;
    for (int entry = first; entry < end; entry++) {
      if (emptied[level][entry] == round || searchEntry(level, entry, window, visitor, steps)) {
        emptied[level][entry] = round;
      } else {
        allEmpty = false;
      }
    }
    return allEmpty;
  }

  private boolean searchEntry(int level, int entry, Window window, Visitor visitor, Steps steps) {
    boolean meets = levels.get(level).meets(entry, window);
    if (level == 0) {
      if (meets && !visitor.isGone(ids[entry])) {
        visitor.visit(ids[entry]);
      }
      return visitor.isGone(ids[entry]);
    }
    int bits = FANOUT_BITS * level;
    return meets
        && !visitor.passesOver(entry << bits, (int) Math.min(ids.length, (entry + 1L) << bits))
        && searchSiblings(level - 1, FANOUT * entry, window, visitor, steps);
  }
}
