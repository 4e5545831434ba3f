package org.lapwing.internal.index.core;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Reports each closed box that meets a window, once, in polylogarithmic time. Points and segments
 * are boxes too, so it also serves range reporting, point enclosure and segment intersection. Any
 * dimension; ties, infinite ends and no boxes at all are valid. Immutable.
 *
 * <p>On the last axis, a window's low end may exceed its high end. The search then finds the boxes
 * that cover the whole interval between those ends, which are the boxes that cross the window.
 *
 * <p>O(n log^(d-1) n) space and O(log^(d-1) n + k) per query, for d ≥ 2. Each axis but the last
 * combines a range tree of low ends with a segment tree (Edelsbrunner, 1983). The last axis is a
 * {@link PrioritySearchTree}. Every list is sorted on the last axis and stored as a subset of its
 * parent's list, so one binary search serves all lists (fractional cascading).
 */
public final class RangeTree {
  /** The most ends in a leaf, and the longest list that is scanned. */
  public static final int LEAF = 32;

  /** To save space, only one level in this many indexes its low ends. */
  public static final int STRIDE = 3;

  private static final int OBJECT_BYTES = 64;

  private final Boxes boxes;
  private final int lastAxis;
  private final int[] sorted;
  private final Catalog root;
  private long bytes;

  /** Indexes the boxes with these ids. It keeps the boxes, and does not change the array. */
  public RangeTree(Boxes boxes, int[] ids) {
    this.boxes = boxes;
    lastAxis = boxes.dimensions() - 1;
    sorted = KeyOrder.of(ids, id -> boxes.low(id, lastAxis));
    bytes = 4L * ids.length;
    root = catalog(sorted, 0);
  }

  /** Indexes all the boxes. The tree keeps a reference to them. */
  public static RangeTree of(Boxes boxes) {
    return new RangeTree(boxes, boxes.ids());
  }

  /** Visits the boxes that meet the window. Returns false once the visitor does. */
  public boolean search(Window window, IntPredicate visitor, Steps steps) {
    double top = window.high(lastAxis);
    int prefix = Bisect.first(0, sorted.length, i -> boxes.low(sorted[i], lastAxis) > top, steps);
    return root.search(prefix, new Query(window, visitor, steps));
  }

  /** The size of the tree, without the boxes. */
  public long bytes() {
    return bytes;
  }

  private record Query(Window window, IntPredicate visitor, Steps steps) {}

  /** A list of boxes that are known to meet the window on the axes before some axis. */
  private interface Catalog {
    /** Searches the first boxes of the list: those that start early enough on the last axis. */
    boolean search(int prefix, Query query);
  }

  private Catalog catalog(int[] ids, int axis) {
    if (ids.length <= LEAF) {
      bytes += OBJECT_BYTES / 2 + 4L * ids.length;
      return (prefix, query) -> scan(ids, -1, prefix, query);
    }
    if (axis < lastAxis) {
      Slab slab = new Axis(ids, axis).root();
      return (prefix, query) -> slab.search(prefix, true, query);
    }
    PrioritySearchTree highs = new PrioritySearchTree(ids.length, i -> boxes.high(ids[i], axis));
    bytes += 3 * OBJECT_BYTES + 4L * ids.length + highs.bytes();
    return (prefix, query) ->
        highs.search(
            0, prefix, query.window.low(axis), i -> query.visitor.test(ids[i]), query.steps);
  }

  private boolean scan(int[] ids, int wanted, int prefix, Query query) {
    query.steps.add(prefix);
    for (int i = 0; i < prefix; i++) {
      if ((wanted >> i & 1) != 0
          && boxes.meets(ids[i], query.window)
          && !query.visitor.test(ids[i])) {
        return false;
      }
    }
    return true;
  }

  /** A node of one axis's tree. It stands for a run of sorted ends, and lists their boxes. */
  private abstract static class Slab {
    double min;
    double max;

    /** The node's list, as a subset of its parent's list. */
    @Nullable Subset members;

    /** The boxes of the parent's list that span this node. */
    @Nullable Part spanning;

    /**
     * Reports the boxes whose low end lies in both this slab and the window. If the window starts
     * in this slab, it also reports the listed boxes that contain that start.
     */
    abstract boolean search(int prefix, boolean holdsStart, Query query);

    boolean enter(int parentPrefix, boolean holdsStart, Query query) {
      query.steps.add(1);
      if (holdsStart && spanning != null && !spanning.search(parentPrefix, query)) {
        return false;
      }
      int prefix = members == null ? 0 : members.countBefore(parentPrefix);
      return prefix == 0 || search(prefix, holdsStart, query);
    }
  }

