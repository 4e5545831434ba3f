package org.lapwing.internal.index.core;

import java.util.Arrays;
import java.util.function.IntConsumer;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * The skeleton of Bentley's (1977) segment tree: each item covers a range of leaves, and is listed
 * at the O(log n) highest nodes that lie within that range. The items that cover a leaf are those
 * on its path to the root, each once. Immutable.
 *
 * <p>The root is node 1, and the children of v are 2v and 2v + 1. All lists lie in one sequence, by
 * node, so that a caller can keep further columns or one {@link PrioritySearchTree} beside it.
 */
public final class SegmentTree {
  private final int firstLeaf;
  private final int[] starts;
  private final int[] items;

  /**
   * Lists the items. Every node keeps them in the given order.
   *
   * @param from an item's first leaf
   * @param to the leaf after its last; an item without leaves is not listed
   */
  public SegmentTree(int leaves, int[] order, IntUnaryOperator from, IntUnaryOperator to) {
    firstLeaf = Bits.ceilingPower(leaves);
    starts = new int[2 * firstLeaf + 1];
    for (int item : order) {
      cover(from.applyAsInt(item), to.applyAsInt(item), node -> starts[node]++);
    }
    for (int node = 1; node < starts.length; node++) {
      starts[node] = Math.addExact(starts[node], starts[node - 1]);
    }
    items = new int[starts[starts.length - 1]];
    for (int i = order.length - 1; i >= 0; i--) {
      int item = order[i];
      cover(from.applyAsInt(item), to.applyAsInt(item), node -> items[--starts[node]] = item);
    }
  }

  /** Visits the highest nodes that lie within the leaves [from, to). */
  private void cover(int from, int to, IntConsumer nodes) {
    for (int low = leaf(from), high = leaf(to); low < high; low >>= 1, high >>= 1) {
      if (low % 2 == 1) {
        nodes.accept(low++);
      }
      if (high % 2 == 1) {
        nodes.accept(--high);
      }
    }
  }

  /** The node of a leaf. */
  public int leaf(int leaf) {
    return firstLeaf + leaf;
  }

  /** One more than the number of the last node. */
  public int nodes() {
    return 2 * firstLeaf;
  }

  /** The position at which a node's list starts. */
  public int start(int node) {
    return starts[node];
  }

  /** The position after a node's list. */
  public int end(int node) {
    return starts[node + 1];
  }

  /** The length of a node's list. */
  public int count(int node) {
    return end(node) - start(node);
  }

  public IntStream items(int node) {
    return Arrays.stream(items, start(node), end(node));
  }

  public int itemAt(int position) {
    return items[position];
  }

  /** The length of all lists together. */
  public int size() {
    return items.length;
  }

  public long bytes() {
    return 4L * (starts.length + items.length);
  }
}
