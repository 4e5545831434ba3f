package org.lapwing.internal.refine;

import static org.lapwing.internal.refine.Segments.max;
import static org.lapwing.internal.refine.Segments.min;

import org.locationtech.jts.geom.Envelope;

/**
 * Finds the pairs of edges that may share a point, by walking two edge trees together. Each pair
 * comes once, and its boxes meet. Holds scratch space: one for each thread, and no visitor may use
 * it.
 *
 * <p>Boxes cannot tell the long teeth of a slanting comb apart. A walk that has taken many more
 * steps than there are edges therefore leaves the rest to {@link Tangle}.
 */
final class EdgePairs {
  static final Envelope EVERYWHERE =
      new Envelope(-Double.MAX_VALUE, Double.MAX_VALUE, -Double.MAX_VALUE, Double.MAX_VALUE);

  private static final int STEPS_PER_VERTEX = 32;
  private static final int LEAST_STEPS = 1 << 14;

  /** Takes an edge of each figure, and returns true to stop. */
  @FunctionalInterface
  interface Visitor {
    boolean visit(int a0, int a1, int b0, int b1);
  }

  private final Leaf first = new Leaf();
  private final Leaf second = new Leaf();
  private Envelope window = EVERYWHERE;
  private boolean withinOne;
  private long steps;
  private long lastStep;

  /** Returns whether the visitor stopped. */
  boolean any(Figure a, Figure b, Visitor visitor) {
    return any(a, b, EVERYWHERE, visitor);
  }

  /** Only edges whose boxes meet the window. */
  boolean any(Figure a, Figure b, Envelope within, Visitor visitor) {
    begin(a, b, within, false);
    return walk(a, Figure.ROOT, b, Figure.ROOT, visitor);
  }

  /** Pairs of different edges of one figure, the earlier one first. */
  boolean anyWithin(Figure figure, Envelope within, Visitor visitor) {
    begin(figure, figure, within, true);
    return walk(figure, Figure.ROOT, figure, Figure.ROOT, visitor);
  }

  /** The pairs of nodes and of edges that all walks so far have looked at. */
  long steps() {
    return steps;
  }

  private void begin(Figure a, Figure b, Envelope within, boolean one) {
    window = within;
    withinOne = one;
    lastStep = steps + LEAST_STEPS + STEPS_PER_VERTEX * ((long) a.vertexCount() + b.vertexCount());
  }

  private boolean walk(Figure a, int u, Figure b, int v, Visitor visitor) {
    steps++;
    double left = max(max(a.left(u), b.left(v)), window.getMinX());
    double right = min(min(a.right(u), b.right(v)), window.getMaxX());
    double bottom = max(max(a.bottom(u), b.bottom(v)), window.getMinY());
    double top = min(min(a.top(u), b.top(v)), window.getMaxY());
    if (left > right || bottom > top) {
      return false;
    }
    boolean itself = withinOne && u == v;
    if (a.isLeaf(u) && b.isLeaf(v)) {
      return first.gather(a, u, left, bottom, right, top)
          && (itself || second.gather(b, v, left, bottom, right, top))
          && pair(itself, visitor);
    }
    if (steps > lastStep) {
      Tangle tangle =
          new Tangle(
              a, b, (a0, a1, b0, b1) -> (!itself || a0 < b0) && visit(visitor, a0, a1, b0, b1));
      boolean stopped = tangle.any(u, v, new Envelope(left, right, bottom, top));
      steps += tangle.steps();
      return stopped;
    }
    if (itself) {
      int other = a.secondChild(u);
      return walk(a, u + 1, a, u + 1, visitor)
          || walk(a, other, a, other, visitor)
          || walk(a, u + 1, a, other, visitor);
    }
    if (!a.isLeaf(u) && (b.isLeaf(v) || size(a, u) >= size(b, v))) {
      return walk(a, u + 1, b, v, visitor) || walk(a, a.secondChild(u), b, v, visitor);
    }
    return walk(a, u, b, v + 1, visitor) || walk(a, u, b, b.secondChild(v), visitor);
  }

  private boolean pair(boolean itself, Visitor visitor) {
    Leaf other = itself ? first : second;
    double[] boxes = other.boxes;
    steps += (long) first.count * other.count;
    for (int i = 0; i < first.count; i++) {
      double left = first.boxes[4 * i];
      double bottom = first.boxes[4 * i + 1];
      double right = first.boxes[4 * i + 2];
      double top = first.boxes[4 * i + 3];
      for (int j = itself ? i + 1 : 0; j < other.count; j++) {
        if (boxesMeet(boxes, j, left, bottom, right, top)) {
          int a0 = first.from[i];
          int b0 = other.from[j];
          if (visit(visitor, a0, a0 + first.stride, b0, b0 + other.stride)) {
            return true;
          }
        }
      }
    }
    return false;
  }

  /** One branch, where four would each be a toss of a coin. */
  @SuppressWarnings("ShortCircuitBoolean")
  private static boolean boxesMeet(
      double[] boxes, int box, double left, double bottom, double right, double top) {
    int at = 4 * box;
    return boxes[at] <= right
        & boxes[at + 1] <= top
        & boxes[at + 2] >= left
        & boxes[at + 3] >= bottom;
  }

  private boolean visit(Visitor visitor, int a0, int a1, int b0, int b1) {
    return (withinOne && b0 < a0) ? visitor.visit(b0, b1, a0, a1) : visitor.visit(a0, a1, b0, b1);
  }

  private static double size(Figure figure, int node) {
    return figure.right(node) - figure.left(node) + figure.top(node) - figure.bottom(node);
  }

  /** The edges of one leaf that reach a box. */
  private static final class Leaf {
    final int[] from = new int[Figure.MAX_LEAF];
    final double[] boxes = new double[4 * Figure.MAX_LEAF];
    int count;

    /** 0 for a point, else 1. */
    int stride;

    boolean gather(Figure figure, int leaf, double left, double bottom, double right, double top) {
      double[] xy = figure.coordinates();
      int start = figure.firstVertex(leaf);
      int last = figure.lastVertex(leaf);
      int step = start == last ? 0 : 1;
      int found = 0;
      for (int vertex = start; vertex <= last - step; vertex++) {
        double x0 = xy[2 * vertex];
        double y0 = xy[2 * vertex + 1];
        double x1 = xy[2 * (vertex + step)];
        double y1 = xy[2 * (vertex + step) + 1];
        if ((x0 < left && x1 < left)
            || (x0 > right && x1 > right)
            || (y0 < bottom && y1 < bottom)
            || (y0 > top && y1 > top)) {
          continue;
        }
        boxes[4 * found] = Math.min(x0, x1);
        boxes[4 * found + 1] = Math.min(y0, y1);
        boxes[4 * found + 2] = Math.max(x0, x1);
        boxes[4 * found + 3] = Math.max(y0, y1);
        from[found++] = vertex;
      }
      stride = step;
      count = found;
      return found > 0;
    }
  }
}
