package org.lapwing.internal.crs.distance;

import java.util.List;
import org.lapwing.internal.geom.ValidGeometry;
import org.locationtech.jts.geom.Coordinate;

/** One search, by branch and bound, for the nearest points on the edges of two geometries. */
final class NearestEdges {
  /** A piece of an edge that bends by no more than this many metres is straight. */
  static final double STRAIGHT = 1e-5;

  private final PlacedGeometry a;
  private final PlacedGeometry b;
  private final double enough;
  private double least;
  private double onA = -1;
  private double onB;

  /**
   * @param limit points that are farther apart in space are not looked for
   * @param enough the search ends once it has points that are this near
   */
  NearestEdges(PlacedGeometry a, PlacedGeometry b, double limit, double enough) {
    this.a = a;
    this.b = b;
    this.enough = enough;
    least = Math.nextUp(limit);
    search(ValidGeometry.ROOT, ValidGeometry.ROOT);
  }

  boolean found() {
    return onA >= 0;
  }

  boolean foundEnough() {
    return found() && least <= enough;
  }

  Coordinate onA() {
    return PlacedGeometry.place(a.geometry(), onA);
  }

  Coordinate onB() {
    return PlacedGeometry.place(b.geometry(), onB);
  }

  private void search(int p, int q) {
    if (foundEnough() || a.gap(p, b, q) >= least) {
      return;
    }
    boolean leafA = a.geometry().isLeaf(p);
    boolean leafB = b.geometry().isLeaf(q);
    if (leafA && leafB) {
      searchLeaves(p, q);
    } else if (leafB || (!leafA && a.size(p) > b.size(q))) {
      int second = a.geometry().secondChild(p);
      boolean inOrder = a.gap(p + 1, b, q) <= a.gap(second, b, q);
      search(inOrder ? p + 1 : second, q);
      search(inOrder ? second : p + 1, q);
    } else {
      int second = b.geometry().secondChild(q);
      boolean inOrder = a.gap(p, b, q + 1) <= a.gap(p, b, second);
      search(p, inOrder ? q + 1 : second);
      search(p, inOrder ? second : q + 1);
    }
  }

  private void searchLeaves(int p, int q) {
    for (int i = a.geometry().firstVertex(p); i <= a.lastEdge(p); i++) {
      Chord edge = a.edge(p, i);
      if (b.gap(q, edge) < least) {
        for (int j = b.geometry().firstVertex(q); j <= b.lastEdge(q) && !foundEnough(); j++) {
          searchPieces(Approach.of(edge, b.edge(q, j)));
        }
      }
    }
  }

  private void searchPieces(Approach pieces) {
    if (foundEnough() || !(pieces.gap < least)) {
      return;
    }
    Chord p = pieces.ofA;
    Chord q = pieces.ofB;
    if (Math.max(p.bend(), q.bend()) <= STRAIGHT) {
      least = pieces.gap;
      onA = p.position(pieces.share);
      onB = q.position(q.foot(p.at(pieces.share)));
      return;
    }
    boolean cutA = p.bend() > q.bend();
    List<Chord> halves = cutA ? a.halves(p) : b.halves(q);
    Approach first = cutA ? Approach.of(halves.get(0), q) : Approach.of(p, halves.get(0));
    Approach second = cutA ? Approach.of(halves.get(1), q) : Approach.of(p, halves.get(1));
    searchPieces(first.gap <= second.gap ? first : second);
    searchPieces(first.gap <= second.gap ? second : first);
  }

  /**
   * @param share where the first chord is nearest to the second
   * @param gap a lower bound on the distance between the two pieces
   */
  private record Approach(Chord ofA, Chord ofB, double share, double gap) {
    static Approach of(Chord p, Chord q) {
      double share = p.from() == p.to() ? 0 : p.nearestTo(q);
      return new Approach(p, q, share, q.distance(p.at(share)) - p.bend() - q.bend());
    }
  }
}
