package org.lapwing.internal.index.range;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.lapwing.internal.index.core.Bisect;
import org.lapwing.internal.index.core.ConvexHull;
import org.lapwing.internal.index.core.HalfPlane;
import org.lapwing.internal.index.core.Orientation;
import org.lapwing.internal.index.core.Steps;

/**
 * A tree of convex hulls whose lists of edge directions are fractionally cascaded (section 4 of the
 * paper). After one binary search, each node finds its deepest point in a half-plane in constant
 * time.
 *
 * <p>O(n log n) space at worst, and O(n) on scattered points. A search that stops at its first
 * point takes O(log n). The paper only tests for emptiness. This class also reports, by descending
 * into every hull that meets the half-plane, in O(log n + k log(n / k)).
 */
final class HullCascade implements RunIndex {
  // A node's list holds its hull's edges and every second entry of each child's list, sorted by
  // direction, and then a sentinel. For the directions just before its edge, an entry gives the
  // deepest corner, and the position in each child's list (which may be one too low).
  private static final int TAIL = 0;
  private static final int HEAD = 1;
  private static final int CORNER = 2;
  private static final int CHILDREN = 3;
  private static final int ENTRY = 5;

  private final double[] xy;

  /** Node 1 is the root, and node i has the children 2i and 2i + 1. */
  private final int[][] lists;

  HullCascade(double[] xy) {
    this.xy = xy;
    lists = new int[2 << RunIndex.levels(xy.length / 2)][];
    if (xy.length > 0) {
      build(1, 0, xy.length / 2);
    }
  }

  /** Builds the lists of a subtree, and returns the corners of its hull. */
  private int[] build(int node, int from, int to) {
    int middle = (from + to) >>> 1;
    boolean leaf = to - from <= LEAF;
    IntStream points =
        leaf
            ? IntStream.range(from, to)
            : IntStream.concat(
                Arrays.stream(build(2 * node, from, middle)),
                Arrays.stream(build(2 * node + 1, middle, to)));
    int[] ring = ConvexHull.of(xy, points.toArray()).ring();
    int[] none = new int[ENTRY];
    lists[node] =
        leaf ? merge(ring, none, none) : merge(ring, lists[2 * node], lists[2 * node + 1]);
    return ring;
  }

  private int[] merge(int[] ring, int[] left, int[] right) {
    int[][] children = {left, right};
    int edges = ring.length == 1 ? 0 : ring.length;
    int[] list = new int[ENTRY * (edges + edges(left) / 2 + edges(right) / 2 + 1)];
    int own = 0;
    int[] passed = new int[2];
    for (int at = 0; at < list.length; at += ENTRY) {
      list[at + CORNER] = ring[own % ring.length];
      list[at + TAIL] = ring[own % ring.length];
      list[at + HEAD] = ring[(own + 1) % ring.length];
      int source = -1;
      for (int child = 0; child < 2; child++) {
        list[at + CHILDREN + child] = passed[child];
        int sample = ENTRY * (passed[child] + 1);
        if (passed[child] + 1 < edges(children[child])
            && ((source < 0 && own == edges) || isBefore(children[child], sample, list, at))) {
          System.arraycopy(children[child], sample, list, at, 2);
          source = child;
        }
      }
      if (source < 0) {
        own++;
      } else {
        passed[source] += 2;
      }
    }
    return list;
  }

  private static int edges(int[] list) {
    return list.length / ENTRY - 1;
  }

  /** Directions are ordered anticlockwise, from just after south. */
  private boolean isBefore(int[] list, int at, int[] otherList, int otherAt) {
    int a = 2 * list[at + TAIL];
    int b = 2 * list[at + HEAD];
    int c = 2 * otherList[otherAt + TAIL];
    int d = 2 * otherList[otherAt + HEAD];
    if (isUpper(xy, a, b) != isUpper(xy, c, d)) {
      return isUpper(xy, c, d);
    }
    return Orientation.cross(xy[a], xy[a + 1], xy[b], xy[b + 1], xy[c], xy[c + 1], xy[d], xy[d + 1])
        > 0;
  }

  private static boolean isUpper(double[] xy, int tail, int head) {
    return xy[head] < xy[tail] || (xy[head] == xy[tail] && xy[head + 1] < xy[tail + 1]);
  }

  @Override
  public boolean search(int from, int to, HalfPlane half, IntPredicate visitor, Steps steps) {
    boolean upper = half.rise(0, 0, 0, 1) > 0;
    return from >= to || new Search(xy, lists, from, to, half, upper, visitor, steps).run();
  }

  @Override
  public long bytes() {
    long bytes = 8L * xy.length + 4L * lists.length;
    for (int[] list : lists) {
      bytes += list == null ? 0 : 4L * list.length;
    }
    return bytes;
  }

  /** One query. It is {@code upper} if the deepest corners lie on the hulls' upper chains. */
  private record Search(
      double[] xy,
      int[][] lists,
      int from,
      int to,
      HalfPlane half,
      boolean upper,
      IntPredicate visitor,
      Steps steps) {
    /** Makes the only binary search, at the lowest node that holds the whole run. */
    boolean run() {
      int node = 1;
      int start = 0;
      int end = xy.length / 2;
      for (int middle = end >>> 1; end - start > LEAF && (to <= middle || from >= middle); ) {
        steps.add(1);
        node = to <= middle ? 2 * node : 2 * node + 1;
        start = to <= middle ? start : middle;
        end = to <= middle ? middle : end;
        middle = (start + end) >>> 1;
      }
      int[] list = lists[node];
      int place = Bisect.first(0, edges(list), entry -> !leadsDeeper(list, entry), steps);
      return descend(node, start, end, place);
    }

    private boolean descend(int node, int start, int end, int hint) {
      if (end <= from || start >= to) {
        return true;
      }
      steps.add(1);
      int[] list = lists[node];
      int at = ENTRY * (hint < edges(list) && leadsDeeper(list, hint) ? hint + 1 : hint);
      if (!half.contains(xy, list[at + CORNER])) {
        return true;
      }
      if (end - start <= LEAF) {
        return RunIndex.scan(xy, Math.max(from, start), Math.min(to, end), half, visitor, steps);
      }
      int middle = (start + end) >>> 1;
      return descend(2 * node, start, middle, list[at + CHILDREN])
          && descend(2 * node + 1, middle, end, list[at + CHILDREN + 1]);
    }

    /** Whether a hull with this entry's edge has its deepest corner after the edge. */
    private boolean leadsDeeper(int[] list, int entry) {
      int tail = 2 * list[ENTRY * entry + TAIL];
      int head = 2 * list[ENTRY * entry + HEAD];
      return isUpper(xy, tail, head) == upper
          ? half.rise(xy[tail], xy[tail + 1], xy[head], xy[head + 1]) > 0
          : upper;
    }
  }
}
