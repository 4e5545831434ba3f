package org.lapwing.internal.geom;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;

/**
 * A valid, non-empty geometry that is ready for exact tests. No vertex repeats the one before it,
 * and rings are closed, with the interior on their left. Immutable.
 *
 * <p>An edge is named by its two vertices, and a point counts as an edge from a vertex to itself.
 * Edges are searched through an {@link EdgeTree}. A single short path acts as one leaf and needs no
 * tree, so it costs only 32 bytes beside its coordinates.
 */
public class ValidGeometry extends PackedGeometry {
  /** The most edges that a leaf holds. */
  public static final int MAX_LEAF = 32;

  public static final int ROOT = 0;

  private static final int POLYGONS = 1 << 2;
  private static final int DIMENSIONS = 0b111;
  private static final int HOLES = 1 << 3;

  /** Takes edges, and returns true to stop. */
  @FunctionalInterface
  public interface EdgeVisitor {
    boolean visit(int from, int to);
  }

  private final @Nullable EdgeTree tree;

  /** The envelope if there is no tree: for each side, a byte with its index in the coordinates. */
  private final int sides;

  /** A bit for each dimension that is present, and one for holes. */
  private final int contents;

  public ValidGeometry(PackedGeometry geometry) {
    super(geometry);
    int seen = 0;
    for (int path = 0; path < pathCount(); path++) {
      seen |= role(path) == PathRole.HOLE ? HOLES : 1 << role(path).dimension();
    }
    contents = seen;
    tree = pathCount() == 0 || isShortPath() ? null : new EdgeTree(geometry);
    sides = tree == null ? extremes(0) | extremes(1) << 8 : 0;
  }

  /** Wraps a non-empty geometry that is known to be valid. Its rings may be wound either way. */
  public static ValidGeometry ofValid(PackedGeometry geometry) {
    return geometry instanceof ValidGeometry valid
        ? valid
        : new ValidGeometry(Rings.orient(geometry));
  }

  /** The geometry before it was cut at the antimeridian, where x may run past that line. */
  public ValidGeometry uncut() {
    return this;
  }

  /** Whether the two stand for features that no test or measure could tell apart. */
  public final boolean isCopyOf(ValidGeometry other) {
    return equals(other)
        && uncut().equals(other.uncut())
        && Double.compare(statedAmount(), other.statedAmount()) == 0;
  }

  /** The area, length or point count of the whole feature if this is not all of it, or else NaN. */
  public double statedAmount() {
    return Double.NaN;
  }

  /** Like the other sides of the envelope, this is never -0.0. */
  public double minX() {
    return left(ROOT) + 0.0;
  }

  public double minY() {
    return bottom(ROOT) + 0.0;
  }

  public double maxX() {
    return right(ROOT) + 0.0;
  }

  public double maxY() {
    return top(ROOT) + 0.0;
  }

  /** Writes its left, bottom, right and top. */
  public void putBox(double[] into) {
    into[0] = minX();
    into[1] = minY();
    into[2] = maxX();
    into[3] = maxY();
  }

  @Override
  public Envelope envelope() {
    return new Envelope(minX(), maxX(), minY(), maxY());
  }

  @Override
  public int dimension() {
    return 31 - Integer.numberOfLeadingZeros(contents & DIMENSIONS);
  }

  /** Whether it is a collection of parts of different dimensions. */
  public boolean isMixed() {
    return Integer.bitCount(contents & DIMENSIONS) > 1;
  }

  /** Whether it has polygons and nothing else. */
  public boolean isPolygonal() {
    return (contents & DIMENSIONS) == POLYGONS;
  }

  /** About how much heap it holds. */
  public long bytes() {
    return bytes(vertexCount(), pathCount());
  }

  static long bytes(int vertices, int paths) {
    return 60 + (vertices > MAX_LEAF + 1 ? 22L : 16L) * vertices + 100L * (paths - 1);
  }

  /** A copy for JTS. */
  public Geometry toJts() {
    return Jts.geometry(this);
  }

  /** Whether the closed geometry meets the closed box, which may be flat or infinite. Exact. */
  public boolean meets(Envelope box) {
    double left = Math.max(minX(), box.getMinX());
    double bottom = Math.max(minY(), box.getMinY());
    double right = Math.min(maxX(), box.getMaxX());
    double top = Math.min(maxY(), box.getMaxY());
    if (!(left <= right && bottom <= top)) {
      return false;
    }
    return anyEdgeMeeting(new Envelope(left, right, bottom, top), (from, to) -> true)
        || (dimension() == 2 && Location.of(parts().get(0), left, bottom) == Location.INSIDE);
  }

  public boolean hasHoles() {
    return (contents & HOLES) != 0;
  }

  /** Its polygons, its lines and its points, in that order, as one geometry for each dimension. */
  public List<ValidGeometry> parts() {
    if (!isMixed()) {
      return List.of(this);
    }
    return IntStream.of(2, 1, 0)
        .mapToObj(dimension -> GeometryParts.ofDimension(this, dimension))
        .filter(part -> !part.isEmpty())
        .map(ValidGeometry::new)
        .toList();
  }

