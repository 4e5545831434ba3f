package org.lapwing.internal.index.pairs;

import org.lapwing.internal.index.core.RangeTree;
import org.lapwing.internal.index.core.RankSpace;

/** Estimates the size of a {@link RangeTree} of boxes that are shaped like some sampled ones. */
final class TreeSize {
  private static final double SCANNED_BYTES = 8;
  private static final double SORTED_BYTES = 11;
  private static final double SLAB_BYTES = 14;
  private static final double LEVEL_BYTES = 1.5;

  /** By axis and level, the mean number of nodes that list a box as spanning them. */
  private final double[][] spanning;

  TreeSize(RankSpace space, int[] sample) {
    spanning = new double[space.boxes().dimensions()][Integer.SIZE];
    for (int axis = 0; axis < spanning.length; axis++) {
      for (int box : sample) {
        double ranks = space.highRank(box, axis) - space.lowRank(box, axis);
        for (int level = 0; level < Integer.SIZE; level++) {
          double nodesWide = Math.scalb(ranks / (2 * space.boxes().size()), level);
          spanning[axis][level] += Math.max(0, Math.min(1, nodesWide - 1)) / sample.length;
        }
      }
    }
  }

  /** The size for this many boxes, of which a share has the sampled widths. The rest are points. */
  double bytes(double count, int dimensions, double wideShare) {
    return count * bytesEach(count, 0, dimensions, wideShare);
  }

  private double bytesEach(double count, int axis, int dimensions, double wideShare) {
    if (count <= RangeTree.LEAF) {
      return SCANNED_BYTES;
    }
    if (axis == dimensions - 1) {
      return SORTED_BYTES;
    }
    int height = (int) Math.ceil(Math.log(count * (1 + wideShare) / RangeTree.LEAF) / Math.log(2));
    double bytes = (1 + wideShare) * (SLAB_BYTES + LEVEL_BYTES * height);
    for (int level = 1; level <= height; level++) {
      double starting = Math.scalb(count, -level);
      if ((height - level) % RangeTree.STRIDE == RangeTree.STRIDE - 1) {
        bytes += bytesEach(starting, axis + 1, dimensions, wideShare);
      }
      double share = wideShare * spanning[axis][Math.min(level, Integer.SIZE - 1)];
      if (share > 0) {
        bytes += share * bytesEach(share * starting, axis + 1, dimensions, wideShare);
      }
    }
    return bytes;
  }
}
