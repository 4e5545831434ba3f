package org.lapwing.internal.spark;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;

/**
 * Cuts the plane into tiles of about equal weight: the leaves of a k-d tree over a sample. A tile
 * holds its west and south edges, so every point lies in exactly one. Immutable.
 *
 * @param first the number of this node's first tile
 * @param count how many tiles it has
 * @param axis 0 if it is cut at an x, and 1 at a y
 */
record Tiling(
    int first, int count, int axis, double cut, @Nullable Tiling low, @Nullable Tiling high)
    implements Serializable {
  /** A sample is the least x and y of a box, the greatest, and the weight that it stands for. */
  static final int WEIGHT = 4;

  /**
   * No cut is made that would copy more than this share of a tile, as one through a stack would.
   */
  private static final double MOST_COPIED = 1.0 / 3;

  /** Nor is one that leaves more than this share on one side. */
  private static final double MOST_KEPT = 0.9;

  private static final double FAR = 1e100;

  /** Reorders the sample. */
  static Tiling of(List<double[]> sample, double tileWeight) {
    return of(sample, tileWeight, 0);
  }

  private static Tiling of(List<double[]> sample, double tileWeight, int first) {
    double total = weight(sample);
    double tiles = Math.rint(total / tileWeight);
    int longer = spread(sample, 0) >= spread(sample, 1) ? 0 : 1;
    for (int axis : tiles < 2 ? new int[0] : new int[] {longer, 1 - longer}) {
      double cut = quantile(sample, axis, total * Math.floor(tiles / 2) / tiles);
      List<double[]> below = new ArrayList<>(sample);
      List<double[]> above = new ArrayList<>(sample);
      below.removeIf(box -> box[axis] >= cut);
      above.removeIf(box -> box[axis + 2] < cut);
      if (weight(below) + weight(above) <= (1 + MOST_COPIED) * total
          && Math.max(weight(below), weight(above)) <= MOST_KEPT * total) {
        Tiling low = of(below, tileWeight, first);
        Tiling high = of(above, tileWeight, first + low.count);
        return new Tiling(first, low.count + high.count, axis, cut, low, high);
      }
    }
    return new Tiling(first, 1, 0, 0, null, null);
  }

  private static double weight(List<double[]> sample) {
    return sample.stream().mapToDouble(box -> box[WEIGHT]).sum();
  }

  private static double centre(double[] box, int axis) {
    return (Math.max(-FAR, box[axis]) + Math.min(FAR, box[axis + 2])) / 2;
  }

  private static double spread(List<double[]> sample, int axis) {
    DoubleSummaryStatistics centres =
        sample.stream().mapToDouble(box -> centre(box, axis)).summaryStatistics();
    return centres.getMax() - centres.getMin();
  }

  /** The place between two centres before which this much weight lies. */
  private static double quantile(List<double[]> sample, int axis, double weight) {
    sample.sort(Comparator.comparingDouble(box -> centre(box, axis)));
    int last = 0;
    for (double sum = sample.get(0)[WEIGHT]; sum < weight; sum += sample.get(last)[WEIGHT]) {
      last++;
    }
    return (centre(sample.get(last), axis)
            + centre(sample.get(Math.min(last + 1, sample.size() - 1)), axis))
        / 2;
  }

  /** Adds the tiles that a closed box meets. */
  void meeting(Envelope box, Collection<Integer> tiles) {
    if (low == null || high == null) {
      tiles.add(first);
      return;
    }
    if ((axis == 0 ? box.getMinX() : box.getMinY()) < cut) {
      low.meeting(box, tiles);
    }
    if ((axis == 0 ? box.getMaxX() : box.getMaxY()) >= cut) {
      high.meeting(box, tiles);
    }
  }

  /**
   * The one tile that reports a pair of features with these boxes, or -1 if they lie apart. It is
   * the first that holds the south-west corner of what two of the boxes share, so both features are
   * in it.
   */
  int owner(List<Envelope> ofOne, List<Envelope> ofOther) {
    int owner = -1;
    for (Envelope one : ofOne) {
      for (Envelope other : ofOther) {
        if (one.intersects(other)) {
          int tile =
              at(
                  Math.max(one.getMinX(), other.getMinX()),
                  Math.max(one.getMinY(), other.getMinY()));
          owner = owner < 0 ? tile : Math.min(owner, tile);
        }
      }
    }
    return owner;
  }

  private int at(double x, double y) {
    return low == null || high == null ? first : ((axis == 0 ? x : y) < cut ? low : high).at(x, y);
  }
}
