package org.lapwing.internal.index.core;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;

/**
 * Answers three-sided queries on a fixed sequence: it finds the positions in a range whose priority
 * is at least a limit. The caller sorts the sequence by the other coordinate, and may keep many
 * lists in one tree. Equal and infinite priorities are valid. Immutable.
 *
 * <p>O(n) space (about 6 bytes per entry) and O(1 + k) per query. It is McCreight's (1985) tree as
 * a Cartesian tree (Gabow, Bentley and Tarjan, 1984). The maximum of a range is found in constant
 * time, by a bit mask within a block of 32 and by a sparse table across blocks.
 */
public final class PrioritySearchTree {
  private static final int BLOCK_BITS = 5;
  private static final int BLOCK = 1 << BLOCK_BITS;
  private static final int SCAN = 8;

  private final IntToDoubleFunction priority;

  /** For each position p, a mask of the positions q ≤ p in its block that are maxima of [q, p]. */
  private final int[] unbeaten;

  /** The sparse table: entry [j][b] is the position of the maximum of 2^j blocks from block b. */
  private final int[][] spans;

  /** Keeps the function, which must always give a position the same priority. */
  public PrioritySearchTree(int size, IntToDoubleFunction priority) {
    this.priority = priority;
    unbeaten = new int[size];
    double[] block = new double[BLOCK];
    int mask = 0;
    for (int position = 0; position < size; position++) {
      int bit = position % BLOCK;
      block[bit] = priority.applyAsDouble(position);
      mask = bit == 0 ? 0 : mask;
      while (mask != 0 && block[log2(mask)] < block[bit]) {
        mask ^= Integer.highestOneBit(mask);
      }
      mask |= 1 << bit;
      unbeaten[position] = mask;
    }
    int blocks = size >> BLOCK_BITS;
    spans = new int[log2(blocks) + 1][];
    for (int j = 0; j < spans.length; j++) {
      spans[j] = new int[blocks - (1 << j) + 1];
      for (int i = 0; i < spans[j].length; i++) {
        spans[j][i] =
            j == 0
                ? topInBlock(i * BLOCK, i * BLOCK + BLOCK - 1)
                : higher(spans[j - 1][i], spans[j - 1][i + (1 << (j - 1))]);
      }
    }
  }

  /** The first position of the highest priority in [from, to), which must not be empty. */
  private int top(int from, int to) {
    int firstBlock = from >> BLOCK_BITS;
    int lastBlock = (to - 1) >> BLOCK_BITS;
    if (firstBlock == lastBlock) {
      return topInBlock(from, to - 1);
    }
    int top = topInBlock(from, from | (BLOCK - 1));
    if (lastBlock - firstBlock > 1) {
      int j = log2(lastBlock - firstBlock - 1);
      top = higher(top, higher(spans[j][firstBlock + 1], spans[j][lastBlock - (1 << j)]));
    }
    return higher(top, topInBlock(lastBlock * BLOCK, to - 1));
  }

  /**
   * Visits the positions in [from, to) whose priority is at least the limit, in no particular
   * order. Returns false once the visitor does.
   */
  public boolean search(int from, int to, double limit, IntPredicate visitor, Steps steps) {
    int low = from;
    int high = to;
    while (high - low > SCAN) {
      steps.add(1);
      int top = top(low, high);
      if (priority.applyAsDouble(top) < limit) {
        return true;
      }
      // Recursion takes the shorter side, so that the stack stays shallow.
      boolean left = top - low < high - top;
      if (!visitor.test(top)
          || !search(left ? low : top + 1, left ? top : high, limit, visitor, steps)) {
        return false;
      }
      low = left ? top + 1 : low;
      high = left ? high : top;
    }
    for (int position = low; position < high; position++) {
      steps.add(1);
      if (priority.applyAsDouble(position) >= limit && !visitor.test(position)) {
        return false;
      }
    }
    return true;
  }

  /** The size of the tree's arrays, without the priorities. */
  public long bytes() {
    return 4L * (unbeaten.length + Arrays.stream(spans).mapToLong(span -> span.length).sum());
  }

  private int topInBlock(int first, int last) {
    return first + Integer.numberOfTrailingZeros(unbeaten[last] >>> (first % BLOCK));
  }

  private int higher(int first, int second) {
    return priority.applyAsDouble(second) > priority.applyAsDouble(first) ? second : first;
  }

  private static int log2(int value) {
    return Bits.length(value) - 1;
  }
}
