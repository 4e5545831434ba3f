package org.lapwing.internal.refine;

import java.lang.ref.SoftReference;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.geometry.Jts;
import org.lapwing.internal.geometry.Role;
import org.lapwing.internal.geometry.Shape;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryComponentFilter;

/**
 * A valid, non-empty shape, ready for exact tests: no vertex repeats the one before it, and rings
 * are closed with the interior on their left. Immutable.
 *
 * <p>An edge is named by its two vertices; a point is an edge from a vertex to itself. A large
 * figure has a binary tree of boxes over runs of consecutive edges, which takes linear time to
 * build. Node 1 is the root, and a small figure is that node alone.
 */
public final class Figure {
  /** The most edges that a leaf holds. */
  static final int MAX_LEAF = 32;

  private static final int RUN = 16;

  /** Takes edges, and returns true to stop. */
  @FunctionalInterface
  interface EdgeVisitor {
    boolean visit(int from, int to);
  }

  final double[] xy;
  final double minX;
  final double minY;
  final double maxX;
  final double maxY;
  private final Shape shape;
  private final byte roles;
  private final double @Nullable [] tree;
  private volatile @Nullable SoftReference<Geometry> geometry;

  Figure(Shape shape) {
    this.shape = shape;
    xy = shape.coordinates();
    double left = xy[0];
    double bottom = xy[1];
    double right = left;
    double top = bottom;
    for (int i = 2; i < xy.length; i += 2) {
      left = xy[i] < left ? xy[i] : left;
      right = xy[i] > right ? xy[i] : right;
      bottom = xy[i + 1] < bottom ? xy[i + 1] : bottom;
      top = xy[i + 1] > top ? xy[i + 1] : top;
    }
    // Adding zero turns -0.0 into 0.0, which the indexes require.
    minX = left + 0.0;
    minY = bottom + 0.0;
    maxX = right + 0.0;
    maxY = top + 0.0;
    int seen = 0;
    for (int path = 0; path < shape.pathCount(); path++) {
      seen |= shape.role(path) == Role.HOLE ? 8 : 1 << shape.role(path).dimension();
    }
    roles = (byte) seen;
    tree = shape.vertexCount() > MAX_LEAF ? buildTree(shape) : null;
  }

  /** The figure of a non-empty shape that is known to be valid, however its rings are wound. */
  public static Figure ofValid(Shape shape) {
    return new Figure(Rings.orient(shape));
  }

  public double minX() {
    return minX;
  }

  public double minY() {
    return minY;
  }

  public double maxX() {
    return maxX;
  }

  public double maxY() {
    return maxY;
  }

  /** Whether the closed figure meets the closed box, which may be flat or infinite. Exact. */
  public boolean meets(Envelope box) {
    double left = Math.max(minX, box.getMinX());
    double bottom = Math.max(minY, box.getMinY());
    double right = Math.min(maxX, box.getMaxX());
    double top = Math.min(maxY, box.getMaxY());
    if (!(left <= right && bottom <= top)) {
      return false;
    }
    if (anyEdge(
        left,
        bottom,
        right,
        top,
        (from, to) -> Segments.lineMeets(xy, from, to, left, bottom, right, top))) {
      return true;
    }
    return dimension() == 2 && Place.of(parts().get(0), left, bottom) == Place.INSIDE;
  }

  public Shape shape() {
    return shape;
  }

  /** The highest dimension among its parts. */
  public int dimension() {
    return (roles & 4) != 0 ? 2 : (roles & 2) != 0 ? 1 : 0;
  }

  public Envelope envelope() {
    return new Envelope(minX, maxX, minY, maxY);
  }

  /** The figure for JTS. It may be shared: never change it. */
  public Geometry geometry() {
    SoftReference<Geometry> kept = geometry;
    Geometry converted = kept == null ? null : kept.get();
    if (converted == null) {
      converted = Jts.geometry(shape);
      if (isLarge()) {
        // JTS fills in envelopes lazily, which is not safe once threads share the geometry.
        converted.apply((GeometryComponentFilter) Geometry::getEnvelopeInternal);
        geometry = new SoftReference<>(converted);
      }
    }
    return converted;
  }

  /** Whether work on the figure is worth keeping between pairs. */
  boolean isLarge() {
    return shape.vertexCount() > 256;
  }

  /** Whether it is a collection of parts of different dimensions. */
  public boolean isMixed() {
    return Integer.bitCount(roles & 7) > 1;
  }

  /** Whether it has polygons and nothing else. */
  public boolean isPolygonal() {
    return (roles & 7) == 4;
  }

  boolean hasHoles() {
    return (roles & 8) != 0;
  }

  /** Its points, its lines and its polygons, as figures of one dimension each. */
  List<Figure> parts() {
    return isMixed() ? Shapes.byDimension(shape).stream().map(Figure::new).toList() : List.of(this);
  }

