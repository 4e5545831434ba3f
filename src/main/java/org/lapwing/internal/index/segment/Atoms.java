package org.lapwing.internal.index.segment;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The atomic intervals into which some numbers cut the line: atom 2i + 1 is the i-th distinct
 * number, and the even atoms are the open gaps around them. Immutable.
 */
final class Atoms {
  private static final int SAMPLE = 512;

  private final double[] values;

  /** Cuts the line at the ends of the intervals with these ids. */
  Atoms(int[] ids, IntToDoubleFunction low, IntToDoubleFunction high) {
    double[] ends = new double[2 * ids.length];
    for (int i = 0; i < ids.length; i++) {
      ends[2 * i] = low.applyAsDouble(ids[i]) + 0.0;
      ends[2 * i + 1] = high.applyAsDouble(ids[i]) + 0.0;
    }
    Arrays.parallelSort(ends);
    int distinct = 0;
    for (double end : ends) {
      if (distinct == 0 || end != ends[distinct - 1]) {
        ends[distinct++] = end;
      }
    }
    values = Arrays.copyOf(ends, distinct);
  }

  /** Estimates from a sample how many nodes of a segment tree list one of these intervals. */
  static double nodesPerInterval(int count, IntToDoubleFunction low, IntToDoubleFunction high) {
    int size = Math.min(count, SAMPLE);
    int[] sample = IntStream.range(0, size).map(i -> (int) ((long) i * count / size)).toArray();
    Atoms atoms = new Atoms(sample, low, high);
    double spanned =
        Arrays.stream(sample)
            .map(id -> atoms.of(high.applyAsDouble(id)) - atoms.of(low.applyAsDouble(id)))
            .average()
            .orElse(0);
    double unseen = atoms.values.length < size / 2 ? 1 : count / (size + 1.0);
    return 1 + Math.log(1 + spanned + Math.max(0, spanned - 2) * unseen) / Math.log(2);
  }

  int size() {
    return 2 * values.length + 1;
  }

  /** The atom that holds a number. */
  int of(double value) {
    int position = Arrays.binarySearch(values, value + 0.0);
    return position >= 0 ? 2 * position + 1 : -2 * (position + 1);
  }

  /** The lower end of any atom but the first. */
  double low(int atom) {
    return values[(atom - 1) / 2];
  }

  /** The upper end of any atom but the last. */
  double high(int atom) {
    return values[atom / 2];
  }

  long bytes() {
    return 8L * values.length;
  }
}
