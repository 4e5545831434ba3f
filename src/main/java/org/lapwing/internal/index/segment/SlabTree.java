package org.lapwing.internal.index.segment;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.lapwing.internal.index.core.Bisect;
import org.lapwing.internal.index.core.Bits;
import org.lapwing.internal.index.core.IntList;
import org.lapwing.internal.index.core.KeyOrder;
import org.lapwing.internal.index.core.Orientation;
import org.lapwing.internal.index.core.SegmentTree;
import org.lapwing.internal.index.core.Steps;

/**
 * Reports each closed segment that meets a vertical query segment, once and exactly. Vertical,
 * equal and crossing segments, shared ends and points are valid. Immutable.
 *
 * <p>It is the augmented segment tree: each node of a segment tree on x lists the segments that
 * span its slab, from the bottom up. O(n log n) space, O(n log² n) to build, O(log² n + k) per
 * query.
 *
 * <p>The textbook requires disjoint segments. Here a node's list is split into the fewest chains in
 * which no two segments cross, and each chain is searched. That takes O(c log² n + k), if at most c
 * segments in a slab all cross each other. Heights are rounded, so a search is widened by their
 * error, and each segment found is tested exactly.
 */
public final class SlabTree {
  /** Lists up to this long are left unsorted, and scanned. */
  private static final int SHORT_LIST = 8;

  private final double[] ends;
  private final Atoms atoms;
  private final SegmentTree tree;

  /** The tree's lists, in which each long list is rearranged into consecutive chains. */
  private final int[] chained;

  /** The positions at which a chain of a long list ends, in order. */
  private final int[] chainEnds;

  private final double error;

  /** Indexes finite segments, given as x, y, x, y. It keeps the array, which must not change. */
  public SlabTree(double[] ends) {
    this.ends = ends;
    int[] ids = KeyOrder.of(ends.length / 4, id -> left(ends, id));
    atoms = new Atoms(ids, id -> left(ends, id), id -> right(ends, id));
    tree =
        new SegmentTree(
            atoms.size(), ids, id -> atoms.of(left(ends, id)), id -> atoms.of(right(ends, id)) + 1);
    error = 0x1p-47 * Arrays.stream(ends).map(Math::abs).max().orElse(0);
    chained = IntStream.range(0, tree.size()).map(tree::itemAt).toArray();
    chainEnds =
        IntStream.range(1, tree.nodes())
            .parallel()
            .filter(node -> tree.count(node) > SHORT_LIST)
            .flatMap(node -> Arrays.stream(dealIntoChains(node)))
            .toArray();
  }

  /** Estimates the size of a tree of these segments, from a sample. */
  public static long estimatedBytes(double[] ends) {
    int count = ends.length / 4;
    double copies = Atoms.nodesPerInterval(count, id -> left(ends, id), id -> right(ends, id));
    return (long) (count * (96 + 8 * copies));
  }

  /** Visits the segments that meet the vertical one at x. Returns false once the visitor does. */
  public boolean search(double x, double bottom, double top, IntPredicate visitor, Steps steps) {
    for (int node = tree.leaf(atoms.of(x)); node > 0; node /= 2) {
      steps.add(1);
      int from = tree.start(node);
      boolean sorted = tree.count(node) > SHORT_LIST;
      int chain = sorted ? Math.abs(Arrays.binarySearch(chainEnds, from) + 1) : 0;
      while (from < tree.end(node)) {
        int to = sorted ? chainEnds[chain++] : tree.end(node);
        int at =
            sorted
                ? Bisect.first(from, to, i -> height(chained[i], x, true) >= bottom - error, steps)
                : from;
        for (; at < to && (!sorted || height(chained[at], x, false) <= top + error); at++) {
          steps.add(1);
          int id = chained[at];
          if (meets(ends, 4 * id, 4 * id + 2, x, bottom, top) && !visitor.test(id)) {
            return false;
          }
        }
        from = to;
      }
    }
    return true;
  }

  public long bytes() {
    long lists = 4L * (chained.length + chainEnds.length);
    return 8L * ends.length + atoms.bytes() + tree.bytes() + lists;
  }

  /**
   * Splits a node's list into chains that are sorted at both sides of its slab, and returns where
   * they end. Taken in order of their left heights, each segment joins the highest chain that it
   * does not cross.
   */
  private int[] dealIntoChains(int node) {
    int below = Bits.length(tree.leaf(0)) - Bits.length(node);
    int firstAtom = (node << below) - tree.leaf(0);
    double west = atoms.low(firstAtom);
    double east = atoms.high(firstAtom + (1 << below) - 1);
    int start = tree.start(node);
    int[] ids = Arrays.copyOfRange(chained, start, tree.end(node));
    int[] rising =
        KeyOrder.of(KeyOrder.of(ids, id -> height(id, east, true)), id -> height(id, west, false));
    double[] tops = new double[ids.length];
    int[] chainOf = new int[ids.length];
    int chains = 0;
    Steps unused = new Steps();
    for (int i = 0; i < ids.length; i++) {
      double height = height(rising[i], east, true);
      chainOf[i] = Bisect.first(0, chains, chain -> tops[chain] <= height, unused);
      tops[chainOf[i]] = height;
      chains = Math.max(chains, chainOf[i] + 1);
    }
    int[] order = KeyOrder.of(ids.length, i -> chainOf[i]);
    IntList stops = new IntList();
    for (int i = 0; i < ids.length; i++) {
      chained[start + i] = rising[order[i]];
      if (i + 1 == ids.length || chainOf[order[i]] != chainOf[order[i + 1]]) {
        stops.add(start + i + 1);
      }
    }
    return stops.toArray();
  }

  /** A segment's y at an x within its range. For a vertical segment, its top or its bottom. */
  private double height(int id, double x, boolean top) {
    double x0 = ends[4 * id];
    double y0 = ends[4 * id + 1];
    double x1 = ends[4 * id + 2];
    double y1 = ends[4 * id + 3];
    if (x0 == x1) {
      return top ? Math.max(y0, y1) : Math.min(y0, y1);
    }
    return x == x1 ? y1 : y0 + (x - x0) / (x1 - x0) * (y1 - y0);
  }

  /** Whether the segment between two offsets of an array meets the vertical one. Exact. */
  public static boolean meets(double[] xy, int from, int to, double x, double bottom, double top) {
    double x0 = xy[from];
    double y0 = xy[from + 1];
    double x1 = xy[to];
    double y1 = xy[to + 1];
    return Math.max(x0, x1) >= x
        && Math.min(x0, x1) <= x
        && Math.max(y0, y1) >= bottom
        && Math.min(y0, y1) <= top
        && Orientation.of(x0, y0, x1, y1, x, bottom) * Orientation.of(x0, y0, x1, y1, x, top) <= 0;
  }

  private static double left(double[] ends, int id) {
    return Math.min(ends[4 * id], ends[4 * id + 2]);
  }

  private static double right(double[] ends, int id) {
    return Math.max(ends[4 * id], ends[4 * id + 2]);
  }
}
