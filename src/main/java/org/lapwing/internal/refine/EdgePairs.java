package org.lapwing.internal.refine;

/** Walks the edge trees of two figures together. Holds scratch space: one for each thread. */
final class EdgePairs {
  /** Takes an edge of each figure, and returns true to stop. */
  @FunctionalInterface
  interface Visitor {
    boolean visit(int a0, int a1, int b0, int b1);
  }

  private final Leaf first = new Leaf();
  private final Leaf second = new Leaf();

  /** Visits the pairs of edges whose boxes meet. Returns whether the visitor stopped. */
  boolean any(Figure a, Figure b, Visitor visitor) {
    return any(a, 1, b, 1, visitor);
  }

  private boolean any(Figure a, int u, Figure b, int v, Visitor visitor) {
    if (a.misses(u, b.left(v), b.bottom(v), b.right(v), b.top(v))) {
      return false;
    }
    if (!a.isLeaf(u) && (b.isLeaf(v) || size(a, u) >= size(b, v))) {
      return any(a, 2 * u, b, v, visitor) || any(a, 2 * u + 1, b, v, visitor);
    }
    if (!b.isLeaf(v)) {
      return any(a, u, b, 2 * v, visitor) || any(a, u, b, 2 * v + 1, visitor);
    }
    if (first.gather(a, u, b, v) == 0) {
      return false;
    }
    second.gather(b, v, a, u);
    double[] others = second.boxes;
    for (int i = 0; i < first.count; i++) {
      double left = first.boxes[4 * i];
      double bottom = first.boxes[4 * i + 1];
      double right = first.boxes[4 * i + 2];
      double top = first.boxes[4 * i + 3];
      for (int j = 0; j < second.count; j++) {
        if (others[4 * j] <= right
            && others[4 * j + 2] >= left
            && others[4 * j + 1] <= top
            && others[4 * j + 3] >= bottom
            && visitor.visit(first.from[i], first.to[i], second.from[j], second.to[j])) {
          return true;
        }
      }
    }
    return false;
  }

  private static double size(Figure figure, int node) {
    return figure.right(node) - figure.left(node) + figure.top(node) - figure.bottom(node);
  }

  /** The edges of one leaf that reach the other leaf's box. */
  private static final class Leaf implements Figure.EdgeVisitor {
    final int[] from = new int[Figure.MAX_LEAF];
    final int[] to = new int[Figure.MAX_LEAF];
    final double[] boxes = new double[4 * Figure.MAX_LEAF];
    int count;
    private double[] xy = boxes;

    int gather(Figure figure, int leaf, Figure other, int node) {
      count = 0;
      xy = figure.xy;
      figure.anyEdge(
          leaf, other.left(node), other.bottom(node), other.right(node), other.top(node), this);
      return count;
    }

    @Override
    public boolean visit(int start, int end) {
      from[count] = start;
      to[count] = end;
      for (int axis = 0; axis < 2; axis++) {
        double one = xy[2 * start + axis];
        double other = xy[2 * end + axis];
        boxes[4 * count + axis] = one < other ? one : other;
        boxes[4 * count + 2 + axis] = one < other ? other : one;
      }
      count++;
      return false;
    }
  }
}
