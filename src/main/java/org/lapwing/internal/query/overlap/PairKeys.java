package org.lapwing.internal.query.overlap;

import java.util.Arrays;

/**
 * A growing list of pairs of entries. Each pair is packed into one long, its <em>key</em>, which
 * sorts by the first entry and then by the second. The lowest bit, {@link #SURE}, says that the
 * pair is known to overlap within the region being searched. For one thread.
 */
public final class PairKeys {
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

  /** A unique long for two numbers, mixed so that it makes a good key in a hash map. */
  public static long scattered(int one, int other) {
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

  /** Returns the sorted keys and empties the list. Of repeats, it keeps one that is sure. */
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
