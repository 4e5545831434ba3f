package org.lapwing.internal.geom.overlay;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.geom.GeometryParts;
import org.lapwing.internal.geom.Location;
import org.lapwing.internal.geom.PackedGeometry;
import org.lapwing.internal.geom.Segments;
import org.lapwing.internal.geom.ValidGeometry;
import org.lapwing.internal.geom.predicate.ExactPoint;
import org.locationtech.jts.geom.Coordinate;

/**
 * The intersection or the difference of two short rings in general position, which is what most
 * overlays are. It gives just the polygons that {@link Tracer} does, in a fraction of the time, or
 * it declines. For one thread.
 *
 * <p>It declines if a vertex of one ring lies on the other, or if a vertex of the result lies so
 * near an edge that the rounding of a crossing could have carried it over. Otherwise the rounded
 * rings can be moved back onto the exact ones without ever touching, so they are valid and need no
 * check.
 *
 * <p>Each edge's box is rounded to a grid and packed into a long, so that one subtraction compares
 * all four sides of two boxes.
 */
final class RingClipper {
  private static final int MOST_VERTICES = 256;
  private static final int MOST_CROSSINGS = 64;
  private static final int MOST_EDGES = 2 * (MOST_VERTICES + MOST_CROSSINGS);

  /** The last line of the grid. Each side of a box has 15 bits, and a guard bit above them. */
  private static final int GRID = 0x7fff;

  private static final long GUARDS = 0x8000_8000_8000_8000L;
  private static final long ONE_CELL = 0x0001_0001_0001_0001L;
  private static final ThreadLocal<RingClipper> OWN = ThreadLocal.withInitial(RingClipper::new);

  /** A vertex is clear of an edge at this distance, which is several times any rounding. */
  private double margin;

  // The box that the grid covers, and its cells to the unit.
  private double left;
  private double bottom;
  private double right;
  private double top;
  private double scaleX;
  private double scaleY;

  // The edges that reach the grid, and their boxes.
  private final int[] edges = new int[MOST_EDGES];
  private final long[] boxes = new long[MOST_EDGES];
  private int gathered;

  // For each ring: the edge and the rank of each crossing, and the crossings by rank.
  private final int[][] edgeAt = new int[2][MOST_CROSSINGS];
  private final int[][] rank = new int[2][MOST_CROSSINGS];
  private final int[][] ranked = new int[2][MOST_CROSSINGS];
  private int crossings;

  /** A bit for each crossing that the outline leaves along the first ring, until it is traced. */
  private long pending;

  // The result's vertices, which of them are rounded, and the vertex that follows each on its ring.
  private final double[] xy = new double[2 * MOST_EDGES];
  private final boolean[] rounded = new boolean[MOST_EDGES];
  private final int[] follower = new int[MOST_EDGES];
  private int vertices;

  private RingClipper() {}

  /** Valid polygons, which may be one of the two, or empty. Null if it declines. */
  static @Nullable PackedGeometry clip(ValidGeometry a, ValidGeometry b, boolean subtracts) {
    boolean suits =
        a.pathCount() + b.pathCount() == 2
            && Math.max(a.vertexCount(), b.vertexCount()) <= MOST_VERTICES;
    return suits ? OWN.get().overlay(a, b, subtracts) : null;
  }

  private @Nullable PackedGeometry overlay(ValidGeometry a, ValidGeometry b, boolean subtracts) {
    double[] p = a.coordinates();
    double[] q = b.coordinates();
    margin = 8 * Math.max(a.noise(), b.noise());
    // Beyond these bounds, products of coordinates may underflow or overflow.
    if (!(margin > 0x1p-300 && margin < 0x1p300)) {
      return null;
    }
    layGrid(a, b);
    int ofA = gather(a);
    gather(b);
    if (!findCrossings(p, q, ofA, subtracts)) {
      return null;
    }
    if (crossings == 0) {
      return nested(a, b, subtracts);
    }
    sort(0, p, q);
    sort(1, q, p);
    // The result lies in the first ring's box.
    layGrid(a, subtracts ? a : b);
    PackedGeometry polygons = trace(p, q, subtracts);
    return isClear() ? polygons : null;
  }

