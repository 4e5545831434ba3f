package org.lapwing.internal.geom.predicate;

import static org.lapwing.internal.geom.ValidGeometry.ROOT;

import org.lapwing.internal.geom.ValidGeometry;
import org.locationtech.jts.geom.Envelope;

/**
 * Finds the pairs of edges that may share a point, by walking two edge trees together. Each pair is
 * reported once, and its boxes meet. An instance holds scratch space, so it serves one thread, and
 * a visitor must not start another search on it.
 *
 * <p>Boxes cannot separate long slanting edges that lie close together. A walk that has taken many
 * more steps than there are edges therefore leaves the rest to {@link BspEdgeIntersector}.
 */
public final class EdgePairs {
  public static final Envelope EVERYWHERE =
      new Envelope(-Double.MAX_VALUE, Double.MAX_VALUE, -Double.MAX_VALUE, Double.MAX_VALUE);

  private static final int STEPS_PER_VERTEX = 32;
  private static final int LEAST_STEPS = 1 << 14;

  /** Takes an edge of each geometry, and returns true to stop. */
  @FunctionalInterface
  public interface Visitor {
    boolean visit(int a0, int a1, int b0, int b1);
  }

  private final Leaf first = new Leaf();
  private final Leaf second = new Leaf();
  private long steps;

  /** Visits pairs of an edge of a and an edge of b. Returns whether the visitor stopped. */
  public boolean any(ValidGeometry a, ValidGeometry b, Visitor visitor) {
    return any(a, b, EVERYWHERE, visitor);
  }

  /** The same, for the edges whose boxes meet a window. */
  public boolean any(ValidGeometry a, ValidGeometry b, Envelope window, Visitor visitor) {
    return new Walk(a, b, false, visitor).within(window);
  }

  /** Visits pairs of different edges of one geometry, the earlier edge first. */
  public boolean anyWithin(ValidGeometry geometry, Envelope window, Visitor visitor) {
    return new Walk(geometry, geometry, true, visitor).within(window);
  }

  /** How many pairs of nodes and of edges all searches so far have looked at. */
  public long steps() {
    return steps;
  }

  /** One search of two trees, or of one tree against itself. */
  private final class Walk {
    private final ValidGeometry a;
    private final ValidGeometry b;
    private final boolean withinOne;
    private final Visitor visitor;
    private final long lastStep;

    Walk(ValidGeometry a, ValidGeometry b, boolean withinOne, Visitor visitor) {
      this.a = a;
      this.b = b;
      this.withinOne = withinOne;
      this.visitor = visitor;
      lastStep =
          steps + LEAST_STEPS + STEPS_PER_VERTEX * ((long) a.vertexCount() + b.vertexCount());
    }

    boolean within(Envelope box) {
      return narrow(ROOT, ROOT, box.getMinX(), box.getMinY(), box.getMaxX(), box.getMaxY());
    }

    /** Cuts the box down to the part that node u of a and node v of b share, and walks on there. */
    private boolean narrow(int u, int v, double left, double bottom, double right, double top) {
      double west = Math.max(left, Math.max(a.left(u), b.left(v)));
      double south = Math.max(bottom, Math.max(a.bottom(u), b.bottom(v)));
      double east = Math.min(right, Math.min(a.right(u), b.right(v)));
      double north = Math.min(top, Math.min(a.top(u), b.top(v)));
      return west <= east && south <= north && walk(u, v, west, south, east, north);
    }

    /** The box is what the two nodes and the window have in common, and is not empty. */
    private boolean walk(int u, int v, double left, double bottom, double right, double top) {
      steps++;
      boolean itself = withinOne && u == v;
      boolean leafOfA = a.isLeaf(u);
      boolean leafOfB = b.isLeaf(v);
      if (leafOfA && leafOfB) {
        return first.gather(a, u, left, bottom, right, top)
            && (itself || second.gather(b, v, left, bottom, right, top))
            && pairLeaves(itself);
      }
      if (steps > lastStep) {
        BspEdgeIntersector bsp =
            new BspEdgeIntersector(
                a, b, (a0, a1, b0, b1) -> (!itself || a0 < b0) && visit(a0, a1, b0, b1));
        boolean stopped = bsp.any(u, v, new Envelope(left, right, bottom, top));
        steps += bsp.steps();
        return stopped;
      }
      if (itself) {
        int other = a.secondChild(u);
        return narrow(u + 1, u + 1, left, bottom, right, top)
            || narrow(other, other, left, bottom, right, top)
            || narrow(u + 1, other, left, bottom, right, top);
      }
      boolean splitsA = !leafOfA && (leafOfB || size(a, u) >= size(b, v));
      double[] boxes = splitsA ? a.nodeBoxes() : b.nodeBoxes();
      int child = splitsA ? u + 1 : v + 1;
      for (int i = 0; i < 2; i++) {
        if (boxesMeet(boxes, child, left, bottom, right, top)
            && walk(
                splitsA ? child : u,
                splitsA ? v : child,
                Math.max(left, boxes[4 * child]),
                Math.max(bottom, boxes[4 * child + 1]),
                Math.min(right, boxes[4 * child + 2]),
                Math.min(top, boxes[4 * child + 3]))) {
          return true;
        }
        child = splitsA ? a.secondChild(u) : b.secondChild(v);
      }
      return false;
    }

    private boolean pairLeaves(boolean itself) {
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
            if (visit(a0, a0 + first.stride, b0, b0 + other.stride)) {
              return true;
            }
          }
        }
      }
      return false;
    }

    private boolean visit(int a0, int a1, int b0, int b1) {
      return (withinOne && b0 < a0) ? visitor.visit(b0, b1, a0, a1) : visitor.visit(a0, a1, b0, b1);
    }
  }

  /** Needs one branch, where short-circuiting would need four unpredictable ones. */
  @SuppressWarnings("ShortCircuitBoolean")
  private static boolean boxesMeet(
      double[] boxes, int box, double left, double bottom, double right, double top) {
    int at = 4 * box;
    return boxes[at] <= right
        & boxes[at + 1] <= top
        & boxes[at + 2] >= left
        & boxes[at + 3] >= bottom;
  }

  private static double size(ValidGeometry geometry, int node) {
    return geometry.right(node) - geometry.left(node) + geometry.top(node) - geometry.bottom(node);
  }

  /** The edges of one leaf that reach a box. */
  private static final class Leaf {
    final int[] from = new int[ValidGeometry.MAX_LEAF];
    final double[] boxes = new double[4 * ValidGeometry.MAX_LEAF];
    int count;

    /** 0 for a point, else 1. */
    int stride;

    boolean gather(
        ValidGeometry geometry, int leaf, double left, double bottom, double right, double top) {
      double[] xy = geometry.coordinates();
      int start = geometry.firstVertex(leaf);
      int last = geometry.lastVertex(leaf);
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
