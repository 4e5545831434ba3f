package org.lapwing.internal.index.range;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.lapwing.internal.index.core.ConvexLayers;
import org.lapwing.internal.index.core.HalfPlane;
import org.lapwing.internal.index.core.Steps;

/**
 * A balanced tree over the points' order, with convex layers at each node (section 2 of the paper).
 *
 * <p>O(n log n) space, O(n log² n) to build. A run is covered by O(log n) nodes, so a query takes
 * O(log² n + k), plus O(log n) for each layer that it meets. The outermost layers are the paper's
 * hulls, so a search that stops at its first point takes O(log² n).
 */
final class LayerTree implements RunIndex {
  private final double[] xy;

  /** Node i of level j holds the i-th run of LEAF × 2^j points. A short last run has no node. */
  private final ConvexLayers[][] levels;

  LayerTree(double[] xy) {
    this.xy = xy;
    levels = new ConvexLayers[RunIndex.levels(xy.length / 2)][];
    for (int level = 0; level < levels.length; level++) {
      int length = LEAF << level;
      levels[level] =
          IntStream.range(0, xy.length / 2 / length)
              .parallel()
              .mapToObj(node -> layers(xy, node * length, length))
              .toArray(ConvexLayers[]::new);
    }
  }

  static ConvexLayers layers(double[] xy, int from, int length) {
    return ConvexLayers.of(xy, IntStream.range(from, from + length).toArray());
  }

  @Override
  public boolean search(int from, int to, HalfPlane half, IntPredicate visitor, Steps steps) {
    int first = (from + LEAF - 1) / LEAF;
    int end = to / LEAF;
    if (first >= end) {
      return RunIndex.scan(xy, from, to, half, visitor, steps);
    }
    boolean goOn =
        RunIndex.scan(xy, from, first * LEAF, half, visitor, steps)
            && RunIndex.scan(xy, end * LEAF, to, half, visitor, steps);
    for (int level = 0; goOn && first < end; level++, first = (first + 1) / 2, end /= 2) {
      goOn =
          (first % 2 == 0 || levels[level][first].search(half, visitor, steps))
              && (end % 2 == 0 || levels[level][end - 1].search(half, visitor, steps));
    }
    return goOn;
  }

  @Override
  public long bytes() {
    return 8L * xy.length + Arrays.stream(levels).mapToLong(ConvexLayers::bytes).sum();
  }
}
