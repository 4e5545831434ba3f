package org.lapwing.internal.query.overlap;

import java.util.Arrays;

/**
 * A growing list of pairs of entries, each in one long that sorts by the first entry and then the
 * second. The lowest bit says that the pair surely lies in the region at hand. For one thread.
 */
final class PairKeys {
  static final long SURE = 1;

  private long[] keys = new long[16];
  private int size;

  /** The key of two entries in either order. */
  static long of(int one, int other) {
    return (long) Math.min(one, other) << 32 | (long) Math.max(one, other) << 1;
  }

  static int first(long key) {
    return (int) (key >>> 32);
  }

  static int second(long key) {
    return (int) key >>> 1;
  }

  /** One long for two numbers, no two alike, whose hash code does not collide as theirs would. */
  static long scattered(int one, int other) {
    return ((long) one << 32 | other) * 0x9E3779B97F4A7C15L;
  }

  void add(long key) {
    if (size == keys.length) {
      keys = Arrays.copyOf(keys, 2 * size);
    }
    keys[size++] = key;
  }

  long get(int position) {
    return keys[position];
  }

  int size() {
    return size;
  }

  void truncate(int newSize) {
    size = newSize;
  }

  /** Returns the pairs in order, each once and sure if it ever was, and leaves the list empty. */
  long[] drain() {
    Arrays.sort(keys, 0, size);
    int distinct = 0;
    for (int i = 0; i < size; i++) {
      if (i + 1 == size || (keys[i] | SURE) != (keys[i + 1] | SURE)) {
        keys[distinct++] = keys[i];
      }
    }
    size = 0;
    return Arrays.copyOf(keys, distinct);
  }
}