  /** The result of rings that do not meet. It declines to make a hole. */
  private static @Nullable PackedGeometry nested(
      ValidGeometry a, ValidGeometry b, boolean subtracts) {
    if (Location.of(b, a.x(0), a.y(0)) == Location.INSIDE) {
      return subtracts ? PackedGeometry.EMPTY : a;
    }
    if (Location.of(a, b.x(0), b.y(0)) == Location.INSIDE) {
      return subtracts ? null : b;
    }
    return subtracts ? a : PackedGeometry.EMPTY;
  }

  /** Lays an empty grid over what two boxes share. Its cells are wider than the margin. */
  private void layGrid(ValidGeometry a, ValidGeometry b) {
    left = Segments.max(a.minX(), b.minX());
    bottom = Segments.max(a.minY(), b.minY());
    right = Segments.min(a.maxX(), b.maxX());
    top = Segments.min(a.maxY(), b.maxY());
    double least = 2 * GRID * margin;
    scaleX = (GRID - 4) / Segments.max(right - left, least);
    scaleY = (GRID - 4) / Segments.max(top - bottom, least);
    gathered = 0;
  }

  /** Adds the edges of a ring that reach the grid. Returns how many there are in all. */
  private int gather(ValidGeometry ring) {
    if (ring.isLeaf(ValidGeometry.ROOT)) {
      gather(ring.coordinates(), 0, ring.vertexCount());
      return gathered;
    }
    double[] sides = ring.nodeBoxes();
    for (int node = 0; 4 * node < sides.length; node++) {
      if (ring.isLeaf(node)
          && sides[4 * node] <= right
          && sides[4 * node + 1] <= top
          && sides[4 * node + 2] >= left
          && sides[4 * node + 3] >= bottom) {
        gather(ring.coordinates(), ring.firstVertex(node), ring.lastVertex(node) + 1);
      }
    }
    return gathered;
  }

  private void gather(double[] ring, int start, int end) {
    int count = gathered;
    int x0 = 0;
    int y0 = 0;
    for (int vertex = start; vertex < end; vertex++) {
      // The first and the last cell stand for all that lies outside.
      int x1 = Math.max(0, Math.min(GRID, (int) ((ring[2 * vertex] - left) * scaleX + 2)));
      int y1 = Math.max(0, Math.min(GRID, (int) ((ring[2 * vertex + 1] - bottom) * scaleY + 2)));
      long box =
          (long) (Math.min(x0, x1) << 16 | Math.min(y0, y1)) << 32
              | ((GRID - Math.max(x0, x1)) << 16 | (GRID - Math.max(y0, y1)));
      edges[count] = vertex - 1;
      boxes[count] = box;
      count += vertex > start && ((box + ONE_CELL) & GUARDS) == 0 ? 1 : 0;
      x0 = x1;
      y0 = y1;
    }
    gathered = count;
  }

  /** The position of the next box that meets a given one, or else the number of boxes. */
  private int nextMeeting(long box, int from) {
    long reach = Long.rotateLeft(~box, 32);
    int at = from;
    while (at < gathered && ((reach - boxes[at]) & GUARDS) != GUARDS) {
      at++;
    }
    return at;
  }

  /** False if the rings touch, or cross too often. */
  private boolean findCrossings(double[] p, double[] q, int ofA, boolean subtracts) {
    crossings = 0;
    pending = 0;
    for (int i = 0; i < ofA; i++) {
      for (int j = nextMeeting(boxes[i], ofA); j < gathered; j = nextMeeting(boxes[i], j + 1)) {
        int one = edges[i];
        int other = edges[j];
        int contact = Segments.contact(p, one, one + 1, q, other, other + 1);
        if (contact != Segments.APART) {
          if (contact == Segments.TOUCH || crossings == MOST_CROSSINGS) {
            return false;
          }
          boolean leavesAlongA = (Segments.side(p, one, one + 1, q, other + 1) > 0) == subtracts;
          pending |= leavesAlongA ? 1L << crossings : 0;
          edgeAt[0][crossings] = one;
          edgeAt[1][crossings++] = other;
        }
      }
    }
    return true;
  }

  /** Ranks the crossings along a ring, by insertion. */
  private void sort(int ring, double[] own, double[] other) {
    int[] order = ranked[ring];
    for (int crossing = 0; crossing < crossings; crossing++) {
      int at = crossing;
      for (; at > 0 && comesBefore(crossing, order[at - 1], ring, own, other); at--) {
        order[at] = order[at - 1];
        rank[ring][order[at]] = at;
      }
      order[at] = crossing;
      rank[ring][crossing] = at;
    }
  }

