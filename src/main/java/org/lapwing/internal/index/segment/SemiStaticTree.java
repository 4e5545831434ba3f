package org.lapwing.internal.index.segment;

import java.util.function.IntConsumer;
import org.lapwing.internal.index.core.IntList;
import org.lapwing.internal.index.core.Steps;

/**
 * A segment tree over a fixed set of leaves, into which ranges of leaves are inserted and from
 * which they are deleted, in O(log n) each. Stabbing takes O(log n + k). Not thread-safe.
 *
 * <p>Each node's list is doubly linked, and the entries of one range are chained together, so a
 * deletion knows its positions. Freed entries are used again.
 */
final class SemiStaticTree {
  // An entry is named by its offset. Offset 0 means none, and writes to its fields are harmless.
  private static final int ITEM = 0;
  private static final int NODE = 1;
  private static final int NEXT = 2;
  private static final int PREVIOUS = 3;
  private static final int SIBLING = 4;
  private static final int ENTRY = 5;

  private final int leaves;
  private final int[] heads;
  private final IntList entries = new IntList();
  private final Steps steps;
  private int free;

  SemiStaticTree(int leaves, Steps steps) {
    this.leaves = leaves;
    this.steps = steps;
    heads = new int[2 * leaves];
    allocate();
  }

  /** Inserts an item on the leaves [from, to), and returns the handle that deletes it. */
  int insert(int item, int from, int to) {
    int handle = 0;
    for (int low = leaves + from, high = leaves + to; low < high; low >>= 1, high >>= 1) {
      steps.add(1);
      if (low % 2 == 1) {
        handle = link(item, low++, handle);
      }
      if (high % 2 == 1) {
        handle = link(item, --high, handle);
      }
    }
    return handle;
  }

  void delete(int handle) {
    for (int entry = handle; entry != 0; entry = entries.get(entry + SIBLING)) {
      steps.add(1);
      int next = entries.get(entry + NEXT);
      int previous = entries.get(entry + PREVIOUS);
      entries.set(next + PREVIOUS, previous);
      entries.set(previous + NEXT, next);
      if (previous == 0) {
        heads[entries.get(entry + NODE)] = next;
      }
      entries.set(entry + NEXT, free);
      free = entry;
    }
  }

  /** Visits the items that lie on a leaf. */
  void stab(int leaf, IntConsumer visitor) {
    for (int node = leaves + leaf; node > 0; node >>= 1) {
      steps.add(1);
      for (int entry = heads[node]; entry != 0; entry = entries.get(entry + NEXT)) {
        steps.add(1);
        visitor.accept(entries.get(entry + ITEM));
      }
    }
  }

  private int link(int item, int node, int sibling) {
    int entry = allocate();
    entries.set(entry + ITEM, item);
    entries.set(entry + NODE, node);
    entries.set(entry + NEXT, heads[node]);
    entries.set(entry + PREVIOUS, 0);
    entries.set(entry + SIBLING, sibling);
    entries.set(heads[node] + PREVIOUS, entry);
    heads[node] = entry;
    return entry;
  }

  private int allocate() {
    int entry = free;
    if (entry != 0) {
      free = entries.get(entry + NEXT);
      return entry;
    }
    for (int field = 0; field < ENTRY; field++) {
      entries.add(0);
    }
    return entries.size() - ENTRY;
  }
}
