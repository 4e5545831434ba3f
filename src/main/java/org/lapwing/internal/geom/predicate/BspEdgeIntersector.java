package org.lapwing.internal.geom.predicate;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import org.lapwing.internal.geom.GeometryParts;
import org.lapwing.internal.geom.Segments;
import org.lapwing.internal.geom.ValidGeometry;
import org.lapwing.internal.geom.ValidGeometry.EdgeVisitor;
import org.lapwing.internal.index.core.IntList;
import org.locationtech.jts.geom.Envelope;

/**
 * Finds candidate pairs among edges whose boxes nearly all meet, as in zigzags, stars and spirals.
 *
 * <p>It splits both sets by the line through a random edge, drops the pairs that lie strictly on
 * opposite sides, and recurses. This binary space partition never cuts an edge, and so stays exact.
 * It takes O(n log n) steps where such lines split well, and O(n²) at worst.
 */
final class BspEdgeIntersector {
  private static final int FEW_PAIRS = 1024;
  private static final int FEW_EDGES = 4;
  private static final int TRIES = 8;
  private static final int SAMPLE = 16;

  private final ValidGeometry a;
  private final ValidGeometry b;
  private final EdgePairs.Visitor visitor;
  private final SplittableRandom random = new SplittableRandom(0);
  private long steps;

  /** The line through two vertices. */
  private record Line(double[] xy, int from, int to) {
    /** The side on which all of the edge lies strictly, or 0. */
    int sideOf(ValidGeometry geometry, int edge) {
      int side = Segments.side(xy, from, to, geometry.coordinates(), start(edge));
      return side == Segments.side(xy, from, to, geometry.coordinates(), end(edge)) ? side : 0;
    }
  }

  BspEdgeIntersector(ValidGeometry a, ValidGeometry b, EdgePairs.Visitor visitor) {
    this.a = a;
    this.b = b;
    this.visitor = visitor;
  }

  /** Visits pairs from under two nodes, within a box. Returns whether the visitor stopped. */
  boolean any(int nodeOfA, int nodeOfB, Envelope box) {
    return any(edges(a, nodeOfA, box), edges(b, nodeOfB, box));
  }

  long steps() {
    return steps;
  }

  private boolean any(int[] ofA, int[] ofB) {
    steps += ofA.length + ofB.length;
    int[] p = within(ofA, a, bounds(ofB, b));
    int[] q = within(ofB, b, bounds(p, a));
    long pairs = (long) p.length * q.length;
    if (pairs <= FEW_PAIRS || Math.min(p.length, q.length) <= FEW_EDGES) {
      return anyOfAll(p, q);
    }

    Line line = bestLine(p, q);
    int[] leftP = where(p, a, line, 1, true);
    int[] rightP = where(p, a, line, -1, true);
    int[] notRightQ = where(q, b, line, -1, false);
    int[] notLeftQ = where(q, b, line, 1, false);
    long dropped =
        (long) leftP.length * (q.length - notRightQ.length)
            + (long) rightP.length * (q.length - notLeftQ.length);
    if (dropped > pairs / 4) {
      return any(leftP, notRightQ) || any(rightP, notLeftQ) || any(where(p, a, line, 0, true), q);
    }
    // No line helps here, but one may within a half: edges come in the order of their tree.
    return p.length > q.length
        ? any(half(p, 0), q) || any(half(p, 1), q)
        : any(p, half(q, 0)) || any(p, half(q, 1));
  }

  private Line bestLine(int[] p, int[] q) {
    Line best = randomLine(a, p);
    int most = score(best, p, q);
    for (int i = 1; i < TRIES; i++) {
      Line line = i % 2 == 0 ? randomLine(a, p) : randomLine(b, q);
      int score = score(line, p, q);
      best = score > most ? line : best;
      most = Math.max(most, score);
    }
    return best;
  }

  private Line randomLine(ValidGeometry geometry, int[] edges) {
    int edge = pick(edges);
    return new Line(geometry.coordinates(), start(edge), end(edge));
  }

  /** How many pairs of a sample the line separates. */
  private int score(Line line, int[] p, int[] q) {
    int[] ofP = new int[3];
    int[] ofQ = new int[3];
    for (int i = 0; i < SAMPLE; i++) {
      ofP[1 + line.sideOf(a, pick(p))]++;
      ofQ[1 + line.sideOf(b, pick(q))]++;
    }
    return ofP[0] * ofQ[2] + ofP[2] * ofQ[0];
  }

  private int pick(int[] edges) {
    return edges[random.nextInt(edges.length)];
  }

  private boolean anyOfAll(int[] p, int[] q) {
    steps += (long) p.length * q.length;
    double[] xyA = a.coordinates();
    double[] xyB = b.coordinates();
    for (int one : p) {
      for (int other : q) {
        if (Segments.boxesMeet(xyA, start(one), end(one), xyB, start(other), end(other))
            && visitor.visit(start(one), end(one), start(other), end(other))) {
          return true;
        }
      }
    }
    return false;
  }

  private static Envelope bounds(int[] edges, ValidGeometry geometry) {
    Envelope box = new Envelope();
    for (int edge : edges) {
      box.expandToInclude(geometry.x(start(edge)), geometry.y(start(edge)));
      box.expandToInclude(geometry.x(end(edge)), geometry.y(end(edge)));
    }
    return box;
  }

  private static int[] within(int[] edges, ValidGeometry geometry, Envelope box) {
    return filter(
        edges,
        edge -> box.intersects(GeometryParts.envelope(geometry, start(edge), end(edge) + 1)));
  }

  private static int[] filter(int[] edges, IntPredicate test) {
    return Arrays.stream(edges).filter(test).toArray();
  }

  /** The edges that are on that side, or those that are not. */
  private static int[] where(int[] edges, ValidGeometry geometry, Line line, int side, boolean on) {
    return filter(edges, edge -> (line.sideOf(geometry, edge) == side) == on);
  }

  private static int[] half(int[] edges, int which) {
    return Arrays.copyOfRange(edges, which * edges.length / 2, (which + 1) * edges.length / 2);
  }

  /** Encodes each edge as the sum of its two vertex numbers, which differ by at most one. */
  private static int[] edges(ValidGeometry geometry, int node, Envelope box) {
    IntList edges = new IntList();
    EdgeVisitor add = (from, to) -> !edges.collect(from + to);
    geometry.anyEdge(node, box.getMinX(), box.getMinY(), box.getMaxX(), box.getMaxY(), add);
    return edges.toArray();
  }

  private static int start(int edge) {
    return edge / 2;
  }

  private static int end(int edge) {
    return (edge + 1) / 2;
  }
}
