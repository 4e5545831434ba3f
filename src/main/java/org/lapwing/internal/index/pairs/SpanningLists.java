package org.lapwing.internal.index.pairs;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.lapwing.internal.index.core.Bits;
import org.lapwing.internal.index.core.IntList;
import org.lapwing.internal.index.core.PrioritySearchTree;
import org.lapwing.internal.index.core.Steps;
import org.lapwing.internal.index.core.Subset;

/**
 * Oh and Ahn's segment tree of rectangles, in {@link Ranks}. A node stands for a slab of gaps, and
 * lists the rectangles that span it but not its parent, in order of their bottoms. All lists lie in
 * one sequence, and a <em>position</em> is a place in that sequence. Immutable.
 *
 * <p>O(n log n) space and time to build. Bit vectors carry a height from a node to its children
 * (fractional cascading), so a descent finds that height in every list on its way in O(log n).
 */
final class SpanningLists {
  /** How many more misses than hits a scan may have before the priority search tree takes over. */
  private static final int SPARE_MISSES = 8;

  private final Ranks ranks;

  private final HeightOrder order;

  /** Level w has the nodes of 2^w gaps. */
  private final Level[] levels;

  private final int[] boxes;
  private final int[] tops;

  /** For each position, the highest top in its list up to there. */
  private final int[] reaches;

  private final PrioritySearchTree highest;

  /**
   * The rectangles that reach the nodes of a level, by node and bottom. The next level has all left
   * children before all right ones.
   *
   * @param spanning those that are listed here, from position {@code start} on
   * @param left those that go on to the left child, which are {@code lefts} in all
   */
  private record Level(Subset spanning, int start, Subset left, int lefts, Subset right) {}

  /** Receives the nodes of a descent whose lists are not empty. */
  @FunctionalInterface
  interface NodeSink {
    /**
     * The node's slab is the gaps [left, right), and its list is the positions [start, end). Those
     * before {@code split} have their bottoms below the height of the descent.
     */
    void accept(int left, int right, int start, int split, int end);
  }

  /** Lists these boxes, which must be in order of their bottoms. */
  SpanningLists(Ranks ranks, int[] sorted) {
    this.ranks = ranks;
    order = new HeightOrder(2 * ranks.size(), Arrays.stream(sorted).map(ranks::bottom).toArray());
    levels = new Level[Bits.length(2 * ranks.size()) + 1];
    IntList listed = new IntList();
    IntList reached = new IntList();
    Entries entries = new Entries(sorted, new int[sorted.length]);
    for (int level = levels.length - 1; level >= 0; level--) {
      entries = addLevel(level, entries, listed, reached);
    }
    boxes = listed.toArray();
    reaches = reached.toArray();
    tops = Arrays.stream(boxes).map(ranks::top).toArray();
    highest = new PrioritySearchTree(tops.length, i -> tops[i]);
  }

  /**
   * Visits the nodes from the root down to those that the gaps [from, to) span, at a height. The
   * gap -1 lies in no node.
   */
  void descend(int from, int to, int height, NodeSink sink, Steps steps) {
    if (from >= 0) {
      new Descent(from, to, sink, steps)
          .enter(levels.length - 1, 0, 0, order.below(height), order.size());
    }
  }

  /** The box at a position. */
  int box(int position) {
    return boxes[position];
  }

  /** Whether a box of a list's positions [start, split) has its top at a rank or above. */
  boolean reaches(int start, int split, int rank) {
    return start < split && reaches[split - 1] >= rank;
  }

  /**
   * Visits the boxes of a list's positions [start, split) with tops at a rank or above, in O(1 +
   * k). Returns false once the visitor does.
   */
  boolean searchReaching(int start, int split, int rank, IntPredicate visitor, Steps steps) {
    int at = split;
    steps.add(1);
    for (int spare = SPARE_MISSES; reaches(start, at, rank); at--) {
      if (spare == 0) {
        return highest.search(start, at, rank, position -> visitor.test(boxes[position]), steps);
      }
      steps.add(1);
      boolean hit = tops[at - 1] >= rank;
      if (hit && !visitor.test(boxes[at - 1])) {
        return false;
      }
      spare += hit ? 1 : -1;
    }
    return true;
  }

