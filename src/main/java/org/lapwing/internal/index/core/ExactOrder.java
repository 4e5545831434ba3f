package org.lapwing.internal.index.core;

import java.util.function.IntBinaryOperator;
import java.util.function.IntToDoubleFunction;

/** Sorts ids by predicates that no key of one double can stand for: stably, and without boxing. */
public final class ExactOrder {
  private ExactOrder() {}

  /** A copy of the ids in the comparator's order. The nearer they are to that, the faster it is. */
  public static int[] of(int[] ids, IntBinaryOperator comparator) {
    int[] sorted = ids.clone();
    sort(sorted, new int[ids.length], 0, ids.length, comparator);
    return sorted;
  }

  /** The same, sorted first by a rough key. */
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
