package org.lapwing.internal.index.core;

import java.util.function.IntBinaryOperator;
import java.util.function.IntToDoubleFunction;

/**
 * Sorts ids with a comparator, stably and without boxing. It serves orders that need an exact
 * predicate, where a rounded key would not do.
 */
public final class ExactOrder {
  private ExactOrder() {}

  /** Returns a sorted copy of the ids. Input that is nearly sorted takes few comparisons. */
  public static int[] of(int[] ids, IntBinaryOperator comparator) {
    int[] sorted = ids.clone();
    sort(sorted, new int[ids.length], 0, ids.length, comparator);
    return sorted;
  }

  /** Presorts by an approximate key, to save calls of the comparator. */
  public static int[] of(int[] ids, IntToDoubleFunction roughKey, IntBinaryOperator comparator) {
    return of(KeyOrder.of(ids, roughKey), comparator);
  }

  private static void sort(int[] ids, int[] spare, int from, int to, IntBinaryOperator comparator) {
    if (to - from < 2) {
      return;
    }
    int middle = (from + to) >>> 1;
    sort(ids, spare, from, middle, comparator);
    sort(ids, spare, middle, to, comparator);
    if (comparator.applyAsInt(ids[middle - 1], ids[middle]) <= 0) {
      return;
    }
    System.arraycopy(ids, from, spare, from, middle - from);
    for (int left = from, right = middle, at = from; left < middle; at++) {
      boolean takeLeft = right == to || comparator.applyAsInt(spare[left], ids[right]) <= 0;
      ids[at] = takeLeft ? spare[left++] : ids[right++];
    }
  }
}
