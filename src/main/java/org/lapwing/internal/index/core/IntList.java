package org.lapwing.internal.index.core;

import java.util.Arrays;

/** A growing array of ints. Not thread-safe. */
public final class IntList {
  private int[] values = new int[16];
  private int size;

  public void add(int value) {
    if (size == values.length) {
      values = Arrays.copyOf(values, size + (size >> 1));
    }
    values[size++] = value;
  }

  public void addAll(IntList others) {
    for (int at = 0; at < others.size; at++) {
      add(others.get(at));
    }
  }

  public int get(int position) {
    return values[position];
  }

  public void set(int position, int value) {
    values[position] = value;
  }

  public int removeLast() {
    return values[--size];
  }

  public int size() {
    return size;
  }

  public boolean isEmpty() {
    return size == 0;
  }

  public void clear() {
    size = 0;
  }

  /** Keeps the first values only. */
  public void truncate(int newSize) {
    size = newSize;
  }

  /** Adds a value and returns true, so that a search with this as its visitor goes on. */
  public boolean collect(int value) {
    add(value);
    return true;
  }

  /** The values in ascending order, each once. */
  public int[] toSortedSet() {
    int[] sorted = toArray();
    Arrays.sort(sorted);
    int count = 0;
    for (int value : sorted) {
      if (count == 0 || value != sorted[count - 1]) {
        sorted[count++] = value;
      }
    }
    return Arrays.copyOf(sorted, count);
  }

  public int[] toArray() {
    return Arrays.copyOf(values, size);
  }
}
