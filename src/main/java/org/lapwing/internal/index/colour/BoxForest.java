package org.lapwing.internal.index.colour;

import java.util.Arrays;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.lapwing.internal.index.core.Bits;
import org.lapwing.internal.index.core.Boxes;
import org.lapwing.internal.index.core.IntList;
import org.lapwing.internal.index.core.LeafOrder;
import org.lapwing.internal.index.core.Steps;

/**
 * Holds one packed R-tree for each group of boxes, all in the same few arrays. It tests whether a
 * group meets a range, and counts or reports its items there. A node inside the range is counted
 * without a visit to its children.
 *
 * <p>O(n) space. The leaves are ordered as in {@link org.lapwing.internal.index.core.BoxTree}, so a
 * 2D window takes O(√m) on a group of m boxes, plus an exact test for each box that crosses the
 * window or holds a corner of it. A half-space takes O(m^(1 - 1/d)) on evenly spread data, and O(m)
 * if its boundary passes close to every box.
 */
final class BoxForest {
  private static final int FANOUT_BITS = 3;
  private static final int FANOUT = 1 << FANOUT_BITS;
  private static final int DOUBLES_PER_LINE = 8;
  private static final int LOW_BITS = 0x5555;
  private static final int[][] NOTHING_REMOVED = {};

  private final Groups groups;
  private final int stride;
  private final int[] leaves;

  /** Level 0 holds the boxes. Each higher entry bounds eight of its group's entries below it. */
  private final double[][] levels;

  /** For each level and group, where its entries start. */
  private final int[][] starts;

  /** For each level and entry, how many boxes below it were removed. */
  private int[][] removed = NOTHING_REMOVED;

  private int[] positions = {};

  BoxForest(Boxes boxes, Groups groups) {
    this.groups = groups;
    stride = 2 * boxes.dimensions();
    leaves = groups.members(0, groups.count());
    int height = IntStream.range(0, groups.count()).map(this::top).max().orElse(0) + 1;
    levels = new double[height][];
    starts = new int[height][groups.count()];
    for (int level = 0; level < height; level++) {
      int entries = 0;
      for (int group = 0; group < groups.count(); group++) {
        starts[level][group] = entries;
        entries += level <= top(group) ? entries(group, level) : 0;
      }
      levels[level] = new double[stride * entries];
    }
    IntStream.range(0, groups.count()).parallel().forEach(group -> fill(boxes, group));
  }

  /** Estimates the size of a forest of this many boxes. */
  static double estimatedBytes(double boxes, int dimensions) {
    return boxes * (12 + 20L * dimensions);
  }

  Groups groups() {
    return groups;
  }

  /**
   * Whether an item of the group is in the range.
   *
   * @param exactly false to skip the exact tests, and take every doubtful box to be in the range
   */
  boolean any(int group, ColourRange range, boolean exactly, Steps steps) {
    return any(group, top(group), 0, range, exactly, steps);
  }

  /** Counts a group's items in the range. It goes level by level, so that it can prefetch. */
  int count(int group, ColourRange range, Steps steps) {
    IntList firsts = new IntList();
    firsts.add(0);
    int count = 0;
    for (int level = top(group), next = 0; next < firsts.size(); level--) {
      prefetch(group, level, firsts, next, steps);
      for (int end = firsts.size(); next < end; next++) {
        count += count(group, level, firsts.get(next), range, firsts, steps);
      }
    }
    return count;
  }

  void report(int group, ColourRange range, IntConsumer sink, Steps steps) {
    report(group, top(group), 0, range, sink, steps);
  }

  /** Removes a box in O(log n), and shrinks the nodes above it. No query may run meanwhile. */
  void remove(int group, int id) {
    if (removed.length == 0) {
      removed = Arrays.stream(levels).map(l -> new int[l.length / stride]).toArray(int[][]::new);
      positions = new int[Arrays.stream(leaves).max().orElseThrow() + 1];
      for (int position = 0; position < leaves.length; position++) {
        positions[leaves[position]] = position;
      }
    }
    Arrays.fill(levels[0], stride * positions[id], stride * (positions[id] + 1), Double.NaN);
    for (int level = 1; level <= top(group); level++) {
      int entry = (positions[id] - groups.start(group)) >> (FANOUT_BITS * level);
      removed[level][starts[level][group] + entry]++;
      enclose(group, level, entry);
    }
  }

  long bytes() {
    long bytes = groups.bytes() + 4L * (leaves.length + positions.length);
    for (double[] level : levels) {
      bytes += 8L * level.length + 4L * groups.count();
    }
    return bytes;
  }