  /** The vertex before this one on its ring. */
  int before(int vertex) {
    int path = shape.pathOf(vertex);
    return vertex == shape.start(path) ? shape.end(path) - 2 : vertex - 1;
  }

  boolean boxHolds(double x, double y) {
    return x >= minX && x <= maxX && y >= minY && y <= maxY;
  }

  /** Visits the edges whose boxes meet a closed box. Returns whether the visitor stopped. */
  boolean anyEdge(double left, double bottom, double right, double top, EdgeVisitor visitor) {
    return anyEdge(1, left, bottom, right, top, visitor);
  }

  boolean anyEdge(
      int node, double left, double bottom, double right, double top, EdgeVisitor visitor) {
    if (misses(node, left, bottom, right, top)) {
      return false;
    }
    if (!isLeaf(node)) {
      return anyEdge(2 * node, left, bottom, right, top, visitor)
          || anyEdge(2 * node + 1, left, bottom, right, top, visitor);
    }
    int from = firstVertex(node);
    int stop = tree == null ? shape.vertexCount() : Math.min(from + RUN, shape.vertexCount());
    for (int path = shape.pathOf(from); from < stop; from = shape.end(path++)) {
      int step = shape.role(path) == Role.POINT ? 0 : 1;
      for (int last = Math.min(stop, shape.end(path) - step); from < last; from++) {
        double x0 = xy[2 * from];
        double y0 = xy[2 * from + 1];
        double x1 = xy[2 * (from + step)];
        double y1 = xy[2 * (from + step) + 1];
        boolean outside =
            (x0 < left && x1 < left)
                || (x0 > right && x1 > right)
                || (y0 < bottom && y1 < bottom)
                || (y0 > top && y1 > top);
        if (!outside && visitor.visit(from, from + step)) {
          return true;
        }
      }
    }
    return false;
  }

  /** Whether the first vertex of any path lies in the other's box and passes the test. */
  boolean anyPathStart(Figure other, IntPredicate test) {
    if (shape.pathCount() > MAX_LEAF) {
      return anyEdge(
          other.minX,
          other.minY,
          other.maxX,
          other.maxY,
          (from, to) -> from == shape.start(shape.pathOf(from)) && test.test(from));
    }
    for (int path = 0; path < shape.pathCount(); path++) {
      int start = shape.start(path);
      if (other.boxHolds(shape.x(start), shape.y(start)) && test.test(start)) {
        return true;
      }
    }
    return false;
  }

  boolean isLeaf(int node) {
    return tree == null || node >= tree.length / 8;
  }

  double left(int node) {
    return tree == null ? minX : tree[4 * node];
  }

  double bottom(int node) {
    return tree == null ? minY : tree[4 * node + 1];
  }

  double right(int node) {
    return tree == null ? maxX : tree[4 * node + 2];
  }

  double top(int node) {
    return tree == null ? maxY : tree[4 * node + 3];
  }

  /** True also for a node without edges, whose box is NaN. */
  boolean misses(int node, double left, double bottom, double right, double top) {
    return !(left(node) <= right
        && right(node) >= left
        && bottom(node) <= top
        && top(node) >= bottom);
  }

  private int firstVertex(int leaf) {
    return tree == null ? 0 : (leaf - tree.length / 8) * RUN;
  }

  private static double[] buildTree(Shape shape) {
    int runs = (shape.vertexCount() + RUN - 1) / RUN;
    int leaves = Integer.highestOneBit(2 * runs - 1);
    double[] boxes = new double[8 * leaves];
    Arrays.fill(boxes, Double.NaN);
    for (int path = 0; path < shape.pathCount(); path++) {
      int step = shape.role(path) == Role.POINT ? 0 : 1;
      for (int from = shape.start(path); from < shape.end(path) - step; from++) {
        include(boxes, leaves + from / RUN, shape.x(from), shape.y(from));
        include(boxes, leaves + from / RUN, shape.x(from + step), shape.y(from + step));
      }
    }
    for (int node = 2 * leaves - 1; node > 1; node--) {
      if (!Double.isNaN(boxes[4 * node])) {
        include(boxes, node / 2, boxes[4 * node], boxes[4 * node + 1]);
        include(boxes, node / 2, boxes[4 * node + 2], boxes[4 * node + 3]);
      }
    }
    return boxes;
  }

  /** Each comparison is false for NaN, so that the first point replaces an empty box. */
  private static void include(double[] boxes, int node, double x, double y) {
    int at = 4 * node;
    boxes[at] = boxes[at] <= x ? boxes[at] : x;
    boxes[at + 1] = boxes[at + 1] <= y ? boxes[at + 1] : y;
    boxes[at + 2] = boxes[at + 2] >= x ? boxes[at + 2] : x;
    boxes[at + 3] = boxes[at + 3] >= y ? boxes[at + 3] : y;
  }
}
