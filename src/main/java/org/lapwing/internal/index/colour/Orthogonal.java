package org.lapwing.internal.index.colour;

import java.util.function.DoubleUnaryOperator;

/**
 * The indexes of points for windows that are made of {@link QuadrantIndex}es, by a {@link
 * SplitTree} for each axis. A query asks two quadrants for each axis over again: four or eight.
 */
final class Orthogonal {
  private Orthogonal() {}

  /** Lemma 1.3: rectangles. O(n log² n) space, O(log³ n) amortised an insertion. */
  static GrowingIndex rectangles(Items points, int[] ids, int leafSize) {
    return quadrants(
        points,
        ids,
        leafSize,
        (some, signX, signY) -> new QuadrantIndex(points, some, signX, signY));
  }

  /**
   * Theorem 1.7: boxes in three dimensions. All points are known at the start, so the split trees
   * need no versions, and only the quadrants keep theirs. Path copying makes that O(n log⁴ n)
   * space.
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
