package org.lapwing.internal.index.pairs;

import java.util.function.IntPredicate;
import org.lapwing.internal.index.core.Bits;
import org.lapwing.internal.index.core.Steps;
import org.lapwing.internal.index.core.Subset;

/**
 * Reports the points in a range of {@link Ranks}. O(n log n) space, O(log n + k) per query.
 * Immutable.
 *
 * <p>It is a range tree on the bits of x, whose nodes hold their points in order of y. Bit vectors
 * carry a range of heights from a node to its children (fractional cascading), with all left
 * children of a level before all right ones, as in a wavelet matrix.
 */
final class PointTree {
  /** To save space, only one level in this many stores its points. */
  private static final int STRIDE = 3;

  /** A node with at most this many points in the range of heights is scanned. */
  private static final int SCAN = 32;

  private final HeightOrder order;

  /** By level, the points that go to a right child. Level w has the nodes of 2^w ranks. */
  private final Subset[] right;

  private final int[] lefts;

  /** For each level that stores its points, their x and their labels in turn. */
  private final int[][] points;

  /** Point i is at (xs[i], ys[i]), both below the ranks, and is reported as labels[i]. */
  PointTree(int ranks, int[] xs, int[] ys, int[] labels) {
    order = new HeightOrder(ranks, ys);
    int[] list = order.sort(ys);
    int height = Bits.length(ranks);
    right = new Subset[height + 1];
    lefts = new int[height + 1];
    points = new int[height / STRIDE + 1][2 * list.length];
    for (int level = height; level >= 0; level--) {
      for (int i = 0; level % STRIDE == 0 && i < list.length; i++) {
        points[level / STRIDE][2 * i] = xs[list[i]];
        points[level / STRIDE][2 * i + 1] = labels[list[i]];
      }
      int bit = 1 << level >> 1;
      right[level] = Subset.of(list, id -> (xs[id] & bit) != 0);
      lefts[level] = list.length - right[level].countBefore(list.length);
      int[] next = new int[list.length];
      int[] filled = {0, lefts[level]};
      for (int id : list) {
        next[filled[(xs[id] & bit) == 0 ? 0 : 1]++] = id;
      }
      list = next;
    }
  }

  /** Visits the labels of the points in a range. Returns false once the visitor does. */
  boolean search(Ranks.Range range, IntPredicate visitor, Steps steps) {
    int low = order.below(range.bottom());
    return search(right.length - 1, 0, low, order.below(range.top()), range, visitor, steps);
  }

  long bytes() {
    return order.bytes() + 4L * points.length * points[0].length + right.length * right[0].bytes();
  }

  private boolean search(
      int level,
      int from,
      int low,
      int high,
      Ranks.Range range,
      IntPredicate visitor,
      Steps steps) {
    int to = from + (1 << level);
    if (low == high || to <= range.left() || from >= range.right()) {
      return true;
    }
    steps.add(1);
    if (level % STRIDE == 0
        && (high - low <= SCAN || (from >= range.left() && to <= range.right()))) {
      return scan(points[level / STRIDE], low, high, range, visitor, steps);
    }
    int rightLow = right[level].countBefore(low);
    int rightHigh = right[level].countBefore(high);
    int middle = (from + to) >>> 1;
    int start = lefts[level];
    return search(level - 1, from, low - rightLow, high - rightHigh, range, visitor, steps)
        && search(level - 1, middle, start + rightLow, start + rightHigh, range, visitor, steps);
  }

  private static boolean scan(
      int[] points, int low, int high, Ranks.Range range, IntPredicate visitor, Steps steps) {
    for (int i = low; i < high; i++) {
      steps.add(1);
      int x = points[2 * i];
      if (x >= range.left() && x < range.right() && !visitor.test(points[2 * i + 1])) {
        return false;
      }
    }
    return true;
  }
}
