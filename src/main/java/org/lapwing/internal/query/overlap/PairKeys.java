package org.lapwing.internal.query.overlap;

import java.util.Arrays;

/**
 * A growing list of pairs of entries. Each pair is packed into one long, its <em>key</em>, which
 * sorts by the first entry and then by the second. The lowest bit, {@link #SURE}, says that the
 * pair is known to overlap within the region being searched. For one thread.
 */
public final class PairKeys {
  static final long SURE = 1;

  /** With so many entries for each key, comparing the keys costs less than counting them. */
  private static final int SPARSE = 8;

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

  void addAll(PairKeys others) {
    for (int at = 0; at < others.size; at++) {
      add(others.keys[at]);
    }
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
    sort();
    int distinct = 0;
    for (int i = 0; i < size; i++) {
      if (i + 1 == size || (keys[i] | SURE) != (keys[i + 1] | SURE)) {
        keys[distinct++] = keys[i];
      }
    }
    size = 0;
    return Arrays.copyOf(keys, distinct);
  }

  /**
   * Where most entries have a key, the keys are counted into the places of their first entries, and
   * only those of one entry are compared.
   */
  private void sort() {
    int entries = 0;
    boolean sorted = true;
    for (int i = 0; i < size; i++) {
      entries = Math.max(entries, first(keys[i]) + 1);
      sorted &= i == 0 || keys[i - 1] <= keys[i];
    }
    if (sorted) {
      return;
    }
    if (entries / SPARSE > size) {
      Arrays.sort(keys, 0, size);
      return;
    }
    int[] ends = new int[entries + 1];
    for (int i = 0; i < size; i++) {
      ends[first(keys[i]) + 1]++;
    }
    for (int entry = 0; entry < entries; entry++) {
      ends[entry + 1] += ends[entry];
    }
    long[] placed = new long[size];
    for (int i = 0; i < size; i++) {
      placed[ends[first(keys[i])]++] = keys[i];
    }
    for (int entry = 0, from = 0; entry < entries; from = ends[entry++]) {
      if (ends[entry] - from > 1) {
        Arrays.sort(placed, from, ends[entry]);
      }
    }
    keys = placed;
  }
}
