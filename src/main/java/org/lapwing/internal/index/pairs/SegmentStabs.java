package org.lapwing.internal.index.pairs;

import java.util.Arrays;
import java.util.function.IntPredicate;
import org.lapwing.internal.index.core.Bits;
import org.lapwing.internal.index.core.IntList;
import org.lapwing.internal.index.core.PrioritySearchTree;
import org.lapwing.internal.index.core.Steps;
import org.lapwing.internal.index.core.Subset;

/**
 * Reports the horizontal segments that a vertical one meets, in {@link Ranks}. Immutable.
 *
 * <p>O(n) words, and O(log n + k) per query. It is an interval tree: a segment lies at the highest
 * node whose middle it crosses. A node's segments are in order of height, under a priority search
 * tree for each end. Bit vectors carry a range of heights from a node to its children (fractional
 * cascading), with all left children of a level before all right ones, as in a wavelet matrix.
 */
final class SegmentStabs {
  private final HeightOrder order;

  private final Level[] levels;

  /** The segments' labels, by level, node and height. */
  private final int[] labels;

  private final PrioritySearchTree leftEnds;
  private final PrioritySearchTree rightEnds;

  /**
   * The segments that reach a level of the tree.
   *
   * @param staying those that lie at this level, from {@code start} on in {@link #labels}
   * @param right those that go on to a right child, after the {@code lefts} that go to a left one
   */
  private record Level(Subset staying, int start, Subset right, int lefts) {}

  /** Collects segments. */
  static final class Builder {
    private final IntList lefts = new IntList();
    private final IntList rights = new IntList();
    private final IntList heights = new IntList();
    private final IntList labels = new IntList();

    /** Adds a segment over the gaps [left, right), which a search reports by its label. */
    void add(int label, int left, int right, int height) {
      labels.add(label);
      lefts.add(left);
      rights.add(right);
      heights.add(height);
    }

    /** The segments lie among the ranks of these boxes. */
    SegmentStabs build(Ranks boxes) {
      return new SegmentStabs(2 * boxes.size(), this);
    }
  }

  private SegmentStabs(int ranks, Builder segments) {
    int[] from = segments.lefts.toArray();
    int[] to = segments.rights.toArray();
    int[] heights = segments.heights.toArray();
    order = new HeightOrder(ranks, heights);
    int[] list = order.sort(heights);
    int[] ids = new int[list.length];
    levels = new Level[Bits.length(ranks) + 1];
    for (int level = levels.length - 1, start = 0; level >= 0; level--) {
      int width = level;
      IntPredicate stays = id -> Bits.length(from[id] ^ (to[id] - 1)) == width;
      IntPredicate goesRight = id -> !stays.test(id) && isRight(from[id], width);
      int[] next = new int[list.length];
      Subset staying = Subset.of(list, stays);
      Subset right = Subset.of(list, goesRight);
      int going = list.length - staying.countBefore(list.length);
      int lefts = going - right.countBefore(list.length);
      levels[level] = new Level(staying, start, right, lefts);
      int[] filled = {0, lefts};
      for (int id : list) {
        if (stays.test(id)) {
          ids[start++] = id;
        } else {
          next[filled[isRight(from[id], width) ? 1 : 0]++] = id;
        }
      }
      list = Arrays.copyOf(next, going);
    }
    labels = Arrays.stream(ids).map(segments.labels::get).toArray();
    int[] negatedFrom = Arrays.stream(ids).map(id -> -from[id]).toArray();
    int[] sortedTo = Arrays.stream(ids).map(id -> to[id]).toArray();
    leftEnds = new PrioritySearchTree(ids.length, i -> negatedFrom[i]);
    rightEnds = new PrioritySearchTree(ids.length, i -> sortedTo[i]);
  }

  /**
   * Visits the labels of the segments that cross a window's left side. Returns false once the
   * visitor does.
   */
  boolean search(Ranks.Range window, IntPredicate visitor, Steps steps) {
    int gap = window.gap();
    IntPredicate byPosition = i -> visitor.test(labels[i]);
    int low = order.below(window.bottom());
    int high = gap < 0 ? low : order.below(window.top());
    for (int width = levels.length - 1; low < high; width--) {
      steps.add(1);
      Level level = levels[width];
      int stayLow = level.staying.countBefore(low);
      int stayHigh = level.staying.countBefore(high);
      boolean right = isRight(gap, width);
      PrioritySearchTree ends = right ? rightEnds : leftEnds;
      if (stayLow < stayHigh
          && !ends.search(
              level.start + stayLow,
              level.start + stayHigh,
              right ? gap + 1 : -gap,
              byPosition,
              steps)) {
        return false;
      }
      int rightLow = level.right.countBefore(low);
      int rightHigh = level.right.countBefore(high);
      low = right ? level.lefts + rightLow : low - stayLow - rightLow;
      high = right ? level.lefts + rightHigh : high - stayHigh - rightHigh;
    }
    return true;
  }

  long bytes() {
    return order.bytes()
        + 12L * labels.length
        + leftEnds.bytes()
        + rightEnds.bytes()
        + Arrays.stream(levels).mapToLong(l -> l.staying.bytes() + l.right.bytes()).sum();
  }

  /** Whether a gap lies in the right half of its node of 2^width gaps. */
  private static boolean isRight(int gap, int width) {
    return (((2L * gap) >> width) & 1) != 0;
  }
}
