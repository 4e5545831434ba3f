package org.lapwing.internal.index.core;

import java.util.function.IntPredicate;

/**
 * A subset of the positions of a list, as a bit vector that counts the members before any position
 * in constant time. It takes two bits per position. Immutable.
 */
public final class Subset {
  private static final int HEADER_BYTES = 32;

  /** Each word has 32 positions in its low half, and counts earlier members in its high half. */
  private final long[] words;

  private Subset(long[] words) {
    this.words = words;
  }

  /** The positions whose values pass the test. */
  public static Subset of(int[] list, IntPredicate test) {
    long[] words = new long[list.length / Integer.SIZE + 1];
    long before = 0;
    for (int word = 0; word < words.length; word++) {
      long bits = 0;
      int first = word * Integer.SIZE;
      for (int i = first; i < Math.min(list.length, first + Integer.SIZE); i++) {
        bits |= test.test(list[i]) ? 1L << (i - first) : 0;
      }
      words[word] = before << Integer.SIZE | bits;
      before += Long.bitCount(bits);
    }
    return new Subset(words);
  }

  /** The number of members before a position, which may be the list's length. */
  public int countBefore(int position) {
    long word = words[position / Integer.SIZE];
    return (int) (word >>> Integer.SIZE)
        + Integer.bitCount((int) word & ((1 << (position % Integer.SIZE)) - 1));
  }

  /** The bits of the first 32 positions. */
  int firstWord() {
    return (int) words[0];
  }

  /** Returns the list's values at the member positions. */
  int[] select(int[] list) {
    int[] values = new int[countBefore(list.length)];
    int next = 0;
    for (int word = 0; word < words.length; word++) {
      for (int bits = (int) words[word]; bits != 0; bits &= bits - 1) {
        values[next++] = list[word * Integer.SIZE + Integer.numberOfTrailingZeros(bits)];
      }
    }
    return values;
  }

  public long bytes() {
    return HEADER_BYTES + 8L * words.length;
  }
}
