package org.lapwing.internal.index.core;

import java.util.function.IntPredicate;

/** Binary search that counts its steps. */
public final class Bisect {
  private Bisect() {}

  /** The first position in [from, to) that passes a test which all later ones pass, or else to. */
  public static int first(int from, int to, IntPredicate test, Steps steps) {
    int low = from;
    int high = to;
    while (low < high) {
      steps.add(1);
      int middle = (low + high) >>> 1;
      if (test.test(middle)) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return low;
  }
}
