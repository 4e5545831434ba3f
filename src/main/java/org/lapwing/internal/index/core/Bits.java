package org.lapwing.internal.index.core;

/** Powers of two and logarithms, for sizing binary trees. */
public final class Bits {
  private Bits() {}

  /** The number of binary digits of a value that is not negative; 0 for 0. */
  public static int length(int value) {
    return Integer.SIZE - Integer.numberOfLeadingZeros(value);
  }

  /** The least power of two that is at least the count. */
  public static int ceilingPower(int count) {
    return Integer.highestOneBit(Math.max(1, 2 * count - 1));
  }
}
