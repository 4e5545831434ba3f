package org.lapwing.internal.index.pairs;

import org.lapwing.internal.index.core.IntList;

/** A hash set of box ids, which keeps the order in which they came. Not thread-safe. */
final class SeedSet {
  private static final int GOLDEN_RATIO = 0x9E3779B9;

  private final IntList members = new IntList();

  /** Each slot holds an id plus one, or zero. At most a quarter are in use. */
  private int[] slots = new int[128];

  /** Adds an id and returns true, so that a search with this as its visitor goes on. */
  boolean collect(int id) {
    int slot = slot(id);
    if (slots[slot] == 0) {
      slots[slot] = id + 1;
      members.add(id);
      if (members.size() > slots.length / 4) {
        slots = new int[2 * slots.length];
        for (int i = 0; i < members.size(); i++) {
          slots[slot(members.get(i))] = members.get(i) + 1;
        }
      }
    }
    return true;
  }

  boolean contains(int id) {
    return slots[slot(id)] != 0;
  }

  int size() {
    return members.size();
  }

  int get(int position) {
    return members.get(position);
  }

  /** The slot that holds an id, or else the free one where it belongs. */
  private int slot(int id) {
    int mask = slots.length - 1;
    int slot = (id * GOLDEN_RATIO) >>> Integer.numberOfLeadingZeros(mask);
    while (slots[slot] != 0 && slots[slot] != id + 1) {
      slot = (slot + 1) & mask;
    }
    return slot;
  }
}
