package org.lapwing.internal.index.core;

import java.util.SplittableRandom;
import java.util.concurrent.ForkJoinTask;

/**
 * Sorts boxes into the leaf order of a kd-tree that treats each box as a point with 2d coordinates:
 * its low and high ends. Every aligned run of 2^j boxes, from eight up, is one cell of that tree.
 * O(n log n) expected time.
 *
 * <p>The coordinates split the cells in turn, at a rank, so units and infinite ends do not matter.
 * An axis is skipped where all boxes of a cell share a value on it, because it cannot separate
 * them.
 */
public final class LeafOrder {
  private static final int CELL = 8;
  private static final int PARALLEL_SIZE = 1 << 14;

  private final Boxes boxes;
  private final int[] ids;

  private final Settled settled;
  private final double[] keys;

  /** Receives each run of positions once its order is final, while its boxes are still cached. */
  @FunctionalInterface
  interface Settled {
    void accept(int from, int to);
  }

  private LeafOrder(Boxes boxes, int[] ids, Settled settled) {
    this.settled = settled;
    this.boxes = boxes;
    this.ids = ids;

    this.keys = new double[ids.length];
  }

  /** A copy of the ids in this order. */
  public static int[] of(Boxes boxes, int[] ids) {
    int[] order = ids.clone();
    arrange(boxes, order, (from, to) -> {});
    return order;
  }

  /**
   * Reorders the ids in place. The result does not depend on the number of threads.
   *
   * @param settled is called for each position once, on any thread
   */
  static void arrange(Boxes boxes, int[] ids, Settled settled) {
    new LeafOrder(boxes, ids, settled).fork(0, ids.length, 0, new SplittableRandom(0));
  }

  private void fork(int from, int to, int turn, SplittableRandom random) {
    if (to - from < PARALLEL_SIZE) {
      split(from, to, turn, random);
      settled.accept(from, to);
      return;
    }
    int next = halve(from, to, turn, random);
    SplittableRandom other = random.split();
    ForkJoinTask.invokeAll(
        ForkJoinTask.adapt(() -> fork(from, middle(from, to), next, random)),
        ForkJoinTask.adapt(() -> fork(middle(from, to), to, next, other)));
  }

  private void split(int from, int to, int turn, SplittableRandom random) {
    if (to - from > CELL) {
      int next = halve(from, to, turn, random);
      split(from, middle(from, to), next, random);
      split(middle(from, to), to, next, random);
    }
  }

  /** Splits a cell at its middle, and returns the coordinate that should split its halves. */
  private int halve(int from, int to, int turn, SplittableRandom random) {
    int end = nextUsefulEnd(from, to, turn);
    loadKeys(from, to, end);
    select(from, to, middle(from, to), random);
    return end + 1;
  }

  private static int middle(int from, int to) {
    return from + Integer.highestOneBit(to - from - 1);
  }

  private int nextUsefulEnd(int from, int to, int turn) {
    int dimensions = boxes.dimensions();
    for (int end = turn; end < turn + dimensions; end++) {
      if (!sharePoint(from, to, end % dimensions)) {
        return end % (2 * dimensions);
      }
    }
    return turn % (2 * dimensions);
  }

  private boolean sharePoint(int from, int to, int axis) {
    double low = boxes.low(ids[to - 1], axis);
    double high = boxes.high(ids[to - 1], axis);
    for (int i = from; i < to && low <= high; i++) {
      low = Math.max(low, boxes.low(ids[i], axis));
      high = Math.min(high, boxes.high(ids[i], axis));
    }
    return low <= high;
  }

  /** Keys are kept finite, so that their differences are never NaN. */
  private void loadKeys(int from, int to, int end) {
    double[] bounds = boxes.bounds();
    int stride = 2 * boxes.dimensions();
    for (int i = from; i < to; i++) {
      double key = bounds[stride * ids[i] + end];
      keys[i] = Math.abs(key) > Double.MAX_VALUE ? Math.copySign(Double.MAX_VALUE, key) : key;
    }
  }

  /** Quickselect: afterwards no key before the middle exceeds one from the middle on. */
  private void select(int first, int last, int middle, SplittableRandom random) {
    int from = first;
    int to = last;
    while (from < middle && middle < to) {
      double a = keys[random.nextInt(from, to)];
      double b = keys[random.nextInt(from, to)];
      double c = keys[(from + to) >>> 1];
      double pivot = Math.max(Math.min(a, b), Math.min(Math.max(a, b), c));
      int smaller = partition(from, to, pivot);
      if (smaller >= middle) {
        to = smaller;
      } else if (smaller > from) {
        from = smaller;
      } else {
        from = partition(from, to, Math.nextUp(pivot));
      }
    }
  }

  /** Moves the keys below the limit to the front, without a branch, and returns where they end. */
  private int partition(int from, int to, double limit) {
    int store = from;
    for (int i = from; i < to; i++) {
      double key = keys[i];
      int id = ids[i];
      keys[i] = keys[store];
      ids[i] = ids[store];
      keys[store] = key;
      ids[store] = id;
      store += (int) (Double.doubleToRawLongBits(key - limit) >>> 63);
    }
    return store;
  }
}
