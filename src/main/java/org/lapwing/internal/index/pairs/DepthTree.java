package org.lapwing.internal.index.pairs;

import java.util.Arrays;
import org.lapwing.internal.index.core.Bits;
import org.lapwing.internal.index.core.Pairing;

/**
 * A segment tree over an array of counters, which start at zero. It adds to a range of counters,
 * and finds the first or last one in a range that reaches a limit or is zero, each in O(log n).
 */
final class DepthTree {
  /** The result of a search that finds no position. */
  static final int NONE = -1;

  private final int leaves;

  /** Three entries per node: the amount added to its whole range, its minimum and its maximum. */
  private final int[] nodes;

  DepthTree(int size) {
    leaves = Bits.ceilingPower(size);
    nodes = new int[6 * leaves];
  }

  /** One tree for each layer. */
  static DepthTree[] perLayer(Pairing pairing, int boxes) {
    DepthTree[] trees = new DepthTree[pairing.layers()];
    Arrays.setAll(trees, layer -> new DepthTree(2 * boxes));
    return trees;
  }

  /** Adds to [from, to), which must not be empty. */
  void add(int from, int to, int amount) {
    for (int low = leaves + from, high = leaves + to;
        low < high;
        low = (low + 1) >> 1, high >>= 1) {
      if (low % 2 == 1) {
        raise(low, amount);
      }
      if (high % 2 == 1) {
        raise(high - 1, amount);
      }
    }
    for (int a = (leaves + from) >> 1, b = (leaves + to - 1) >> 1; a > 0; a >>= 1, b >>= 1) {
      refresh(a);
      if (b != a) {
        refresh(b);
      }
    }
  }

  /** The first or last position in [from, to) whose number is at least the depth. */
  int findAtLeast(int from, int to, boolean last, int depth) {
    return find(1, 0, leaves, from, to, last, depth, Integer.MAX_VALUE);
  }

  /** The first or last position in [from, to) whose number is zero. None may be negative. */
  int findZero(int from, int to, boolean last) {
    return find(1, 0, leaves, from, to, last, 0, 0);
  }

  private int find(
      int node, int start, int width, int from, int to, boolean last, int min, int max) {
    if (start >= to
        || start + width <= from
        || nodes[3 * node + 2] < min
        || nodes[3 * node + 1] > max) {
      return NONE;
    }
    if (width == 1) {
      return start;
    }
    int half = width >> 1;
    int added = nodes[3 * node];
    int found = NONE;
    for (int turn = 0; turn < 2 && found == NONE; turn++) {
      int child = last ? 1 - turn : turn;
      found =
          find(
              2 * node + child,
              start + child * half,
              half,
              from,
              to,
              last,
              min - added,
              max - added);
    }
    return found;
  }

  private void raise(int node, int amount) {
    nodes[3 * node] += amount;
    nodes[3 * node + 1] += amount;
    nodes[3 * node + 2] += amount;
  }

  private void refresh(int node) {
    nodes[3 * node + 1] = nodes[3 * node] + Math.min(nodes[6 * node + 1], nodes[6 * node + 4]);
    nodes[3 * node + 2] = nodes[3 * node] + Math.max(nodes[6 * node + 2], nodes[6 * node + 5]);
  }
}
