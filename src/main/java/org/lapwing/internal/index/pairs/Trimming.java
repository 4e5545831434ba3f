package org.lapwing.internal.index.pairs;

import java.util.Arrays;
import org.lapwing.internal.index.core.Boxes;
import org.lapwing.internal.index.core.KeyOrder;
import org.lapwing.internal.index.core.Pairing;

/**
 * Shrinks each rectangle to the bounding box of its intersections with its partners, and drops
 * those that have none. No intersection changes. It sweeps twice for each side, in O(n log n)
 * however many pairs there are.
 */
final class Trimming {
  private final Pairing pairing;
  private final double[] bounds;
  private final double[][] reach;

  /** On the axis that is not being trimmed, each box's range among the distinct low ends. */
  private final int[] from;

  private final int[] to;
  private int[] kept;

  /**
   * The rectangles that have a partner, renumbered in their old order.
   *
   * @param ids their original numbers
   * @param reach for each axis and box, the highest end among the partners that start before the
   *     box; less than the box's low end if there are none
   */
  record Result(int[] ids, Boxes boxes, Pairing pairing, double[][] reach) {}

  private Trimming(Boxes boxes, Pairing pairing) {
    int count = boxes.size();
    this.pairing = pairing;
    bounds = boxes.bounds().clone();
    reach = new double[2][];
    from = new int[count];
    to = new int[count];
    kept = boxes.ids();
  }

  static Result of(Boxes boxes, Pairing pairing) {
    return new Trimming(boxes, pairing).run();
  }

  private Result run() {
    for (int axis = 0; axis < 2; axis++) {
      int positions = place(1 - axis);
      RangeMax[] passed = new RangeMax[pairing.layers()];
      Arrays.setAll(passed, layer -> new RangeMax(positions));
      reach[axis] = trim(axis, axis + 2, 1, passed);
      trim(axis + 2, axis, -1, passed);
    }
    double[][] keptReach = new double[2][];
    Arrays.setAll(
        keptReach, axis -> Arrays.stream(kept).mapToDouble(b -> reach[axis][b]).toArray());
    return new Result(kept, new Boxes(2, bounds).select(kept), pairing.among(kept), keptReach);
  }

  /** Fills {@link #from} and {@link #to}, and returns the number of positions. */
  private int place(int axis) {
    double[] lows = new double[kept.length];
    int count = 0;
    for (int box : KeyOrder.of(kept, b -> bounds[4 * b + axis])) {
      if (count == 0 || lows[count - 1] < bounds[4 * box + axis]) {
        lows[count++] = bounds[4 * box + axis];
      }
      from[box] = count - 1;
    }
    for (int box : kept) {
      int found = Arrays.binarySearch(lows, from[box], count, bounds[4 * box + axis + 2]);
      to[box] = found >= 0 ? found + 1 : -found - 1;
    }
    return count;
  }

  /**
   * Moves one side of each box in to its first partner, and returns the reaches. The sign is -1 for
   * a high side, which mirrors the sweep.
   */
  private double[] trim(int side, int opposite, int sign, RangeMax[] passed) {
    int[] order = KeyOrder.of(kept, box -> sign * bounds[4 * box + side]);
    double[] earlier = new double[from.length];
    Arrays.stream(passed).forEach(RangeMax::clear);
    for (int box : order) {
      earlier[box] = passed[pairing.partnerLayer(box)].max(from[box], to[box]);
      passed[pairing.layerOf(box)].add(from[box], to[box], sign * bounds[4 * box + opposite]);
    }
    boolean[] alone = new boolean[from.length];
    Arrays.stream(passed).forEach(RangeMax::clear);
    for (int i = order.length - 1; i >= 0; i--) {
      int box = order[i];
      double start = sign * bounds[4 * box + side];
      if (earlier[box] < start) {
        double next = -passed[pairing.partnerLayer(box)].max(from[box], to[box]);
        alone[box] = next > sign * bounds[4 * box + opposite];
        bounds[4 * box + side] = sign * next + 0.0;
      }
      passed[pairing.layerOf(box)].add(from[box], to[box], -start);
    }
    kept = Arrays.stream(kept).filter(box -> !alone[box]).toArray();
    return earlier;
  }
}
