package org.lapwing.internal.geom.predicate;

import org.lapwing.internal.geom.ValidGeometry;
import org.locationtech.jts.geom.Envelope;

/**
 * Finds the pairs of edges that may share a point, by walking two edge trees together. Each pair
 * comes once, and its boxes meet. Holds scratch space: one for each thread, and no visitor may use
 * it.
 *
 * <p>Boxes cannot tell the long teeth of a slanting comb apart. A walk that has taken many more
 * steps than there are edges therefore leaves the rest to {@link BspEdgeIntersector}.
 */
public final class EdgePairs {
  public static final Envelope EVERYWHERE =
      new Envelope(-Double.MAX_VALUE, Double.MAX_VALUE, -Double.MAX_VALUE, Double.MAX_VALUE);

  private static final int STEPS_PER_VERTEX = 32;
  private static final int LEAST_STEPS = 1 << 14;

  /** Takes an edge of each figure, and returns true to stop. */
  @FunctionalInterface
  public interface Visitor {
    boolean visit(int a0, int a1, int b0, int b1);
  }

  private final Leaf first = new Leaf();
  private final Leaf second = new Leaf();
  private boolean withinOne;
  private long steps;
  private long lastStep;

  /** Returns whether the visitor stopped. */
  public boolean any(ValidGeometry a, ValidGeometry b, Visitor visitor) {
    return any(a, b, EVERYWHERE, false, visitor);
  }

  /** Only edges whose boxes meet the window. */
  public boolean any(ValidGeometry a, ValidGeometry b, Envelope window, Visitor visitor) {
    return any(a, b, window, false, visitor);
  }

  /** Pairs of different edges of one figure, the earlier one first. */
  public boolean anyWithin(ValidGeometry figure, Envelope window, Visitor visitor) {
    return any(figure, figure, window, true, visitor);
  }

  /** The pairs of nodes and of edges that all walks so far have looked at. */
  public long steps() {
    return steps;
  }

  private boolean any(
      ValidGeometry a, ValidGeometry b, Envelope window, boolean one, Visitor visitor) {
    withinOne = one;
    lastStep = steps + LEAST_STEPS + STEPS_PER_VERTEX * ((long) a.vertexCount() + b.vertexCount());
    return narrow(
        a,
        ValidGeometry.ROOT,
        b,
        ValidGeometry.ROOT,
        window.getMinX(),
        window.getMinY(),
        window.getMaxX(),
        window.getMaxY(),
        visitor);
  }

  /** The box is what the two nodes and the window have in common, and is not empty. */
  private boolean walk(
      ValidGeometry a,
      int u,
      ValidGeometry b,
      int v,
      double left,
      double bottom,
      double right,
      double top,
      Visitor visitor) {
    steps++;
    boolean itself = withinOne && u == v;
    boolean leafOfA = a.isLeaf(u);
    boolean leafOfB = b.isLeaf(v);
    if (leafOfA && leafOfB) {
      return first.gather(a, u, left, bottom, right, top)
          && (itself || second.gather(b, v, left, bottom, right, top))
          && pair(itself, visitor);
    }
    if (steps > lastStep) {
      return untangle(a, u, b, v, new Envelope(left, right, bottom, top), visitor);
    }
    if (itself) {
      int other = a.secondChild(u);
      return narrow(a, u + 1, a, u + 1, left, bottom, right, top, visitor)
          || narrow(a, other, a, other, left, bottom, right, top, visitor)
          || narrow(a, u + 1, a, other, left, bottom, right, top, visitor);
    }
    boolean splitsA = !leafOfA && (leafOfB || size(a, u) >= size(b, v));
    double[] boxes = splitsA ? a.nodeBoxes() : b.nodeBoxes();
    int child = splitsA ? u + 1 : v + 1;
    for (int i = 0; i < 2; i++) {
      if (boxesMeet(boxes, child, left, bottom, right, top)
          && walk(
              a,
              splitsA ? child : u,
              b,
              splitsA ? v : child,
              Math.max(left, boxes[4 * child]),
              Math.max(bottom, boxes[4 * child + 1]),
              Math.min(right, boxes[4 * child + 2]),
              Math.min(top, boxes[4 * child + 3]),
              visitor)) {
        return true;
      }
      child = splitsA ? a.secondChild(u) : b.secondChild(v);
    }
    return false;
  }

  /** Walks on within the part of the box that both nodes have, if there is any. */
  private boolean narrow(
      ValidGeometry a,
      int u,
      ValidGeometry b,
      int v,
      double left,
      double bottom,
      double right,
      double top,
      Visitor visitor) {
    double west = Math.max(left, Math.max(a.left(u), b.left(v)));
    double south = Math.max(bottom, Math.max(a.bottom(u), b.bottom(v)));
    double east = Math.min(right, Math.min(a.right(u), b.right(v)));
    double north = Math.min(top, Math.min(a.top(u), b.top(v)));
    return west <= east && south <= north && walk(a, u, b, v, west, south, east, north, visitor);
  }

  private boolean untangle(
      ValidGeometry a, int u, ValidGeometry b, int v, Envelope box, Visitor visitor) {
    boolean itself = withinOne && u == v;
    BspEdgeIntersector tangle =
        new BspEdgeIntersector(
            a, b, (a0, a1, b0, b1) -> (!itself || a0 < b0) && visit(visitor, a0, a1, b0, b1));
    boolean stopped = tangle.any(u, v, box);
    steps += tangle.steps();
    return stopped;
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

  private static double size(ValidGeometry figure, int node) {
    return figure.right(node) - figure.left(node) + figure.top(node) - figure.bottom(node);
  }

  /** The edges of one leaf that reach a box. */
  private static final class Leaf {
    final int[] from = new int[ValidGeometry.MAX_LEAF];
    final double[] boxes = new double[4 * ValidGeometry.MAX_LEAF];
    int count;

    /** 0 for a point, else 1. */
    int stride;

    boolean gather(
        ValidGeometry figure, int leaf, double left, double bottom, double right, double top) {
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
