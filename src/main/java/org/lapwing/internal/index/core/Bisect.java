package org.lapwing.internal.index.core;

import java.util.function.IntPredicate;

/** Binary search that counts its steps. */
public final class Bisect {
  private Bisect() {}

  /**
   * Returns the first position in [from, to) that passes the test, or {@code to} if none does.
   * Every position after one that passes must pass too.
   */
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
