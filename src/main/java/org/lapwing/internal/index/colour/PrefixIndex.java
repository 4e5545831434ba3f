package org.lapwing.internal.index.colour;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import org.lapwing.internal.index.core.Bisect;
import org.lapwing.internal.index.core.KeyOrder;
import org.lapwing.internal.index.core.Steps;

/**
 * Adds a one-sided range restriction on an axis to any colour index. It is Lemma 1.4, applied three
 * times as in Theorem 1.10.
 *
 * <p>Sorted on that axis, the items that pass the restriction are a prefix. The order is cut into
 * blocks, and each prefix of whole blocks has an index. Each block is cut in the same way, twice
 * more. A query searches three indexes, and an item is in O(n^(1/3)) of them. The smallest blocks
 * are scanned, where the paper has a table of all answers.
 */
final class PrefixIndex implements ColourIndex {
  private static final int ROUNDS = 3;

  private final ColouredSet items;
  private final int axis;
  private final int sign;
  private final int[] sorted;
  private final int blockSize;
  private final int fanout;

  /** Entry j indexes the blocks from {@code start(j)} up to, but not including, block j. */
  private final ColourIndex[] prefixes;

  /**
   * Indexes some of the items.
   *
   * @param sign 1 for the items that end at or after the range's low end; -1 for those that start
   *     at or before its high end
   */
  PrefixIndex(
      ColouredSet items,
      int[] ids,
      int axis,
      int sign,
      int blockSize,
      Function<int[], ColourIndex> inner) {
    this.items = items;
    this.axis = axis;
    this.sign = sign;
    this.blockSize = blockSize;
    sorted = KeyOrder.of(ids, id -> -reach(id));
    prefixes = new ColourIndex[ids.length / blockSize + 1];
    fanout = fanout(prefixes.length);
    for (int block = 1; block < prefixes.length; block++) {
      prefixes[block] =
          inner.apply(Arrays.copyOfRange(sorted, start(block) * blockSize, block * blockSize));
    }
  }

  /** The cost of an index, given that of an inner one by its size. */
  static double estimate(double size, int blockSize, DoubleUnaryOperator inner) {
    int blocks = (int) (size / blockSize);
    int fanout = fanout(blocks + 1);
    double cost = 4 * size;
    for (int unit = 1; unit <= blocks; unit *= fanout) {
      int indexes = blocks / unit - blocks / unit / fanout;
      double meanUnits = Math.min(fanout, blocks / unit + 1) / 2.0;
      cost += indexes * inner.applyAsDouble(meanUnits * unit * blockSize);
    }
    return cost;
  }

  @Override
  public void colours(ColourRange range, BitSet found, Steps steps) {
    double floor = range.floor(axis, sign);
    int reaching = Bisect.first(0, sorted.length, i -> reach(sorted[i]) < floor, steps);
    for (int block = reaching / blockSize; block > 0; block = start(block)) {
      prefixes[block].colours(range, found, steps);
    }
    items.scan(sorted, reaching - reaching % blockSize, reaching, range, found, steps);
  }

  @Override
  public long bytes() {
    return 4L * (sorted.length + prefixes.length)
        + Arrays.stream(prefixes).skip(1).mapToLong(ColourIndex::bytes).sum();
  }

  private double reach(int id) {
    return sign > 0 ? items.high(id, axis) : -items.low(id, axis);
  }

  /** Clears the lowest non-zero digit of a block's number, written in the base of the fanout. */
  private int start(int block) {
    int unit = fanout;
    while (block % unit == 0) {
      unit *= fanout;
    }
    return block - block % unit;
  }

  private static int fanout(int cuts) {
    return Math.max(2, (int) Math.ceil(Math.pow(cuts, 1.0 / ROUNDS)));
  }
}
