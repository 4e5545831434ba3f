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
    return nest(points, ids, 1, new int[2], leafSize);
  }

  /**
   * The index for 3D boxes (Theorem 1.7). All points are known at the start, so only the quadrants
   * need to be persistent, and not the split trees. With path copying it takes O(n log⁴ n) space.
   */
  static ColourIndex boxes(Items points, int[] ids, int leafSize) {
    return nest(points, ids, 2, new int[3], leafSize);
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

  /** Nests split trees from this axis down to x. {@code taken} has the later axes' signs. */
  private static SplitTree nest(Items points, int[] ids, int axis, int[] taken, int leafSize) {
    SplitTree.Sides sides =
        (side, sign) -> {
          int[] signs = taken.clone();
          signs[axis] = sign;
          if (axis > 0) {
            return nest(points, side, axis - 1, signs, leafSize);
          }
          return signs.length == 2
              ? new QuadrantIndex(points, side, signs[0], signs[1])
              : QuadrantIndex.persistent(points, side, signs[0], signs[1], signs[2]);
        };
    return new SplitTree(points, ids, axis, leafSize, sides);
  }
}