  /** Of two edges that do not cross each other, one lies wholly on one side of the other's line. */
  private boolean comesBefore(int first, int second, int ring, double[] own, double[] other) {
    int edge = edgeAt[ring][first];
    if (edge != edgeAt[ring][second]) {
      return edge < edgeAt[ring][second];
    }
    int one = edgeAt[1 - ring][first];
    int two = edgeAt[1 - ring][second];
    int side = Segments.sideOfEdge(other, one, two);
    return side != 0
        ? side != Segments.side(other, one, one + 1, own, edge)
        : Segments.sideOfEdge(other, two, one) == Segments.side(other, two, two + 1, own, edge);
  }

  /** Follows the outline, which changes rings at every crossing, and gathers its edges. */
  private PackedGeometry trace(double[] p, double[] q, boolean subtracts) {
    int[] ends = new int[crossings / 2];
    int rings = 0;
    vertices = 0;
    for (int at = 0; pending != 0; at++) {
      int crossing = ranked[0][at];
      if ((pending >>> crossing & 1) != 0) {
        int start = vertices;
        while ((pending >>> crossing & 1) != 0) {
          pending &= ~(1L << crossing);
          crossing = walk(walk(crossing, 0, 1, p, q), 1, subtracts ? -1 : 1, p, q);
        }
        follower[vertices - 1] = start;
        add(xy[2 * start], xy[2 * start + 1], true);
        gather(xy, start, vertices);
        ends[rings++] = vertices;
      }
    }
    return GeometryParts.shells(Arrays.copyOf(xy, 2 * vertices), ends, rings);
  }

  /** Adds a crossing and a ring's vertices up to its next crossing, which it returns. */
  private int walk(int from, int ring, int step, double[] p, double[] q) {
    Coordinate corner = ExactPoint.roundedCrossing(p, edgeAt[0][from], q, edgeAt[1][from]);
    add(corner.x, corner.y, true);
    double[] own = ring == 0 ? p : q;
    int size = own.length / 2 - 1;
    int place = rank[ring][from] + step;
    boolean wraps = place < 0 || place == crossings;
    int to = ranked[ring][wraps ? place - step * crossings : place];
    int vertex = edgeAt[ring][from] + (step > 0 ? 1 : 0);
    int count = step * (edgeAt[ring][to] - edgeAt[ring][from]) + (wraps ? size : 0);
    for (; count > 0; count--, vertex += step) {
      vertex = vertex > size ? 1 : vertex < 0 ? size - 1 : vertex;
      add(own[2 * vertex], own[2 * vertex + 1], false);
    }
    return to;
  }

  private void add(double x, double y, boolean isRounded) {
    xy[2 * vertices] = x;
    xy[2 * vertices + 1] = y;
    rounded[vertices] = isRounded;
    follower[vertices] = vertices + 1;
    vertices++;
  }

  /**
   * Whether each vertex is clear of all edges but its own two, wherever rounding has moved either.
   */
  private boolean isClear() {
    for (int i = 0; i < gathered; i++) {
      int edge = edges[i];
      if (rounded[edge] || rounded[edge + 1]) {
        long grown = boxes[i] - ONE_CELL;
        for (int j = nextMeeting(grown, 0); j < gathered; j = nextMeeting(grown, j + 1)) {
          if (j != i && (isNear(edges[j], edge) || isNear(edge, edges[j]))) {
            return false;
          }
        }
      }
    }
    return true;
  }

  private boolean isNear(int vertex, int edge) {
    double x = xy[2 * vertex] - xy[2 * edge];
    double y = xy[2 * vertex + 1] - xy[2 * edge + 1];
    double dx = xy[2 * edge + 2] - xy[2 * edge];
    double dy = xy[2 * edge + 3] - xy[2 * edge + 1];
    return vertex != follower[edge]
        && Math.abs(dx * y - dy * x) <= margin * (Math.abs(dx) + Math.abs(dy))
        && Math.abs(2 * x - dx) <= Math.abs(dx) + 2 * margin
        && Math.abs(2 * y - dy) <= Math.abs(dy) + 2 * margin;
  }
}
