package org.lapwing.internal.index.range;

import java.util.function.IntBinaryOperator;
import java.util.function.IntToDoubleFunction;
import org.lapwing.internal.index.core.KeyOrder;

/** Sorts by exact predicates, which no key of one double can stand for. */
final class Order {
  private Order() {}

  /** A copy of the ids in the comparator's order. The nearer the rough key, the faster it is. */
  static int[] sorted(int[] ids, IntToDoubleFunction roughKey, IntBinaryOperator comparator) {
    int[] sorted = KeyOrder.of(ids, roughKey);
    sort(sorted, new int[ids.length], 0, ids.length, comparator);
    return sorted;
  }

  /** The coordinates of the points with these ids, in that order. */
  static double[] gather(double[] xy, int[] ids) {
    double[] gathered = new double[2 * ids.length];
    for (int i = 0; i < ids.length; i++) {
      gathered[2 * i] = xy[2 * ids[i]];
      gathered[2 * i + 1] = xy[2 * ids[i] + 1];
    }
    return gathered;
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
