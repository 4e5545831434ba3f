package org.lapwing.internal.index.pairs;

import java.util.Arrays;
import org.lapwing.internal.index.core.Bisect;
import org.lapwing.internal.index.core.Bits;
import org.lapwing.internal.index.core.IntList;
import org.lapwing.internal.index.core.PairSink;
import org.lapwing.internal.index.core.Steps;

/**
 * Chazelle's (1986) hive graph of the low sides of rectangles, for walks in one direction. A walk
 * follows a line across the sides, and meets them in order at a constant cost for each. Immutable.
 *
 * <p>Each side is cut into <em>links</em>, which each lead to the next side in the direction of the
 * walk. Every fourth cut is passed on to the side before, so a link leads to at most four links of
 * the next side, and there are O(n) links. O(n log n) to build.
 */
final class HiveGraph {
  /** The link after the last side on a line. */
  static final int END = -1;

  private static final int FAN = 4;

  // The fields of a link: the gap after its last one, the next link, and the box of its side.
  private static final int LIMIT = 0;
  private static final int NEXT = 1;
  private static final int BOX = 2;
  private static final int FIELDS = 3;

  private final Ranks ranks;
  private final boolean ascending;
  private final int[] links;

  /** For each box, its first link and the one after its last. */
  private final int[] runs;

  /** Links the sides of these boxes, which must be in order of their bottoms. */
  HiveGraph(Ranks ranks, int[] boxes, boolean ascending) {
    this.ranks = ranks;
    this.ascending = ascending;
    runs = new int[2 * ranks.size()];
    IntList built = new IntList();
    Front front = new Front(2 * ranks.size());
    for (int i = 0; i < boxes.length; i++) {
      int box = boxes[ascending ? boxes.length - 1 - i : i];
      runs[2 * box] = built.size();
      front.cover(ranks.left(box), ranks.right(box), box, built);
      runs[2 * box + 1] = built.size();
    }
    links = built.toArray();
  }

  /** The link of a box's side over a gap, in O(log n). The box may be {@link #END}. */
  int locate(int box, int gap, Steps steps) {
    if (box == END) {
      return END;
    }
    int from = runs[2 * box] / FIELDS;
    int to = runs[2 * box + 1] / FIELDS;
    return FIELDS * Bisect.first(from, to, i -> links[FIELDS * i + LIMIT] > gap, steps);
  }

  /**
   * Reports a walker with the box of each side over a gap, from a link up to and including a rank.
   */
  void walk(int walker, int start, int gap, int last, PairSink sink, Steps steps) {
    int count = 0;
    for (int link = start; link != END; link = links[link + NEXT]) {
      count++;
      int box = links[link + BOX];
      if (ascending ? ranks.bottom(box) > last : ranks.bottom(box) < last) {
        break;
      }
      sink.accept(walker, box);
      for (; links[link + LIMIT] <= gap; link += FIELDS) {
        count++;
      }
    }
    steps.add(count);
  }

  long bytes() {
    return 4L * (links.length + runs.length);
  }

  /** The pieces of the sides that a walk would meet first, among the sides added so far. */
  private static final class Front {
    /** The gaps at which pieces start: a bit each, under levels that mark the words in use. */
    private final long[][] starts;

    /** By the gap at which a piece starts, the gap after its last one. */
    private final int[] limits;

    /** By the gap at which a piece starts, its first link. */
    private final int[] targets;

    Front(int gaps) {
      starts = new long[Bits.length(gaps) / 6 + 1][];
      Arrays.setAll(starts, level -> new long[(gaps >> (6 * level) >> 6) + 1]);
      limits = new int[gaps + 1];
      targets = new int[gaps + 1];
      put(0, gaps + 1, END);
    }

    /** Adds a side over the gaps [from, to), with a link to each piece that it hides. */
    void cover(int from, int to, int box, IntList links) {
      cut(from);
      cut(to);
      for (int at = from; at < to; ) {
        int start = at;
        int first = links.size();
        for (int i = 0; i < FAN && at < to; i++, at = limits[at]) {
          links.add(limits[at]);
          links.add(targets[at]);
          links.add(box);
          unmark(at);
        }
        put(start, at, first);
      }
    }

    private void cut(int gap) {
      int start = floor(0, gap);
      if (start < gap) {
        put(gap, limits[start], targets[start]);
        limits[start] = gap;
      }
    }

    private void put(int start, int limit, int target) {
      limits[start] = limit;
      targets[start] = target;
      for (int level = 0, bit = start; level < starts.length; level++, bit >>= 6) {
        starts[level][bit >> 6] |= 1L << bit;
      }
    }

    private void unmark(int start) {
      for (int level = 0, bit = start; level < starts.length; level++, bit >>= 6) {
        starts[level][bit >> 6] &= ~(1L << bit);
        if (starts[level][bit >> 6] != 0) {
          return;
        }
      }
    }

    /** The last set bit of a level at or before this one. Bit 0 is always set. */
    private int floor(int level, int bit) {
      int word = bit >> 6;
      long bits = starts[level][word] & (-1L >>> (63 - bit % 64));
      if (bits == 0) {
        word = floor(level + 1, word - 1);
        bits = starts[level][word];
      }
      return 64 * word + 63 - Long.numberOfLeadingZeros(bits);
    }
  }
}
