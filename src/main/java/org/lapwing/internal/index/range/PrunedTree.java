package org.lapwing.internal.index.range;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.index.core.Bits;
import org.lapwing.internal.index.core.Boxes;
import org.lapwing.internal.index.core.LeafOrder;
import org.lapwing.internal.index.core.Silhouette;
import org.lapwing.internal.index.core.Steps;
import org.lapwing.internal.index.core.Window;

/**
 * A packed R-tree that finds the boxes which meet both a window and a range, which is usually
 * convex. Immutable.
 *
 * <p>It tests each node against the range's sides, and not only against its bounding box. Below a
 * node that lies wholly inside a side, that side is not tested again. O(n) space. A query visits
 * the nodes along the range's outline: O(√n + k) on evenly spread small boxes, however thin the
 * range, and O(n) at worst.
 */
public final class PrunedTree {
  private static final int FANOUT = 4;

  /** Receives the boxes that a search finds. */
  @FunctionalInterface
  public interface Visitor {
    /**
     * Returns false to stop the search.
     *
     * @param inside whether, in x and y, the whole box lies inside both the range and the window
     */
    boolean visit(int id, boolean inside);
  }

  private final int dimensions;
  private final int[] ids;

  /** Level 0 holds the boxes in leaf order. Each higher entry bounds four entries below it. */
  private final double[][] levels;

  private PrunedTree(Boxes boxes, int[] ids, int height) {
    this.dimensions = boxes.dimensions();
    this.ids = ids;
    levels = boxes.select(ids).packedLevels(FANOUT, height);
  }

  /** A tree of some of the boxes, which keep their ids. */
  public static PrunedTree of(Boxes boxes, int[] ids) {
    return new PrunedTree(
        boxes, LeafOrder.of(boxes, ids), Math.max(1, (Bits.length(ids.length) + 1) / 2));
  }

  /** A tree of unsorted leaves only. It costs nothing to build, but a query looks at every box. */
  public static PrunedTree flat(Boxes boxes, int[] ids) {
    return new PrunedTree(boxes, ids, 1);
  }

  /**
   * Visits each box that meets the window and is not wholly outside a side of the range. Returns
   * false once the visitor does.
   *
   * @param window in x and y, no larger than the range's bounding box
   */
  public boolean search(Window window, @Nullable ConvexRange range, Visitor visitor, Steps steps) {
    return walk(
        window, range == null ? (bounds, low, high, sides) -> 0 : range::cutting, visitor, steps);
  }

  /**
   * The same for a range of any shape. Below a node that lies inside it, it is not tested again.
   */
  public boolean searchIn(Window window, Silhouette range, Visitor visitor, Steps steps) {
    return walk(
        window,
        (bounds, low, high, sides) ->
            switch (range.locate(bounds, low, dimensions)) {
              case OUTSIDE -> ConvexRange.OUTSIDE;
              case UNKNOWN -> sides;
              case INSIDE -> 0;
            },
        visitor,
        steps);
  }

  private boolean walk(Window window, Sides range, Visitor visitor, Steps steps) {
    return new Search(this, window.bounds(dimensions), range, visitor, steps)
        .among(levels.length - 1, 0, Integer.MAX_VALUE, ConvexRange.ALL_SIDES);
  }

  /** Tells which sides of a range cut a box, as {@link ConvexRange#cutting} does. */
  private interface Sides {
    int cutting(double[] bounds, int low, int high, int sides);
  }

  public long bytes() {
    return 4L * ids.length + Arrays.stream(levels).mapToLong(level -> 8L * level.length).sum();
  }

  private record Search(
      PrunedTree tree, double[] limits, Sides range, Visitor visitor, Steps steps) {

    boolean among(int level, int first, int stop, int sides) {
      double[] bounds = tree.levels[level];
      int stride = 2 * tree.dimensions;
      int entry = first;
      for (int at = stride * first; entry < stop && at < bounds.length; at += stride, entry++) {
        steps.add(1);
        if (!meetsWindow(bounds, at)) {
          continue;
        }
        int cutting = sides == 0 ? 0 : range.cutting(bounds, at, at + tree.dimensions, sides);
        boolean goOn =
            cutting == ConvexRange.OUTSIDE
                || (level == 0
                    ? visitor.visit(tree.ids[entry], cutting == 0 && liesInWindow(bounds, at))
                    : among(level - 1, FANOUT * entry, FANOUT * (entry + 1), cutting));
        if (!goOn) {
          return false;
        }
      }
      return true;
    }

    private boolean meetsWindow(double[] bounds, int at) {
      for (int axis = 0; axis < tree.dimensions; axis++) {
        if (bounds[at + axis] > limits[tree.dimensions + axis]
            || bounds[at + tree.dimensions + axis] < limits[axis]) {
          return false;
        }
      }
      return true;
    }

    private boolean liesInWindow(double[] bounds, int at) {
      return bounds[at] >= limits[0]
          && bounds[at + 1] >= limits[1]
          && bounds[at + tree.dimensions] <= limits[tree.dimensions]
          && bounds[at + tree.dimensions + 1] <= limits[tree.dimensions + 1];
    }
  }
}
