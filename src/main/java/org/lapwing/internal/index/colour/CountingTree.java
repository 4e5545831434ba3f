package org.lapwing.internal.index.colour;

import java.util.Arrays;
import org.lapwing.internal.index.core.Bits;
import org.lapwing.internal.index.core.Steps;
import org.lapwing.internal.index.core.Subset;

/**
 * Counts the numbers below a limit in a range of a fixed sequence, in O(log n). Immutable.
 *
 * <p>It is the range tree with fractional cascading of Theorem 1.2, laid out as a wavelet matrix.
 * It stores one bit per entry and level where the paper has a pointer (Chazelle, 1988), so it takes
 * O(n) words.
 */
final class CountingTree {
  /** One level for each bit of the numbers, from the highest bit down. */
  private final Subset[] bits;

  private final int size;

  /** The numbers must not be negative. */
  CountingTree(int[] numbers) {
    size = numbers.length;
    int height = Bits.length(Arrays.stream(numbers).max().orElse(0));
    bits = new Subset[height];
    int[] order = numbers.clone();
    int[] later = new int[size];
    for (int level = 0; level < height; level++) {
      int shift = height - 1 - level;
      bits[level] = Subset.of(order, number -> (number >> shift & 1) == 1);
      int zeros = 0;
      for (int i = 0; i < size; i++) {
        int number = order[i];
        order[zeros] = number;
        later[i - zeros] = number;
        zeros += 1 - (number >> shift & 1);
      }
      System.arraycopy(later, 0, order, zeros, size - zeros);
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
      int lowOnes = bits[level].countBefore(low);
      int highOnes = bits[level].countBefore(high);
      if ((limit >> (bits.length - 1 - level) & 1) == 0) {
        low -= lowOnes;
        high -= highOnes;
      } else {
        count += high - low - (highOnes - lowOnes);
        int zeros = size - bits[level].countBefore(size);
        low = zeros + lowOnes;
        high = zeros + highOnes;
      }
    }
    return count;
  }

  long bytes() {
    return Arrays.stream(bits).mapToLong(Subset::bytes).sum();
  }
}
