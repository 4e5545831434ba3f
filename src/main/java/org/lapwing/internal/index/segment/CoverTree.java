package org.lapwing.internal.index.segment;

import java.util.function.IntToDoubleFunction;
import org.lapwing.internal.index.core.Steps;

/**
 * The segment tree of Bentley's sweep for Klee's measure. A node stores only how many intervals
 * cover it. It also keeps, for its own range, the length that is covered, the length that is
 * covered twice, and the greatest depth. O(n) space, O(log n) per update. Not thread-safe.
 */
final class CoverTree {
  // A node's fields lie together, as an update touches them all.
  private static final int WEIGHT = 0;
  private static final int COUNT = 1;
  private static final int ONCE = 2;
  private static final int TWICE = 3;
  private static final int DEPTH = 4;
  private static final int NODE = 5;

  private final int leaves;
  private final double[] nodes;
  private final Steps steps;

  CoverTree(int leaves, IntToDoubleFunction weight, Steps steps) {
    this.leaves = leaves;
    this.steps = steps;
    nodes = new double[NODE * 2 * Math.max(1, leaves)];
    for (int node = 2 * leaves - 1; node > 0; node--) {
      nodes[NODE * node + WEIGHT] =
          node >= leaves
              ? weight.applyAsDouble(node - leaves)
              : nodes[NODE * 2 * node + WEIGHT] + nodes[NODE * (2 * node + 1) + WEIGHT];
    }
  }

  /** Inserts (change 1) or deletes (change -1) the leaves [from, to), which must not be empty. */
  void update(int from, int to, int change) {
    for (int low = leaves + from, high = leaves + to; low < high; low >>= 1, high >>= 1) {
      if (low % 2 == 1) {
        nodes[NODE * low + COUNT] += change;
        refresh(low++);
      }
      if (high % 2 == 1) {
        nodes[NODE * --high + COUNT] += change;
        refresh(high);
      }
    }
    // Refresh the ancestors of both ends. Higher numbers go first, so children precede parents.
    for (int a = (leaves + from) >> 1, b = (leaves + to - 1) >> 1; a + b > 0; ) {
      int node = Math.max(a, b);
      refresh(node);
      a >>= a == node ? 1 : 0;
      b >>= b == node ? 1 : 0;
    }
  }

  /** The weight of the leaves that are covered. */
  double once() {
    return nodes[NODE + ONCE];
  }

  /** The weight of the leaves that are covered twice or more. */
  double twice() {
    return nodes[NODE + TWICE];
  }

  int depth() {
    return (int) nodes[NODE + DEPTH];
  }

  private void refresh(int node) {
    steps.add(1);
    int at = NODE * node;
    double once = 0;
    double twice = 0;
    double depth = 0;
    if (node < leaves) {
      int left = 2 * at;
      int right = left + NODE;
      once = nodes[left + ONCE] + nodes[right + ONCE];
      twice = nodes[left + TWICE] + nodes[right + TWICE];
      depth = Math.max(nodes[left + DEPTH], nodes[right + DEPTH]);
    }
    double count = nodes[at + COUNT];
    nodes[at + ONCE] = count > 0 ? nodes[at + WEIGHT] : once;
    nodes[at + TWICE] = count > 1 ? nodes[at + WEIGHT] : count > 0 ? once : twice;
    nodes[at + DEPTH] = depth + count;
  }
}
