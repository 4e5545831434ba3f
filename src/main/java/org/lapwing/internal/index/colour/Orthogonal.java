package org.lapwing.internal.index.colour;

import java.util.function.DoubleUnaryOperator;

/**
 * Builds the colour indexes of points for rectangles and 3D boxes. Each nests one {@link SplitTree}
 * per axis over {@link QuadrantIndex}es. Each axis doubles the quadrants that a query searches, to
 * four in 2D and eight in 3D.
 */
final class Orthogonal {
  private Orthogonal() {}

  /** The index for rectangles (Lemma 1.3): O(n log² n) space, O(log³ n) amortised per insertion. */
  static GrowingIndex rectangles(Items points, int[] ids, int leafSize) {
    return quadrants(
        points,
        ids,
        leafSize,
        (some, signX, signY) -> new QuadrantIndex(points, some, signX, signY));
  }

  /**
   * The index for 3D boxes (Theorem 1.7). All points are known at the start, so only the quadrants
   * need to be persistent, and not the split trees. With path copying it takes O(n log⁴ n) space.
   */
  static ColourIndex boxes(Items points, int[] ids, int leafSize) {
    return new SplitTree(
        points,
        ids,
        2,
        leafSize,
        (slab, signZ) ->
            quadrants(
                points,
                slab,
                leafSize,
                (some, signX, signY) ->
                    QuadrantIndex.persistent(points, some, signX, signY, signZ)));
  }

  static double rectangleBytes(double points, int colours, int leafSize) {
    return nested(2, points, leafSize, n -> QuadrantIndex.estimatedBytes(n, colours));
  }

  static double boxBytes(double points, int colours, int leafSize) {
    return nested(3, points, leafSize, n -> QuadrantIndex.estimatedPersistentBytes(n, colours));
  }

  /** The size of split trees nested on this many axes, given that of the innermost index. */
  private static double nested(int axes, double points, int leafSize, DoubleUnaryOperator inner) {
    return axes == 0
        ? inner.applyAsDouble(points)
        : SplitTree.estimate(points, leafSize, n -> nested(axes - 1, n, leafSize, inner));
  }

  private static SplitTree quadrants(Items points, int[] ids, int leafSize, Quadrants quadrants) {
    return new SplitTree(
        points,
        ids,
        1,
        leafSize,
        (strip, signY) ->
            new SplitTree(
                points, strip, 0, leafSize, (some, signX) -> quadrants.build(some, signX, signY)));
  }

  private interface Quadrants {
    ColourIndex build(int[] ids, int signX, int signY);
  }
}
