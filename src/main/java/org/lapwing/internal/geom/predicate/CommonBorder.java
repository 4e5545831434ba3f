package org.lapwing.internal.geom.predicate;

import org.lapwing.internal.geom.Segments;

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
public final class CommonBorder {
  /** Far more than the relative rounding error of a cross product. */
  private static final double PARALLEL = 1e-12;

  private CommonBorder() {}

  /** Whether the interiors of two rings surely do not meet. False means unknown. */
  public static boolean separates(SmallRing a, SmallRing b) {
    long nearA = a.edgesNear(b);
    long nearB = b.edgesNear(a);
    for (long ofA = a.verticesWithin(nearA); ofA != 0; ofA &= ofA - 1) {
      int u = Long.numberOfTrailingZeros(ofA);
      for (long ofB = b.verticesWithin(nearB); ofB != 0; ofB &= ofB - 1) {
        int v = Long.numberOfTrailingZeros(ofB);
        if (a.shares(u, b, v)) {
          return meetOnlyInChain(a, nearA, u, b, nearB, v);
        }
      }
    }
    return !a.mayNest(b) && areApart(a, nearA, b, nearB, 0, 0, 0, 0);
  }

  /** Follows the chain both ways from a vertex that is u in one ring and v in the other. */
  private static boolean meetOnlyInChain(
      SmallRing a, long nearA, int u, SmallRing b, long nearB, int v) {
    long restA = nearA;
    long restB = nearB;
    int headA = u;
    int headB = v;
    while (has(restA, headA) && a.shares(headA + 1, b, b.before(headB))) {
      headB = b.before(headB);
      restA &= ~(1L << headA);
      restB &= ~(1L << headB);
      headA = a.after(headA);
    }
    int tailA = u;
    int tailB = v;
    while (has(restB, tailB) && b.shares(tailB + 1, a, a.before(tailA))) {
      tailA = a.before(tailA);
      restA &= ~(1L << tailA);
      restB &= ~(1L << tailB);
      tailB = b.after(tailB);
    }
    return (restA != nearA || !a.mayNest(b))
        && areApart(
            a,
            restA,
            b,
            restB,
            a.edgesAt(headA),
            b.edgesAt(headB),
            a.edgesAt(tailA),
            b.edgesAt(tailB));
  }

  /** Whether no two edges meet, except those that meet only at an end of the chain. */
  private static boolean areApart(
      SmallRing a,
      long edgesA,
      SmallRing b,
      long edgesB,
      long headA,
      long headB,
      long tailA,
      long tailB) {
    for (long ofA = edgesA; ofA != 0; ofA &= ofA - 1) {
      int edge = Long.numberOfTrailingZeros(ofA);
      int u = a.first + edge;
      long adjoining = (-(headA >>> edge & 1) & headB) | (-(tailA >>> edge & 1) & tailB);
      for (long ofB = edgesB & adjoining; ofB != 0; ofB &= ofB - 1) {
        if (runTogether(a.xy, u, b.xy, b.first + Long.numberOfTrailingZeros(ofB))) {
          return false;
        }
      }
      for (long ofB = edgesB & ~adjoining; ofB != 0; ofB &= ofB - 1) {
        if (meet(a.xy, u, b.xy, b.first + Long.numberOfTrailingZeros(ofB))) {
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

  private static boolean has(long edges, int edge) {
    return (edges >>> edge & 1) != 0;
  }
}
