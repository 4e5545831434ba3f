package org.lapwing.internal.index.pairs;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.lapwing.internal.index.core.Bisect;
import org.lapwing.internal.index.core.Boxes;
import org.lapwing.internal.index.core.KeyOrder;
import org.lapwing.internal.index.core.PrioritySearchTree;
import org.lapwing.internal.index.core.Steps;

/**
 * An interval tree of pieces of rectangles. A piece is a part of its rectangle's range on one axis,
 * and each node sorts its pieces on the other axis. A query finds the pieces that hold a value on
 * the first axis, and meet one of several ranges on the other. Immutable.
 *
 * <p>O(n) space. Each range costs O(log² n + k) if it is the only one, or if the pieces are
 * disjoint. Otherwise the query may also look once at each piece between the ranges.
 */
final class PieceTree {
  private final Boxes boxes;
  private final int across;

  /** The distinct low ends. They are the nodes: a binary search among them walks down the tree. */
  private final double[] centres;

  private final int[] starts;
  private final int[] ids;

  /** The running maximum of the high ends on the other axis, within each node's list. */
  private final double[] highest;

  private final PrioritySearchTree byLow;
  private final PrioritySearchTree byHigh;

  /** Indexes the piece from low to high of each of the given boxes, unless it is empty. */
  PieceTree(Boxes boxes, int[] all, int axis, IntToDoubleFunction low, IntToDoubleFunction high) {
    this.boxes = boxes;
    across = 1 - axis;
    int[] pieces =
        Arrays.stream(all).filter(id -> low.applyAsDouble(id) <= high.applyAsDouble(id)).toArray();
    double[] lows = Arrays.stream(pieces).mapToDouble(low).sorted().toArray();
    centres =
        IntStream.range(0, lows.length)
            .filter(i -> i == 0 || lows[i - 1] < lows[i])
            .mapToDouble(i -> lows[i])
            .toArray();
    int[] nodeOf = new int[boxes.size()];
    starts = new int[centres.length + 1];
    for (int id : pieces) {
      nodeOf[id] = firstCentreWithin(low.applyAsDouble(id), high.applyAsDouble(id));
      starts[nodeOf[id] + 1]++;
    }
    Arrays.parallelPrefix(starts, Integer::sum);
    int[] sorted = new int[pieces.length];
    highest = new double[pieces.length];
    int[] next = starts.clone();
    for (int id : KeyOrder.of(pieces, piece -> boxes.low(piece, 1 - axis))) {
      int at = next[nodeOf[id]]++;
      double top = boxes.high(id, across);
      sorted[at] = id;
      highest[at] = at == starts[nodeOf[id]] ? top : Math.max(top, highest[at - 1]);
    }
    ids = sorted;
    byLow = new PrioritySearchTree(sorted.length, i -> -low.applyAsDouble(sorted[i]));
    byHigh = new PrioritySearchTree(sorted.length, i -> high.applyAsDouble(sorted[i]));
  }

  /**
   * Visits each box whose piece holds {@code at}, and which on the other axis starts at or above
   * the floor and meets a range. Returns false once the visitor does.
   *
   * @param ranges the low and high ends of disjoint ranges, ascending
   */
  boolean search(double at, double floor, double[] ranges, IntPredicate visitor, Steps steps) {
    int low = 0;
    int high = centres.length;
    while (low < high) {
      steps.add(1);
      int node = (low + high) >>> 1;
      boolean left = at < centres[node];
      int end = starts[node + 1];
      int next = Bisect.first(starts[node], end, i -> boxes.low(ids[i], across) >= floor, steps);
      for (int range = 0; range < ranges.length && next < end; range += 2) {
        double bottom = ranges[range];
        double top = ranges[range + 1];
        int first = Bisect.first(next, end, i -> highest[i] >= bottom, steps);
        next = Bisect.first(first, end, i -> boxes.low(ids[i], across) > top, steps);
        IntPredicate meeting = i -> boxes.high(ids[i], across) < bottom || visitor.test(ids[i]);
        if (!(left ? byLow : byHigh).search(first, next, left ? -at : at, meeting, steps)) {
          return false;
        }
      }
      low = left ? low : node + 1;
      high = left ? node : high;
    }
    return true;
  }

  long bytes() {
    return 12L * (centres.length + ids.length) + byLow.bytes() + byHigh.bytes();
  }

  private int firstCentreWithin(double from, double to) {
    int low = 0;
    int high = centres.length;
    while (true) {
      int node = (low + high) >>> 1;
      if (centres[node] < from) {
        low = node + 1;
      } else if (centres[node] > to) {
        high = node;
      } else {
        return node;
      }
    }
  }
}
