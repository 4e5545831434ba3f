package org.lapwing.internal.index.core;

import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Sorts ids by a number, stably and without boxing: a merge sort, O(n log n). */
public final class KeyOrder {
  private static final int INSERTION_SIZE = 16;

  private KeyOrder() {}

  /** Returns the numbers from 0 to count - 1, sorted by key. Ties keep their order. */
  public static int[] of(int count, IntToDoubleFunction key) {
    return of(IntStream.range(0, count).toArray(), key);
  }

  /** A sorted copy of the ids. Those with equal keys keep their order. */
  public static int[] of(int[] ids, IntToDoubleFunction key) {
    double[] keys = new double[ids.length];
    for (int i = 0; i < ids.length; i++) {
      keys[i] = key.applyAsDouble(ids[i]);
    }
    int[] sorted = ids.clone();
    sort(new Column(keys.clone(), ids.clone()), new Column(keys, sorted), 0, ids.length);
    return sorted;
  }

  /** Sorts a range into the target. Both columns must hold the same entries in that range. */
  private static void sort(Column spare, Column target, int from, int to) {
    if (to - from <= INSERTION_SIZE) {
      target.insertionSort(from, to);
      return;
    }
    int middle = (from + to) >>> 1;
    sort(target, spare, from, middle);
    sort(target, spare, middle, to);
    double[] keys = spare.keys;
    int left = from;
    int right = middle;
    for (int i = from; i < to; i++) {
      int next = right == to || (left < middle && keys[left] <= keys[right]) ? left++ : right++;
      target.keys[i] = keys[next];
      target.ids[i] = spare.ids[next];
    }
  }

  private record Column(double[] keys, int[] ids) {

    void insertionSort(int from, int to) {
      for (int i = from + 1; i < to; i++) {
        double key = keys[i];
        int id = ids[i];
        int hole = i;
        for (; hole > from && keys[hole - 1] > key; hole--) {
          keys[hole] = keys[hole - 1];
          ids[hole] = ids[hole - 1];
        }
        keys[hole] = key;
        ids[hole] = id;
      }
    }
  }
}
