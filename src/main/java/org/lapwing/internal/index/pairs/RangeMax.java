package org.lapwing.internal.index.pairs;

import java.util.Arrays;

/** Stores ranges with values, and finds the greatest value that meets a range, in O(log n). */
final class RangeMax {
  private final int size;

  /** Two maxima per node: of the ranges that cover it, and of those that start in it. */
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

  /** The greatest value of a range that meets [from, to), or negative infinity if there is none. */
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
