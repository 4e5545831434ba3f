package org.lapwing.internal.index.colour;

import java.util.Arrays;
import org.lapwing.internal.index.core.Steps;

/**
 * Counts the numbers below a limit in a range of a fixed sequence, in O(log n). Immutable.
 *
 * <p>It is the range tree with fractional cascading of Theorem 1.2, with one bit an entry and level
 * where the paper has a pointer (Chazelle 1988; laid out as a wavelet matrix). That is O(n) words.
 */
final class CountingTree {
  /** From the highest bit down: that bit of each number, in the order of the bits above it. */
  private final long[][] bits;

  /** For each word, the ones before it. */
  private final int[][] ones;

  private final int size;

  /** The numbers must not be negative. */
  CountingTree(int[] numbers) {
    size = numbers.length;
    int height =
        Integer.SIZE - Integer.numberOfLeadingZeros(Arrays.stream(numbers).max().orElse(0));
    bits = new long[height][size / Long.SIZE + 1];
    ones = new int[height][size / Long.SIZE + 1];
    int[] order = numbers.clone();
    int[] later = new int[size];
    for (int level = 0; level < height; level++) {
      int zeros = 0;
      for (int i = 0; i < size; i++) {
        int number = order[i];
        int bit = number >> (height - 1 - level) & 1;
        bits[level][i / Long.SIZE] |= (long) bit << i;
        order[zeros] = number;
        later[i - zeros] = number;
        zeros += 1 - bit;
      }
      System.arraycopy(later, 0, order, zeros, size - zeros);
      for (int word = 1; word < ones[level].length; word++) {
        ones[level][word] = ones[level][word - 1] + Long.bitCount(bits[level][word - 1]);
      }
    }
  }

  /** How many of the numbers at positions in [from, to) are below a limit that is not negative. */
  int countBelow(int from, int to, int limit, Steps steps) {
    if (limit >> bits.length > 0) {
      return to - from;
    }
    steps.add(bits.length);
    int count = 0;
    int low = from;
    int high = to;
    for (int level = 0; level < bits.length; level++) {
      int lowOnes = onesBefore(level, low);
      int highOnes = onesBefore(level, high);
      if ((limit >> (bits.length - 1 - level) & 1) == 0) {
        low -= lowOnes;
        high -= highOnes;
      } else {
        count += high - low - (highOnes - lowOnes);
        int zeros = size - onesBefore(level, size);
        low = zeros + lowOnes;
        high = zeros + highOnes;
      }
    }
    return count;
  }

  long bytes() {
    return 12L * bits.length * (size / Long.SIZE + 1);
  }

  private int onesBefore(int level, int position) {
    int word = position / Long.SIZE;
    return ones[level][word] + Long.bitCount(bits[level][word] & ((1L << position) - 1));
  }
}