  /** The vertex before this one on its ring. */
  public int before(int vertex) {
    int path = pathOf(vertex);
    return vertex == start(path) ? end(path) - 2 : vertex - 1;
  }

  public boolean boxHolds(double x, double y) {
    return !misses(ROOT, x, y, x, y);
  }

  /** An upper bound on its rounding errors, which is far below the accuracy of any real data. */
  public double noise() {
    return GeometryParts.noise(Math.max(Math.max(-minX(), maxX()), Math.max(-minY(), maxY())));
  }

  public boolean anyEdge(Envelope box, EdgeVisitor visitor) {
    return anyEdge(ROOT, box.getMinX(), box.getMinY(), box.getMaxX(), box.getMaxY(), visitor);
  }

  /** Visits the edges on which a point lies. Returns whether the visitor stopped. */
  public boolean anyEdgeThrough(double x, double y, EdgeVisitor visitor) {
    EdgeVisitor through =
        (from, to) -> Segments.holds(coordinates(), from, to, x, y) && visitor.visit(from, to);
    return anyEdge(ROOT, x, y, x, y, through);
  }

  /** Visits the edges that truly meet a finite closed box. Returns whether the visitor stopped. */
  public boolean anyEdgeMeeting(Envelope box, EdgeVisitor visitor) {
    return anyEdge(
        box,
        (from, to) -> Segments.lineMeets(coordinates(), from, to, box) && visitor.visit(from, to));
  }

  /** Visits the edges whose boxes meet a closed box. Returns whether the visitor stopped. */
  public boolean anyEdge(
      double left, double bottom, double right, double top, EdgeVisitor visitor) {
    return anyEdge(ROOT, left, bottom, right, top, visitor);
  }

  public boolean anyEdge(
      int node, double left, double bottom, double right, double top, EdgeVisitor visitor) {
    if (misses(node, left, bottom, right, top)) {
      return false;
    }
    if (!isLeaf(node)) {
      return anyEdge(node + 1, left, bottom, right, top, visitor)
          || anyEdge(secondChild(node), left, bottom, right, top, visitor);
    }
    int last = lastVertex(node);
    if (firstVertex(node) == last) {
      return visitor.visit(last, last);
    }
    for (int from = firstVertex(node); from < last; from++) {
      boolean outside =
          (x(from) < left && x(from + 1) < left)
              || (x(from) > right && x(from + 1) > right)
              || (y(from) < bottom && y(from + 1) < bottom)
              || (y(from) > top && y(from + 1) > top);
      if (!outside && visitor.visit(from, from + 1)) {
        return true;
      }
    }
    return false;
  }

  /** Whether the first vertex of any path lies in the other's box and passes the test. */
  public boolean anyPathStart(ValidGeometry other, IntPredicate test) {
    return anyPathStart(ROOT, other, test);
  }

  private boolean anyPathStart(int node, ValidGeometry other, IntPredicate test) {
    int first = pathCount() == 1 ? 0 : firstVertex(node);
    if (first >= 0) {
      return other.boxHolds(x(first), y(first))
          && first == start(pathOf(first))
          && test.test(first);
    }
    return !other.misses(ROOT, left(node), bottom(node), right(node), top(node))
        && (anyPathStart(node + 1, other, test) || anyPathStart(secondChild(node), other, test));
  }

  public boolean isLeaf(int node) {
    return firstVertex(node) >= 0;
  }

  /** The first vertex of a leaf, or a negative number for an inner node. */
  public int firstVertex(int node) {
    return tree == null ? 0 : tree.links[2 * node];
  }

  public int lastVertex(int leaf) {
    return tree == null ? vertexCount() - 1 : tree.links[2 * leaf + 1];
  }

  /** The second child of an inner node. The first child is the next node. */
  public int secondChild(int node) {
    return lastVertex(node);
  }

  /** Left, bottom, right and top of each node. The root must not be a leaf. */
  public double[] nodeBoxes() {
    return requireNonNull(tree).boxes;
  }

  public double left(int node) {
    return side(node, 0);
  }

  public double bottom(int node) {
    return side(node, 1);
  }

  public double right(int node) {
    return side(node, 2);
  }

  public double top(int node) {
    return side(node, 3);
  }

  boolean misses(int node, double left, double bottom, double right, double top) {
    return left(node) > right || right(node) < left || bottom(node) > top || top(node) < bottom;
  }

  private double side(int node, int side) {
    return tree == null ? coordinates()[sides >>> (8 * side) & 0xff] : tree.boxes[4 * node + side];
  }

  /** The indices of the least and the greatest coordinate on an axis, in bytes 0 and 2. */
  private int extremes(int axis) {
    double[] xy = coordinates();
    int low = axis;
    int high = axis;
    double least = xy[axis];
    double greatest = least;
    for (int i = axis + 2; i < xy.length; i += 2) {
      if (xy[i] < least) {
        least = xy[i];
        low = i;
      } else if (xy[i] > greatest) {
        greatest = xy[i];
        high = i;
      }
    }
    return low | high << 16;
  }
}
