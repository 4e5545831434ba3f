package org.lapwing.internal.index.colour;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.lapwing.internal.index.core.Bisect;
import org.lapwing.internal.index.core.KeyOrder;
import org.lapwing.internal.index.core.Steps;

/**
 * Counts the points in a three-sided range, under insertions. It keeps {@link CountingTree}s of
 * doubling sizes (Bentley and Saxe, 1980). O(n) space, O(log² n) per query, and O(log² n) amortised
 * per insertion.
 */
final class GrowingCounter {
  private static final int LOOSE = 64;

  private final List<Block> blocks = new ArrayList<>();
  private final double[] looseX = new double[LOOSE];
  private final double[] looseY = new double[LOOSE];
  private int size;

  void add(double x, double y) {
    looseX[size % LOOSE] = x;
    looseY[size % LOOSE] = y;
    if (++size % LOOSE == 0) {
      double[] xs = looseX;
      double[] ys = looseY;
      while (!blocks.isEmpty() && blocks.get(blocks.size() - 1).xs.length <= xs.length) {
        Block last = blocks.remove(blocks.size() - 1);
        xs = DoubleStream.concat(Arrays.stream(last.xs), Arrays.stream(xs)).toArray();
        ys = DoubleStream.concat(last.ysByX(), Arrays.stream(ys)).toArray();
      }
      blocks.add(new Block(xs, ys));
    }
  }

  /** The points with x in a closed range, and y at most the top. */
  int count(double left, double right, double top, Steps steps) {
    int count = 0;
    steps.add(size % LOOSE);
    for (int i = 0; i < size % LOOSE; i++) {
      count += looseX[i] >= left && looseX[i] <= right && looseY[i] <= top ? 1 : 0;
    }
    for (Block block : blocks) {
      count += block.count(left, right, top, steps);
    }
    return count;
  }

  int size() {
    return size;
  }

  long bytes() {
    return 20L * size + blocks.stream().mapToLong(block -> block.tree.bytes()).sum();
  }

  private static final class Block {
    /** The x and the y values, each sorted on its own. */
    final double[] xs;

    final double[] ys;

    /** For each point in the order of x, the rank of its y. */
    final int[] ranks;

    final CountingTree tree;

    Block(double[] x, double[] y) {
      int[] byX = KeyOrder.of(x.length, i -> x[i]);
      int[] byY = KeyOrder.of(x.length, position -> y[byX[position]]);
      xs = Arrays.stream(byX).mapToDouble(i -> x[i]).toArray();
      ys = Arrays.stream(byY).mapToDouble(position -> y[byX[position]]).toArray();
      ranks = new int[x.length];
      for (int rank = 0; rank < ranks.length; rank++) {
        ranks[byY[rank]] = rank;
      }
      tree = new CountingTree(ranks);
    }

    DoubleStream ysByX() {
      return Arrays.stream(ranks).mapToDouble(rank -> ys[rank]);
    }

    int count(double left, double right, double top, Steps steps) {
      return tree.countBelow(
          Bisect.first(0, xs.length, i -> xs[i] >= left, steps),
          Bisect.first(0, xs.length, i -> xs[i] > right, steps),
          Bisect.first(0, ys.length, i -> ys[i] > top, steps),
          steps);
    }
  }
}
