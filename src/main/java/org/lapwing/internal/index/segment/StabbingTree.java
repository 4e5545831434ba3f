package org.lapwing.internal.index.segment;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntPredicate;
import org.lapwing.internal.index.core.Bisect;
import org.lapwing.internal.index.core.Boxes;
import org.lapwing.internal.index.core.KeyOrder;
import org.lapwing.internal.index.core.SegmentTree;
import org.lapwing.internal.index.core.Steps;
import org.lapwing.internal.index.core.Window;

/**
 * Reports each closed box that meets a window, once, from a static segment tree on one or more of
 * its axes. Duplicates, zero widths and infinite ends are valid. Immutable.
 *
 * <p>An interval meets a range if it holds the range's start, or starts later within the range. The
 * tree finds the first kind and a sorted list the second, in O(n log n) space and O(log n + k) per
 * query. On each further axis, a node with a long list has a tree of its own, so a point in the
 * plane takes O(n log² n) space and O(log² n + k). Axes without a tree are tested box by box.
 */
public final class StabbingTree {
  private static final int LONG_LIST = 64;

  private final Boxes boxes;
  private final int axis;
  private final int[] byStart;
  private final Atoms atoms;
  private final SegmentTree tree;
  private final Map<Integer, StabbingTree> inner = new HashMap<>();

  /** Indexes the boxes with these ids on the given axes, outermost first. It keeps the boxes. */
  public StabbingTree(Boxes boxes, int[] ids, int... axes) {
    this.boxes = boxes;
    axis = axes[0];
    byStart = KeyOrder.of(ids, id -> boxes.low(id, axis));
    atoms = new Atoms(ids, id -> boxes.low(id, axis), id -> boxes.high(id, axis));
    tree =
        new SegmentTree(
            atoms.size(),
            byStart,
            id -> atoms.of(boxes.low(id, axis)),
            id -> atoms.of(boxes.high(id, axis)) + 1);
    for (int node = 1; axes.length > 1 && node < tree.nodes(); node++) {
      if (tree.count(node) > LONG_LIST) {
        int[] listed = tree.items(node).toArray();
        inner.put(node, new StabbingTree(boxes, listed, Arrays.copyOfRange(axes, 1, axes.length)));
      }
    }
  }

  /** Estimates the size of a tree of all the boxes, from a sample. */
  public static long estimatedBytes(Boxes boxes, int... axes) {
    double listed = boxes.size();
    double bytes = 0;
    for (int axis : axes) {
      double copies =
          Atoms.nodesPerInterval(
              boxes.size(), id -> boxes.low(id, axis), id -> boxes.high(id, axis));
      bytes += listed * (52 + 4 * copies);
      listed *= copies / 2;
    }
    return (long) bytes;
  }

  /** Visits the boxes that meet the window. Returns false once the visitor does. */
  public boolean search(Window window, IntPredicate visitor, Steps steps) {
    double start = window.low(axis);
    for (int node = tree.leaf(atoms.of(start)); node > 0; node /= 2) {
      steps.add(1);
      StabbingTree next = tree.count(node) > LONG_LIST ? inner.get(node) : null;
      if (next != null && !next.search(window, visitor, steps)) {
        return false;
      }
      for (int at = tree.start(node); next == null && at < tree.end(node); at++) {
        if (!offer(tree.itemAt(at), window, visitor, steps)) {
          return false;
        }
      }
    }
    if (start == window.high(axis)) {
      return true;
    }
    int later = Bisect.first(0, byStart.length, i -> boxes.low(byStart[i], axis) > start, steps);
    while (later < byStart.length && boxes.low(byStart[later], axis) <= window.high(axis)) {
      if (!offer(byStart[later++], window, visitor, steps)) {
        return false;
      }
    }
    return true;
  }

  /** The size of its arrays, without the boxes. */
  public long bytes() {
    long nested = inner.values().stream().mapToLong(StabbingTree::bytes).sum();
    return 4L * byStart.length + atoms.bytes() + tree.bytes() + nested;
  }

  private boolean offer(int id, Window window, IntPredicate visitor, Steps steps) {
    steps.add(1);
    return !boxes.meets(id, window) || visitor.test(id);
  }
}
