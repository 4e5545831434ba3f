package org.lapwing.internal.geom.arrangement;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.lapwing.internal.geom.GeometryBuilder;
import org.lapwing.internal.geom.PathRole;
import org.lapwing.internal.geom.Segments;
import org.lapwing.internal.geom.ValidGeometry;
import org.lapwing.internal.geom.predicate.EdgePairs;
import org.lapwing.internal.geom.predicate.ExactPoint;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.PrecisionModel;
import org.locationtech.jts.geom.TopologyException;
import org.locationtech.jts.noding.NodedSegmentString;
import org.locationtech.jts.noding.Noder;
import org.locationtech.jts.noding.SegmentString;
import org.locationtech.jts.noding.snapround.SnapRoundingNoder;

/**
 * Collects edges, merges equal ones, and cuts them until any two share at most an end point.
 *
 * <p>Rounding a crossing bends both edges, whose pieces may then cross other edges. So new pieces
 * are tested in further rounds, until the exact test finds nothing to cut. From the second round
 * on, an edge is cut at a very near vertex of the edge that it crosses, in place of a new point. If
 * the rounds do not converge, JTS first snap-rounds the edges to a fine grid. Only that last resort
 * moves input vertices.
 */
final class Noding {
  private static final int MOST_ROUNDS = 8;
  private static final int MOST_GRIDS = 5;

  private final Map<Edge, Edge> distinct = new HashMap<>();

  /** The edges that are known not to cut each other. */
  final List<Edge> tested = new ArrayList<>();

  /** The edges that have yet to be tested. Before {@link #node}, these are all of them. */
  final List<Edge> fresh = new ArrayList<>();

  /** The side of the grid to which the edges were snapped, or 0. */
  double grid;

  /** Edges joined end to end into lines, so that the lines' edge tree can search them. */
  static final class Chains {
    final ValidGeometry lines;

    /** For each vertex of the lines, the position in the list of the edge that starts there. */
    final int[] edgeAt;

    Chains(List<Edge> edges) {
      GeometryBuilder builder = new GeometryBuilder();
      edgeAt = new int[2 * edges.size()];
      int vertex = -1;
      for (int i = 0; i < edges.size(); i++) {
        double[] xy = edges.get(i).xy;
        if (i == 0 || !Segments.same(xy, 0, edges.get(i - 1).xy, 1)) {
          builder.begin(PathRole.LINE).add(xy[0], xy[1]);
          vertex++;
        }
        builder.add(xy[2], xy[3]);
        edgeAt[vertex++] = i;
      }
      lines = new ValidGeometry(builder.build());
    }
  }

  /** Adds an edge, unless it has no length. */
  void add(Edge edge) {
    if (!Segments.same(edge.xy, 0, edge.xy, 1)) {
      Edge equal = distinct.putIfAbsent(edge, edge);
      if (equal == null) {
        fresh.add(edge);
      } else {
        equal.absorb(edge);
      }
    }
  }

  /**
   * Returns a noding in which all edges are tested: this one, or a snapped copy. Call it once.
   *
   * @param noise the {@link ValidGeometry#noise} of the coordinates
   */
  Noding node(double noise) {
    // The rounds merge pieces into the input edges, so a new attempt needs copies of those.
    List<Edge> input = new ArrayList<>(fresh.size());
    fresh.forEach(
        e -> input.add(new Edge(e.xy[0], e.xy[1], e.xy[2], e.xy[3], e.owners, e.winding)));
    Noding noding = this;
    for (int attempt = 0; !noding.converges(noise); attempt++) {
      if (attempt == MOST_GRIDS) {
        throw new TopologyException("The edges cannot be noded", input.get(0).end(0));
      }
      noding = snapRounded(input, Math.scalb(noise, 4 * attempt - 2));
    }
    return noding;
  }

  /** Gives up early if the edges multiply, as they do where many run nearly together. */
  private boolean converges(double noise) {
    int most = Integer.MAX_VALUE;
    for (int round = 0; round < MOST_ROUNDS && !fresh.isEmpty() && fresh.size() <= most; round++) {
      findCuts(round == 0 ? 0 : Math.scalb(noise, round - 5));
      cut();
      most = round == 0 ? 2 * distinct.size() + 1024 : most;
    }
    return fresh.isEmpty();
  }

  private void findCuts(double reach) {
    EdgePairs pairs = new EdgePairs();
    Chains own = new Chains(fresh);
    pairs.anyWithin(
        own.lines,
        EdgePairs.EVERYWHERE,
        (a0, a1, b0, b1) -> meet(fresh.get(own.edgeAt[a0]), fresh.get(own.edgeAt[b0]), reach));
    if (!tested.isEmpty()) {
      Chains old = new Chains(tested);
      pairs.any(
          own.lines,
          old.lines,
          (a0, a1, b0, b1) -> meet(fresh.get(own.edgeAt[a0]), tested.get(old.edgeAt[b0]), reach));
    }
  }

  /** Notes where two edges cut each other. Returns false, so that the search goes on. */
  private static boolean meet(Edge a, Edge b, double reach) {
    if (a.crosses(b)) {
      if (reach > 0 && a.cutAtEndsNear(b, reach) + b.cutAtEndsNear(a, reach) > 0) {
        return false;
      }
      Coordinate crossing = ExactPoint.roundedCrossing(a.xy, 0, b.xy, 0);
      Coordinate node = crossing;
      double least = reach;
      for (int i = 0; i < 4 && reach > 0; i++) {
        Coordinate end = (i < 2 ? a : b).end(i % 2);
        node = end.distance(crossing) < least ? end : node;
        least = Math.min(least, end.distance(crossing));
      }
      a.cutAt(node);
      b.cutAt(node);
    } else {
      for (int end = 0; end < 2; end++) {
        if (a.holdsEnd(b, end)) {
          a.cutAt(b.end(end));
        }
        if (b.holdsEnd(a, end)) {
          b.cutAt(a.end(end));
        }
      }
    }
    return false;
  }

  /** Replaces each edge that has cuts by its pieces. */
  private void cut() {
    tested.addAll(fresh);
    fresh.clear();
    List<Edge> cut = tested.stream().filter(edge -> edge.cuts != null).toList();
    tested.removeIf(edge -> edge.cuts != null);
    // Remove them all before adding any piece, because a piece may equal one of them.
    cut.forEach(distinct::remove);
    for (Edge edge : cut) {
      addPath(edge.path(), edge);
    }
  }

  private void addPath(List<Coordinate> path, Edge whole) {
    for (int i = 1; i < path.size(); i++) {
      Coordinate from = path.get(i - 1);
      add(new Edge(from.x, from.y, path.get(i).x, path.get(i).y, whole.owners, whole.winding));
    }
  }

  private static Noding snapRounded(List<Edge> edges, double grid) {
    List<SegmentString> lines = new ArrayList<>();
    edges.forEach(e -> lines.add(new NodedSegmentString(new Coordinate[] {e.end(0), e.end(1)}, e)));
    Noder noder = new SnapRoundingNoder(new PrecisionModel(1 / grid));
    noder.computeNodes(lines);
    Noding snapped = new Noding();
    snapped.grid = grid;
    for (Object noded : noder.getNodedSubstrings()) {
      SegmentString path = (SegmentString) noded;
      snapped.addPath(Arrays.asList(path.getCoordinates()), (Edge) path.getData());
    }
    return snapped;
  }
}
