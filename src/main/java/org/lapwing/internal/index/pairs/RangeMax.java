package org.lapwing.internal.index.pairs;

import java.util.Arrays;

/** Ranges of positions with values: the greatest among those that meet a range, in O(log n). */
final class RangeMax {
  private final int size;

  /** For each node, the greatest value of a range that covers it, and of one that starts in it. */
  private final double[] nodes;

  RangeMax(int size) {
    this.size = size;
    nodes = new double[4 * size];
    clear();
  }

  void clear() {
    Arrays.fill(nodes, Double.NEGATIVE_INFINITY);
  }

  /** Adds the range [from, to), which must not be empty. */
  void add(int from, int to, double value) {
    for (int node = size + from; node > 0 && nodes[2 * node + 1] < value; node >>= 1) {
      nodes[2 * node + 1] = value;
    }
    for (int low = size + from, high = size + to; low < high; low = (low + 1) >> 1, high >>= 1) {
      if (low % 2 == 1 && nodes[2 * low] < value) {
        nodes[2 * low] = value;
      }
      if (high % 2 == 1 && nodes[2 * high - 2] < value) {
        nodes[2 * high - 2] = value;
      }
    }
  }

  /**
   * Negative infinity if no range meets [from, to). Of two that meet, one holds the other's start.
   */
  double max(int from, int to) {
    double max = Double.NEGATIVE_INFINITY;
    for (int node = size + from; node > 0; node >>= 1) {
      max = nodes[2 * node] > max ? nodes[2 * node] : max;
    }
    for (int low = size + from, high = size + to; low < high; low = (low + 1) >> 1, high >>= 1) {
      if (low % 2 == 1 && nodes[2 * low + 1] > max) {
        max = nodes[2 * low + 1];
      }
      if (high % 2 == 1 && nodes[2 * high - 1] > max) {
        max = nodes[2 * high - 1];
      }
    }
    return max;
  }
}
