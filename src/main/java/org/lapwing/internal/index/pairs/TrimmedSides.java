package org.lapwing.internal.index.pairs;

import java.util.Arrays;
import org.lapwing.internal.index.core.Bisect;
import org.lapwing.internal.index.core.Boxes;
import org.lapwing.internal.index.core.IntList;
import org.lapwing.internal.index.core.Pairing;
import org.lapwing.internal.index.core.RankSpace;
import org.lapwing.internal.index.core.SegmentTree;
import org.lapwing.internal.index.core.Steps;
import org.lapwing.internal.index.core.Window;

/**
 * Finds a member of each pair whose intersection crosses a window along one axis, which is Oh and
 * Ahn's configuration C5. Immutable.
 *
 * <p>The rectangles are stored in a segment tree on that axis. At each of its nodes, a rectangle is
 * trimmed on the other axis to the first and last place where it meets a partner from that node or
 * an ancestor. A query walks from the leaf of the window's low side to the root. Each trimmed side
 * on the way that lies within the window's range belongs to a pair in the window.
 *
 * <p>The paper stores a side at the <em>partner's</em> node, and searches all sides in one hive
 * graph. Here it is stored at the rectangle's own node, where it spans the slab, so a sorted list
 * is enough. O(n log n) space, O(n log² n) to build, O(log² n + k) per query.
 */
final class TrimmedSides {
  private static final long NO_SIDE = Long.MAX_VALUE;

  private final int axis;
  private final int gaps;
  private final int firstLeaf;
  private final int[] starts;

  /** Each node's sides in order, with the rank in the high 32 bits and the box in the low 32. */
  private final long[] sides;

  TrimmedSides(RankSpace space, Pairing pairing, int axis) {
    this.axis = axis;
    // Leaf i is the gap between ranks i and i + 1.
    Boxes boxes = space.boxes();
    gaps = 2 * boxes.size();
    SegmentTree tree =
        new SegmentTree(
            gaps, boxes.ids(), box -> space.lowRank(box, axis), box -> space.highRank(box, axis));
    firstLeaf = tree.leaf(0);
    long[] all = new long[Math.multiplyExact(2, tree.size())];
    new Walk(space, pairing, 1 - axis, tree, DepthTree.perLayer(pairing, boxes.size()), all)
        .trim(1);
    starts = new int[tree.nodes() + 1];
    int count = 0;
    for (int node = 1; node < tree.nodes(); node++) {
      Arrays.sort(all, 2 * tree.start(node), 2 * tree.end(node));
      for (int i = 2 * tree.start(node); i < 2 * tree.end(node) && all[i] != NO_SIDE; i++) {
        all[count++] = all[i];
      }
      starts[node + 1] = count;
    }
    sides = Arrays.copyOf(all, count);
  }

  /** The boxes with a trimmed side that meets the low side of a window in rank space, ascending. */
  int[] search(Window window, Steps steps) {
    IntList found = new IntList();
    int gap = RankSpace.rank(window.low(axis)) - 1;
    long from = (long) RankSpace.rank(window.low(1 - axis)) << Integer.SIZE;
    long to = (long) RankSpace.rank(window.high(1 - axis)) << Integer.SIZE;
    for (int node = gap < 0 || gap >= gaps ? 0 : firstLeaf + gap; node > 0; node >>= 1) {
      steps.add(1);
      int end = starts[node + 1];
      int first = Bisect.first(starts[node], end, i -> sides[i] >= from, steps);
      for (int i = first; i < end && sides[i] < to; i++) {
        steps.add(1);
        found.add((int) sides[i]);
      }
    }
    return found.toSortedSet();
  }

  long bytes() {
    return 4L * starts.length + 8L * sides.length;
  }

  /** Walks the tree depth first. The depth trees count the rectangles on the current path. */
  private record Walk(
      RankSpace space,
      Pairing pairing,
      int across,
      SegmentTree tree,
      DepthTree[] depths,
      long[] sides) {
    void trim(int node) {
      count(node, 1);
      // With one layer, the rectangle itself adds 1 to the depth.
      int depth = pairing.layers() == 1 ? 2 : 1;
      for (int i = tree.start(node); i < tree.end(node); i++) {
        int box = tree.itemAt(i);
        DepthTree partners = depths[pairing.partnerLayer(box)];
        int top = space.highRank(box, across);
        int first = partners.findAtLeast(space.lowRank(box, across), top, false, depth);
        boolean alone = first == DepthTree.NONE;
        sides[2 * i] = alone ? NO_SIDE : side(first, box);
        sides[2 * i + 1] =
            alone ? NO_SIDE : side(partners.findAtLeast(first, top, true, depth) + 1, box);
      }
      if (node < tree.leaf(0)) {
        trim(2 * node);
        trim(2 * node + 1);
      }
      count(node, -1);
    }

    private void count(int node, int amount) {
      for (int i = tree.start(node); i < tree.end(node); i++) {
        int box = tree.itemAt(i);
        depths[pairing.layerOf(box)].add(
            space.lowRank(box, across), space.highRank(box, across), amount);
      }
    }

    private static long side(int rank, int box) {
      return (long) rank << Integer.SIZE | box;
    }
  }
}