  /**
   * Visits the boxes that hold the point in a gap, which may be -1, just below a rank. O(log n +
   * k). Returns false once the visitor does.
   */
  boolean searchHolding(int gap, int height, IntPredicate visitor, Steps steps) {
    boolean[] going = {true};
    NodeSink holders =
        (left, right, start, split, end) ->
            going[0] = going[0] && searchReaching(start, split, height, visitor, steps);
    descend(gap, gap + 1, height, holders, steps);
    return going[0];
  }

  long bytes() {
    return order.bytes()
        + 12L * boxes.length
        + highest.bytes()
        + Arrays.stream(levels).mapToLong(level -> 3 * level.spanning.bytes()).sum();
  }

  /** The boxes that reach a level, each with the first gap of its node. */
  private record Entries(int[] boxes, int[] slabs) {}

  private Entries addLevel(int level, Entries entries, IntList listed, IntList reached) {
    int[] ids = entries.boxes;
    int[] slabs = entries.slabs;
    int width = 1 << level;
    int[] all = IntStream.range(0, ids.length).toArray();
    IntPredicate spans =
        i -> ranks.left(ids[i]) <= slabs[i] && ranks.right(ids[i]) >= slabs[i] + width;
    Subset spanning = Subset.of(all, spans);
    Subset left = Subset.of(all, i -> !spans.test(i) && ranks.left(ids[i]) < slabs[i] + width / 2);
    Subset right =
        Subset.of(all, i -> !spans.test(i) && ranks.right(ids[i]) > slabs[i] + width / 2);
    int lefts = left.countBefore(ids.length);
    levels[level] = new Level(spanning, listed.size(), left, lefts, right);
    int size = lefts + right.countBefore(ids.length);
    Entries next = new Entries(new int[size], new int[size]);
    for (int i = 0, reach = 0; i < ids.length; i++) {
      reach = i > 0 && slabs[i] == slabs[i - 1] ? reach : 0;
      if (spans.test(i)) {
        reach = Math.max(reach, ranks.top(ids[i]));
        listed.add(ids[i]);
        reached.add(reach);
      }
      for (int half = 0; half < 2; half++) {
        Subset child = half == 0 ? left : right;
        int before = child.countBefore(i);
        if (child.countBefore(i + 1) > before) {
          next.boxes[half * lefts + before] = ids[i];
          next.slabs[half * lefts + before] = slabs[i] + half * width / 2;
        }
      }
    }
    return next;
  }

  private final class Descent {
    private final int from;
    private final int to;
    private final NodeSink sink;
    private final Steps steps;

    Descent(int from, int to, NodeSink sink, Steps steps) {
      this.from = from;
      this.to = to;
      this.sink = sink;
      this.steps = steps;
    }

    /** The node's entries are [start, end) of its level, and those before split are the lower. */
    void enter(int depth, int left, int start, int split, int end) {
      if (start == end) {
        return;
      }
      steps.add(1);
      Level level = levels[depth];
      int right = left + (1 << depth);
      int first = level.start + level.spanning.countBefore(start);
      int last = level.start + level.spanning.countBefore(end);
      if (first < last) {
        sink.accept(left, right, first, level.start + level.spanning.countBefore(split), last);
      }
      if (from > left || to < right) {
        int middle = (left + right) >>> 1;
        if (from < middle) {
          enter(depth - 1, left, level.left, 0, start, split, end);
        }
        if (to > middle) {
          enter(depth - 1, middle, level.right, level.lefts, start, split, end);
        }
      }
    }

    private void enter(
        int depth, int left, Subset child, int offset, int start, int split, int end) {
      enter(
          depth,
          left,
          offset + child.countBefore(start),
          offset + child.countBefore(split),
          offset + child.countBefore(end));
    }
  }
}
