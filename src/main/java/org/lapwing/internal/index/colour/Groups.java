package org.lapwing.internal.index.colour;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import org.lapwing.internal.index.core.KeyOrder;

/** Ids grouped by an integer key. The groups are numbered from 0, in the order of their keys. */
final class Groups {
  private final int[] ids;
  private final int[] keys;
  private final int[] starts;

  /** Within a group the ids keep their order. */
  Groups(int[] members, IntUnaryOperator key) {
    ids = KeyOrder.of(members, key::applyAsInt);
    int[] foundKeys = new int[ids.length];
    int[] foundStarts = new int[ids.length + 1];
    int count = 0;
    for (int i = 0; i < ids.length; i++) {
      int next = key.applyAsInt(ids[i]);
      if (count == 0 || next != foundKeys[count - 1]) {
        foundKeys[count] = next;
        foundStarts[count++] = i;
      }
    }
    foundStarts[count] = ids.length;
    keys = Arrays.copyOf(foundKeys, count);
    starts = Arrays.copyOf(foundStarts, count + 1);
  }

  int count() {
    return keys.length;
  }

  int key(int group) {
    return keys[group];
  }

  /** The group that has the key, or a negative number. */
  int find(int key) {
    return key >= 0 && key < keys.length && keys[key] == key ? key : Arrays.binarySearch(keys, key);
  }

  /** The number of groups with a smaller key. */
  int countBelow(int key) {
    int group = find(key);
    return group < 0 ? ~group : group;
  }

  int size(int group) {
    return starts[group + 1] - starts[group];
  }

  /** How many ids the earlier groups hold. */
  int start(int group) {
    return starts[group];
  }

  int[] members(int group) {
    return members(group, group + 1);
  }

  /** The ids of a run of groups. */
  int[] members(int from, int to) {
    return Arrays.copyOfRange(ids, starts[from], starts[to]);
  }

  long bytes() {
    return 4L * (ids.length + keys.length + starts.length);
  }
}