  private final class Leaf extends Slab {
    private final int[] ids;
    private final int startHere;

    Leaf(int[] ids, int startHere) {
      this.ids = ids;
      this.startHere = startHere;
    }

    @Override
    boolean search(int prefix, boolean holdsStart, Query query) {
      return scan(ids, holdsStart ? -1 : startHere, prefix, query);
    }
  }

  private static final class Fork extends Slab {
    private final int axis;
    private final Slab left;
    private final Slab right;
    private final @Nullable Part lows;

    Fork(int axis, Slab left, Slab right, @Nullable Part lows) {
      this.axis = axis;
      this.left = left;
      this.right = right;
      this.lows = lows;
    }

    @Override
    boolean search(int prefix, boolean holdsStart, Query query) {
      double high = query.window.high(axis);
      if (!holdsStart && lows != null && max <= high) {
        return lows.search(prefix, query);
      }
      if (left.max < query.window.low(axis)) {
        return max < query.window.low(axis) || right.enter(prefix, true, query);
      }
      return left.enter(prefix, holdsStart, query)
          && (right.min > high || right.enter(prefix, false, query));
    }
  }

  /** Some of a list's boxes, indexed on the next axis. */
  private record Part(Subset subset, Catalog catalog) {
    boolean search(int listPrefix, Query query) {
      int prefix = subset.countBefore(listPrefix);
      return prefix == 0 || catalog.search(prefix, query);
    }
  }

  /** Builds one list's tree on one axis. Boxes are numbered by their positions in the list. */
  private final class Axis {
    private final int[] ids;
    private final int axis;
    private final int[] lowRank;
    private final int[] highRank;
    private final double[] values;

    Axis(int[] ids, int axis) {
      this.ids = ids;
      this.axis = axis;
      int count = ids.length;
      // A box of zero width spans no node, so only its low end is ranked.
      int[] ends =
          IntStream.range(0, 2 * count).filter(e -> e < count || end(e) > end(e - count)).toArray();
      ends = KeyOrder.of(ends, this::end);
      lowRank = new int[count];
      highRank = new int[count];
      values = new double[ends.length];
      for (int rank = 0; rank < ends.length; rank++) {
        values[rank] = end(ends[rank]);
        highRank[ends[rank] % count] = rank;
        if (ends[rank] < count) {
          lowRank[ends[rank]] = rank;
        }
      }
    }

    private double end(int end) {
      return end < ids.length ? boxes.low(ids[end], axis) : boxes.high(ids[end - ids.length], axis);
    }

    Slab root() {
      return slab(IntStream.range(0, ids.length).toArray(), 0, values.length);
    }

    private Slab slab(int[] list, int from, int to) {
      IntPredicate startsHere = box -> lowRank[box] >= from;
      Slab slab;
      if (to - from <= LEAF) {
        slab = new Leaf(idsOf(list), Subset.of(list, startsHere).firstWord());
        bytes += 4L * list.length;
      } else {
        int middle = (from + to) >>> 1;
        int height = Bits.length((to - from - 1) / LEAF);
        boolean listsLows = from > 0 && height % STRIDE == STRIDE - 1;
        Part lows = listsLows ? part(list, startsHere) : null;
        slab = new Fork(axis, child(list, from, middle), child(list, middle, to), lows);
      }
      bytes += OBJECT_BYTES;
      slab.min = values[from];
      slab.max = values[to - 1];
      return slab;
    }

    private Slab child(int[] parent, int from, int to) {
      Subset members =
          Subset.of(
              parent,
              box ->
                  (lowRank[box] >= from && lowRank[box] < to)
                      || (highRank[box] >= from && highRank[box] < to));
      bytes += members.bytes();
      Slab child = slab(members.select(parent), from, to);
      child.members = members;
      child.spanning = part(parent, box -> lowRank[box] < from && highRank[box] >= to);
      return child;
    }

    private @Nullable Part part(int[] list, IntPredicate test) {
      Subset subset = Subset.of(list, test);
      if (subset.countBefore(list.length) == 0) {
        return null;
      }
      bytes += subset.bytes() + OBJECT_BYTES / 2;
      return new Part(subset, catalog(idsOf(subset.select(list)), axis + 1));
    }

    private int[] idsOf(int[] list) {
      int[] chosen = new int[list.length];
      Arrays.setAll(chosen, i -> ids[list[i]]);
      return chosen;
    }
  }
}