  private boolean any(
      int group, int level, int first, ColourRange range, boolean exactly, Steps steps) {
    double[] bounds = levels[level];
    int start = starts[level][group] + first;
    int siblings = Math.min(FANOUT, entries(group, level) - first);
    int doubts = 0;
    for (int i = 0; i < siblings; i++) {
      int state = range.classify(bounds, stride * (start + i));
      if (state > ColourRange.DOUBT) {
        steps.add(i + 1);
        return true;
      }
      doubts |= state << i;
    }
    steps.add(siblings);
    for (; doubts != 0; doubts &= doubts - 1) {
      int i = Integer.numberOfTrailingZeros(doubts);
      if (level == 0
          ? !exactly || range.meets(bounds, stride * (start + i), leaves[start + i])
          : any(group, level - 1, (first + i) << FANOUT_BITS, range, exactly, steps)) {
        return true;
      }
    }
    return false;
  }

  /** Counts the siblings inside the range, and queues the children of those on its boundary. */
  private int count(
      int group, int level, int first, ColourRange range, IntList below, Steps steps) {
    double[] bounds = levels[level];
    int start = starts[level][group] + first;
    int siblings = Math.min(FANOUT, entries(group, level) - first);
    steps.add(siblings);
    int states = range.classifyRun(bounds, stride * start, siblings);
    int low = states & LOW_BITS;
    int high = (states >> 1) & LOW_BITS;
    int count = 0;
    if (level == 0) {
      for (int doubts = low & ~high; doubts != 0; doubts &= doubts - 1) {
        int leaf = start + Integer.numberOfTrailingZeros(doubts) / 2;
        count += range.meets(bounds, stride * leaf, leaves[leaf]) ? 1 : 0;
      }
      return count + Integer.bitCount(high);
    }
    int full = 1 << (FANOUT_BITS * level);
    for (int inside = low & high; inside != 0; inside &= inside - 1) {
      int i = Integer.numberOfTrailingZeros(inside) / 2;
      count += Math.min(full, groups.size(group) - (first + i) * full);
      count -= removed.length == 0 ? 0 : removed[level][start + i];
    }
    for (int cut = low ^ high; cut != 0; cut &= cut - 1) {
      below.add((first + Integer.numberOfTrailingZeros(cut) / 2) << FANOUT_BITS);
    }
    return count;
  }

  /**
   * Reads each cache line of the queued entries, so that the cache misses overlap. Java has no
   * prefetch instruction, and would drop the reads if their result were unused.
   */
  private void prefetch(int group, int level, IntList firsts, int from, Steps steps) {
    double[] bounds = levels[level];
    long bits = 0;
    for (int i = from; i < firsts.size(); i++) {
      int start = stride * (starts[level][group] + firsts.get(i));
      for (int at = 0; at <= stride * FANOUT; at += DOUBLES_PER_LINE) {
        bits |= Double.doubleToRawLongBits(bounds[Math.min(start + at, bounds.length - 1)]);
      }
    }
    steps.add(bits == 1 ? 1 : 0);
  }

  private void report(
      int group, int level, int first, ColourRange range, IntConsumer sink, Steps steps) {
    int start = starts[level][group] + first;
    int siblings = Math.min(FANOUT, entries(group, level) - first);
    steps.add(siblings);
    for (int i = 0; i < siblings; i++) {
      int at = stride * (start + i);
      if (level == 0 && range.meets(levels[0], at, leaves[start + i])) {
        sink.accept(leaves[start + i]);
      } else if (level > 0 && range.classify(levels[level], at) != ColourRange.NONE) {
        report(group, level - 1, (first + i) << FANOUT_BITS, range, sink, steps);
      }
    }
  }

  /** The level at which the group has one entry. */
  private int top(int group) {
    int bits = Bits.length(groups.size(group) - 1);
    return (bits + FANOUT_BITS - 1) / FANOUT_BITS;
  }

  private int entries(int group, int level) {
    return ((groups.size(group) - 1) >> (FANOUT_BITS * level)) + 1;
  }

  private void fill(Boxes boxes, int group) {
    int start = groups.start(group);
    if (groups.size(group) > FANOUT) {
      int[] order = LeafOrder.of(boxes, groups.members(group));
      System.arraycopy(order, 0, leaves, start, order.length);
    }
    for (int position = start; position < start + groups.size(group); position++) {
      System.arraycopy(
          boxes.bounds(), stride * leaves[position], levels[0], stride * position, stride);
    }
    for (int level = 1; level <= top(group); level++) {
      for (int entry = 0; entry < entries(group, level); entry++) {
        enclose(group, level, entry);
      }
    }
  }

  /** Sets an entry to the bounding box of its children, skipping the removed ones (NaN). */
  private void enclose(int group, int level, int entry) {
    double[] below = levels[level - 1];
    int first = starts[level - 1][group] + (entry << FANOUT_BITS);
    int last = Math.min(first + FANOUT, starts[level - 1][group] + entries(group, level - 1));
    for (int side = 0; side < stride; side++) {
      double end = Double.NaN;
      for (int child = first; child < last; child++) {
        double next = below[stride * child + side];
        if (Double.isNaN(end) || (side < stride / 2 ? next < end : next > end)) {
          end = next;
        }
      }
      levels[level][stride * (starts[level][group] + entry) + side] = end;
    }
  }
}
