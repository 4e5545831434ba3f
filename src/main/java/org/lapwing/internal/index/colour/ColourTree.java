package org.lapwing.internal.index.colour;

import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.index.core.BoxTree;
import org.lapwing.internal.index.core.Boxes;
import org.lapwing.internal.index.core.LeafOrder;
import org.lapwing.internal.index.core.Steps;
import org.lapwing.internal.index.core.Window;

/**
 * Reports the closed boxes that meet a window and have a given colour, or those that have any other
 * colour. The unwanted boxes cost no time. Any dimension; any int is a colour. Immutable.
 *
 * <p>O(n) space for any number of colours, and the query bounds of {@link BoxTree}. Each colour has
 * a tree of its own. In the tree of all boxes, each side of a node stores the outermost end with
 * its colour, and the outermost end of any other colour. These give the node's bounds without any
 * one colour.
 */
final class ColourTree {
  private static final int FANOUT_BITS = 3;
  private static final int FANOUT = 1 << FANOUT_BITS;
  private static final int SMALLEST_TREE = 2 * FANOUT;

  private final Boxes boxes;
  private final int[] colours;
  private final int sides;
  private final int[] leaves;
  private final Level[] levels;
  private final Groups groups;
  private final @Nullable BoxTree[] trees;

  /** Indexes the boxes with these ids. The boxes and colours must not change afterwards. */
  ColourTree(Boxes boxes, int[] colours, int[] ids) {
    this.boxes = boxes;
    this.colours = colours;
    sides = 2 * boxes.dimensions();
    leaves = LeafOrder.of(boxes, ids);
    int height = 0;
    while (entries(height) > FANOUT) {
      height++;
    }
    levels = new Level[height];
    for (int level = 1; level <= height; level++) {
      levels[level - 1] = enclose(level);
    }
    groups = new Groups(ids, id -> colours[id]);
    trees = new BoxTree[groups.count()];
    IntStream.range(0, trees.length)
        .parallel()
        .filter(group -> groups.size(group) >= SMALLEST_TREE)
        .forEach(group -> trees[group] = BoxTree.of(boxes, groups.members(group)));
  }

  /** Visits the boxes of other colours in the window. Returns false once the visitor does. */
  boolean searchOther(Window window, int colour, IntPredicate visitor, Steps steps) {
    double[] limits = new double[sides];
    for (int axis = 0; axis < sides / 2; axis++) {
      limits[2 * axis] = window.high(axis);
      limits[2 * axis + 1] = -window.low(axis);
    }
    return searchSiblings(levels.length, 0, limits, colour, visitor, steps);
  }

  /** Visits the boxes of this colour in the window. Returns false once the visitor does. */
  boolean searchSame(Window window, int colour, IntPredicate visitor, Steps steps) {
    int group = groups.find(colour);
    if (group < 0) {
      return true;
    }
    BoxTree tree = trees[group];
    if (tree != null) {
      return tree.search(window, visitor, steps);
    }
    steps.add(groups.size(group));
    for (int id : groups.members(group)) {
      if (boxes.meets(id, window) && !visitor.test(id)) {
        return false;
      }
    }
    return true;
  }

  /** The size of the tree's own arrays. */
  long bytes() {
    long bytes = 4L * (leaves.length + trees.length) + groups.bytes();
    for (Level level : levels) {
      bytes += 20L * level.colour.length;
    }
    for (BoxTree tree : trees) {
      bytes += tree == null ? 0 : tree.bytes();
    }
    return bytes;
  }

  private boolean searchSiblings(
      int level, int first, double[] limits, int colour, IntPredicate visitor, Steps steps) {
    int last = Math.min(entries(level), first + FANOUT);
    steps.add(last - first);
    for (int entry = first; entry < last; entry++) {
      if (reaches(level, entry, limits, colour)) {
        boolean goOn =
            level == 0
                ? visitor.test(leaves[entry])
                : searchSiblings(level - 1, entry << FANOUT_BITS, limits, colour, visitor, steps);
        if (!goOn) {
          return false;
        }
      }
    }
    return true;
  }

  private boolean reaches(int level, int entry, double[] limits, int colour) {
    for (int side = 0; side < sides; side++) {
      double end = endWithout(level, entry, side, colour);
      if (Double.isNaN(end) || end > limits[side]) {
        return false;
      }
    }
    return true;
  }

  /** The outermost end under an entry, ignoring one colour; NaN if it has no other colour. */
  private double endWithout(int level, int entry, int side, int colour) {
    if (level == 0) {
      return colours[leaves[entry]] == colour ? Double.NaN : end(leaves[entry], side);
    }
    Level nodes = levels[level - 1];
    int at = sides * entry + side;
    return nodes.colour[at] == colour ? nodes.runnerUp[at] : nodes.outermost[at];
  }

  /** High ends are negated, so that on every side the outermost end is the least. */
  private double end(int id, int side) {
    return side % 2 == 0 ? boxes.low(id, side / 2) : -boxes.high(id, side / 2);
  }

  private int entries(int level) {
    return ((leaves.length - 1) >> (FANOUT_BITS * level)) + 1;
  }

  private Level enclose(int level) {
    int length = sides * entries(level);
    Level nodes = new Level(new double[length], new int[length], new double[length]);
    for (int at = 0; at < nodes.colour.length; at++) {
      int side = at % sides;
      int first = (at / sides) << FANOUT_BITS;
      int last = Math.min(entries(level - 1), first + FANOUT);
      for (int child = first; child < last; child++) {
        int below = sides * child + side;
        double end = level == 1 ? end(leaves[child], side) : levels[level - 2].outermost[below];
        if (child == first || end < nodes.outermost[at]) {
          nodes.outermost[at] = end;
          nodes.colour[at] = level == 1 ? colours[leaves[child]] : levels[level - 2].colour[below];
        }
      }
      nodes.runnerUp[at] = Double.NaN;
      for (int child = first; child < last; child++) {
        double end = endWithout(level - 1, child, side, nodes.colour[at]);
        if (Double.isNaN(nodes.runnerUp[at]) || end < nodes.runnerUp[at]) {
          nodes.runnerUp[at] = end;
        }
      }
    }
    return nodes;
  }

  /** One level of the tree. Each array has an element for each side of each node. */
  private record Level(double[] outermost, int[] colour, double[] runnerUp) {}
}
