package org.lapwing.internal.index.colour;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.lapwing.internal.index.core.ConvexHull;
import org.lapwing.internal.index.core.HalfPlane;
import org.lapwing.internal.index.core.Steps;

/**
 * Finds and counts the colours in a half-plane (Theorem 1.5). It is exact for lines and polygons
 * too, which meet a half-plane when one of their vertices does. Collinear and repeated points are
 * valid.
 *
 * <p>Only the lower and upper chains of each colour's convex hull are kept. Each corner is its
 * colour's deepest point for one interval of directions. A segment tree holds those intervals, so
 * the path from a direction's leaf to the root holds exactly one corner of each colour.
 *
 * <p>O(h log h) space for h corners. Reporting uses convex layers, and takes O(log² h + i log h).
 * Counting uses a {@link BoxForest} in place of Matoušek's structure, and takes O(√C log h) on
 * evenly spread corners.
 */
final class PlaneEnvelopes implements ColourIndex {
  private final ChainTree lower;
  private final ChainTree upper;

  PlaneEnvelopes(ColouredSet items, int[] ids) {
    Groups groups = new Groups(ids, items::colour);
    List<double[][]> hulls =
        IntStream.range(0, groups.count())
            .parallel()
            .mapToObj(group -> chains(items.vertices(groups.members(group))))
            .toList();
    lower = new ChainTree(groups, hulls.stream().map(hull -> hull[0]).toList());
    upper = new ChainTree(groups, hulls.stream().map(hull -> hull[1]).toList());
  }

  /** Estimates the build's peak heap, for random points. */
  static double estimatedBytes(double points, int colours) {
    double present = Math.min(points, colours);
    double corners = Math.min(points, 2.7 * colours * Math.log1p(points / colours)) + 2 * present;
    return 600 + corners * (40 + (present < 8 * ChainTree.FEW ? 6 : 50) * Math.log1p(present));
  }

  @Override
  public void colours(ColourRange range, BitSet found, Steps steps) {
    HalfPlane half = range.half().plane();
    facing(half).colours(half, found, steps);
  }

  @Override
  public int count(ColourRange range, Steps steps) {
    return facing(range.half().plane()).count(range.half(), steps);
  }

  @Override
  public long bytes() {
    return lower.bytes() + upper.bytes();
  }

  private ChainTree facing(HalfPlane half) {
    return half.rise(0, 0, 0, 1) > 0 ? upper : lower;
  }

  /** The lower and the upper chain of the points' hull, each anticlockwise. */
  private static double[][] chains(double[] xy) {
    ConvexHull hull = ConvexHull.of(xy, IntStream.range(0, xy.length / 2).toArray());
    int[] corners = hull.ring();
    double[] ring = new double[2 * corners.length + (corners.length > 1 ? 2 : 0)];
    Arrays.setAll(ring, i -> xy[2 * corners[i / 2 % corners.length] + i % 2]);
    return new double[][] {
      Arrays.copyOf(ring, 2 * hull.turn() + 2),
      Arrays.copyOfRange(ring, 2 * hull.turn(), ring.length)
    };
  }
}
