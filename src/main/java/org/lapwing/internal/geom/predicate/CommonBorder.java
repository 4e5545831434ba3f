package org.lapwing.internal.geom.predicate;

import org.lapwing.internal.geom.Segments;
import org.lapwing.internal.geom.ValidGeometry;

/**
 * A quick and exact proof that two small polygons are mere neighbours, as most pairs of parcels
 * are.
 *
 * <p>Let two rings meet only in one chain of edges, along which they run in opposite directions.
 * The chain and the two other arcs make three faces, and the rings' interiors lie on different
 * sides of the chain, so they are different faces. Rings that meet in one vertex or not at all are
 * apart too, unless one lies within the other. So only the edges off the chain need a test.
 *
 * <p>Sets of edges are the bits of a long. Edge i leads from vertex i to the next.
 */
final class CommonBorder {
  /** Far more than the relative rounding error of a cross product. */
  private static final double PARALLEL = 1e-12;

  private CommonBorder() {}

  /** Whether the interiors of two polygonal geometries surely do not meet. False means unknown. */
  static boolean separates(ValidGeometry a, ValidGeometry b) {
    if (!isSmallRing(a) || !isSmallRing(b)) {
      return false;
    }
    double[] p = a.coordinates();
    double[] q = b.coordinates();
    long nearA = edgesNear(a, b);
    long nearB = edgesNear(b, a);
    for (long ofA = nearA; ofA != 0; ofA &= ofA - 1) {
      int u = Long.numberOfTrailingZeros(ofA);
      for (long ofB = nearB; ofB != 0; ofB &= ofB - 1) {
        int v = Long.numberOfTrailingZeros(ofB);
        if (Segments.same(p, u, q, v)) {
          return meetOnlyInChain(a, nearA, u, b, nearB, v);
        }
      }
    }
    return !mayNest(a, b) && areApart(p, nearA, q, nearB, 0, 0, 0, 0);
  }

  /** Follows the chain both ways from a vertex that is u in one ring and v in the other. */
  private static boolean meetOnlyInChain(
      ValidGeometry a, long nearA, int u, ValidGeometry b, long nearB, int v) {
    double[] p = a.coordinates();
    double[] q = b.coordinates();
    long restA = nearA;
    long restB = nearB;
    int headA = u;
    int headB = v;
    while (has(restA, headA) && Segments.same(p, headA + 1, q, before(q, headB))) {
      headB = before(q, headB);
      restA &= ~(1L << headA);
      restB &= ~(1L << headB);
      headA = after(p, headA);
    }
    int tailA = u;
    int tailB = v;
    while (has(restB, tailB) && Segments.same(q, tailB + 1, p, before(p, tailA))) {
      tailA = before(p, tailA);
      restA &= ~(1L << tailA);
      restB &= ~(1L << tailB);
      tailB = after(q, tailB);
    }
    return (restA != nearA || !mayNest(a, b))
        && areApart(
            p,
            restA,
            q,
            restB,
            edgesAt(p, headA),
            edgesAt(q, headB),
            edgesAt(p, tailA),
            edgesAt(q, tailB));
  }

  /** Whether no two edges meet, except those that meet only at an end of the chain. */
  private static boolean areApart(
      double[] p,
      long edgesA,
      double[] q,
      long edgesB,
      long headA,
      long headB,
      long tailA,
      long tailB) {
    for (long ofA = edgesA; ofA != 0; ofA &= ofA - 1) {
      int u = Long.numberOfTrailingZeros(ofA);
      long adjoining = (has(headA, u) ? headB : 0) | (has(tailA, u) ? tailB : 0);
      for (long ofB = edgesB; ofB != 0; ofB &= ofB - 1) {
        int v = Long.numberOfTrailingZeros(ofB);
        if (has(adjoining, v) ? runTogether(p, u, q, v) : meet(p, u, q, v)) {
          return false;
        }
      }
    }
    return true;
  }

  /** Edges that share an end seldom have one direction, so that is tested first. */
  private static boolean runTogether(double[] p, int u, double[] q, int v) {
    double dx = p[2 * u + 2] - p[2 * u];
    double dy = p[2 * u + 3] - p[2 * u + 1];
    double left = dx * (q[2 * v + 3] - q[2 * v + 1]);
    double right = dy * (q[2 * v + 2] - q[2 * v]);
    return Math.abs(left - right)
            <= PARALLEL * (Math.abs(left) + Math.abs(right)) + Double.MIN_NORMAL
        && Segments.runTogether(p, u, u + 1, q, v, v + 1);
  }

  private static boolean meet(double[] p, int u, double[] q, int v) {
    return Segments.boxesMeet(p, u, u + 1, q, v, v + 1)
        && Segments.contact(p, u, u + 1, q, v, v + 1) != Segments.APART;
  }

  /**
   * A superset of the edges that meet the other geometry's box: on each axis, only the side that
   * cuts off more is tested. The loop has no branch, because the processor could not predict it.
   */
  private static long edgesNear(ValidGeometry own, ValidGeometry other) {
    boolean west = other.minX() - own.minX() > own.maxX() - other.maxX();
    boolean south = other.minY() - own.minY() > own.maxY() - other.maxY();
    double signX = west ? 1 : -1;
    double signY = south ? 1 : -1;
    // Neither is -0.0, and so no sum below is.
    double shiftX = west ? 0.0 - other.minX() : other.maxX();
    double shiftY = south ? 0.0 - other.minY() : other.maxY();
    double[] xy = own.coordinates();
    long pastX = 0;
    long pastY = 0;
    for (int at = xy.length - 2; at >= 0; at -= 2) {
      pastX = pastX << 1 | signBit(signX * xy[at] + shiftX);
      pastY = pastY << 1 | signBit(signY * xy[at + 1] + shiftY);
    }
    return ~(bothEnds(pastX) | bothEnds(pastY)) & ((1L << edgeCount(xy)) - 1);
  }

  private static boolean mayNest(ValidGeometry a, ValidGeometry b) {
    return boxCovers(a, b) || boxCovers(b, a);
  }

  private static boolean boxCovers(ValidGeometry outer, ValidGeometry inner) {
    return outer.boxHolds(inner.minX(), inner.minY()) && outer.boxHolds(inner.maxX(), inner.maxY());
  }

  private static boolean isSmallRing(ValidGeometry geometry) {
    return geometry.pathCount() == 1 && geometry.vertexCount() <= Long.SIZE;
  }

  private static long bothEnds(long vertices) {
    return vertices & (vertices >>> 1);
  }

  private static long signBit(double value) {
    return Double.doubleToRawLongBits(value) >>> 63;
  }

  private static boolean has(long edges, int edge) {
    return (edges >>> edge & 1) != 0;
  }

  private static long edgesAt(double[] ring, int vertex) {
    return 1L << vertex | 1L << before(ring, vertex);
  }

  private static int before(double[] ring, int vertex) {
    return (vertex == 0 ? edgeCount(ring) : vertex) - 1;
  }

  private static int after(double[] ring, int vertex) {
    return vertex + 1 == edgeCount(ring) ? 0 : vertex + 1;
  }

  private static int edgeCount(double[] ring) {
    return ring.length / 2 - 1;
  }
}
