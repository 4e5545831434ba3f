package org.lapwing.internal.geom.overlay;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.geom.GeometryBuilder;
import org.lapwing.internal.geom.Location;
import org.lapwing.internal.geom.PackedGeometry;
import org.lapwing.internal.geom.PathRole;
import org.lapwing.internal.geom.Segments;
import org.lapwing.internal.geom.ValidGeometry;
import org.lapwing.internal.geom.predicate.EdgePairs;
import org.lapwing.internal.geom.predicate.ExactPoint;
import org.lapwing.internal.geom.predicate.Junction;
import org.lapwing.internal.geom.predicate.RingContacts;
import org.lapwing.internal.index.core.IntList;
import org.lapwing.internal.index.core.Orientation;
import org.locationtech.jts.geom.Coordinate;

/**
 * Traces the outline of the intersection or the difference of two polygonal geometries, switching
 * rings at their contacts as Weiler and Atherton (1977) do.
 *
 * <p>Every decision is an exact test on input vertices, also for shared edges and touching rings,
 * so no area is invented or lost. Only the coordinates of crossings are rounded, afterwards. An
 * intersection never walks the parts of one geometry that lie outside the other's box.
 */
final class Tracer extends RingContacts {
  private static final int AT_VERTEX = -1;

  /** Whether the second geometry stands for its outside, so that its rings are walked backward. */
  private final boolean subtracts;

  private final List<Pass> ofA = new ArrayList<>();
  private final List<Pass> ofB = new ArrayList<>();
  private final Set<Coordinate> junctions = new HashSet<>();
  private final List<Coordinate> crossings = new ArrayList<>();
  private final List<Pass> trail = new ArrayList<>();
  private final GeometryBuilder rings = new GeometryBuilder();

  /**
   * @param crossings the only vertices that rounding has moved, if the exact rings are known to be
   *     simple and apart; else null
   */
  record Outline(PackedGeometry rings, @Nullable List<Coordinate> crossings) {}

  /** A place where rings meet. */
  private static final class Node {
    final Coordinate at;

    /** The position on the trail at which the outline left this node, or -1. */
    int onTrail = -1;

    Node(Coordinate at) {
      this.at = at;
    }
  }

  /** The passage of one ring through a node. */
  private static final class Pass {
    final Node node;
    final boolean second;
    final int edge;

    /** For a crossing, the edge of the other geometry. Otherwise {@link #AT_VERTEX}. */
    final int crossed;

    /** The pass that the walk along this ring comes to next. */
    Pass next = this;

    /** Whether the ring's first vertex lies between this pass and the next. */
    boolean wraps;

    /** Whether the outline leaves the node along this ring, and has yet to be traced there. */
    boolean pending;

    /** The pass on which the outline goes on, if it arrives on this one. */
    @Nullable Pass exit;

    Pass(Node node, boolean second, int edge, int crossed) {
      this.node = node;
      this.second = second;
      this.edge = edge;
      this.crossed = crossed;
    }

    void leadsTo(Pass other) {
      exit = other;
      other.pending = true;
    }
  }

  private Tracer(ValidGeometry a, ValidGeometry b, boolean subtracts) {
    super(a, b);
    this.subtracts = subtracts;
  }

  /**
   * Returns closed rings with the result on their left, all marked as shells, or one of the inputs
   * if that is the result. Rounding may have collapsed or bent a ring.
   */
  static Outline trace(ValidGeometry a, ValidGeometry b, boolean subtracts, EdgePairs edges) {
    Tracer tracer = new Tracer(a, b, subtracts);
    edges.any(a, b, tracer);
    // Exact rings can touch only where the input's rings do.
    boolean apart = a.pathCount() == 1 && b.pathCount() == 1 && tracer.junctions.isEmpty();
    return new Outline(tracer.outline(), apart ? tracer.crossings : null);
  }

  @Override
  protected boolean crossing(int edgeA, int edgeB) {
    if (hasVertexAtCrossing(a, edgeA, b, edgeB) || hasVertexAtCrossing(b, edgeB, a, edgeA)) {
      return false;
    }
    double[] p = a.coordinates();
    double[] q = b.coordinates();
    Node node = new Node(ExactPoint.roundedCrossing(p, edgeA, q, edgeB));
    crossings.add(node.at);
    Pass one = add(new Pass(node, false, edgeA, edgeB));
    Pass other = add(new Pass(node, true, edgeB, edgeA));
    if ((Segments.side(p, edgeA, edgeA + 1, q, edgeB + 1) > 0) != subtracts) {
      one.leadsTo(other);
    } else {
      other.leadsTo(one);
    }
    return false;
  }

  @Override
  protected boolean meeting(double x, double y, int edgeA, int edgeB) {
    Coordinate at = new Coordinate(x + 0.0, y + 0.0);
    if (isAlongSharedChain(x, y, edgeA, edgeB) || !junctions.add(at)) {
      return false;
    }
    Junction junction = new Junction(x, y);
    addRings(junction, a, edgeA, false);
    addRings(junction, b, edgeB, true);
    Node node = new Node(at);
    List<Pass> passes = new ArrayList<>(2);
    for (Junction.Spoke spoke : junction.spokes()) {
      if (spoke.opens()) {
        passes.add(add(new Pass(node, spoke.second(), spoke.edge(), AT_VERTEX)));
      }
    }
    for (Junction.Sector sector : junction.shared()) {
      passOf(sector.last(), passes).leadsTo(passOf(sector.first(), passes));
    }
    return false;
  }

  /**
   * Whether both rings share the edges on both sides of a vertex, so that it needs no node. A
   * ring's first vertex always gets one, so that equal rings have a node.
   */
  private boolean isAlongSharedChain(double x, double y, int edgeA, int edgeB) {
    double[] p = a.coordinates();
    double[] q = b.coordinates();
    int previousA = previous(a, edgeA, x, y);
    int previousB = previous(b, edgeB, x, y);
    return previousA == edgeA - 1
        && ((Segments.same(p, previousA, q, previousB) && Segments.same(p, edgeA + 1, q, edgeB + 1))
            || (Segments.same(p, previousA, q, edgeB + 1)
                && Segments.same(p, edgeA + 1, q, previousB)));
  }

  private void addRings(Junction junction, ValidGeometry geometry, int edge, boolean second) {
    if (geometry.pathCount() == 1) {
      junction.addRing(geometry, edge, second, second && subtracts);
    } else {
      junction.addRings(geometry, second, second && subtracts);
    }
  }

  private static Pass passOf(Junction.Spoke spoke, List<Pass> passes) {
    int i = 0;
    while (passes.get(i).second != spoke.second() || passes.get(i).edge != spoke.edge()) {
      i++;
    }
    return passes.get(i);
  }

  private Pass add(Pass pass) {
    (pass.second ? ofB : ofA).add(pass);
    return pass;
  }

  private PackedGeometry outline() {
    IntList wholeOfA = wholeRings(a, link(a, ofA, false), b, subtracts);
    IntList wholeOfB = wholeRings(b, link(b, ofB, subtracts), a, false);
    if (wholeOfA.size() == a.pathCount() && wholeOfB.isEmpty()) {
      return a;
    }
    if (wholeOfB.size() == b.pathCount() && wholeOfA.isEmpty()) {
      return b;
    }
    ofA.forEach(this::traceFrom);
    ofB.forEach(this::traceFrom);
    addWhole(a, wholeOfA, false);
    addWhole(b, wholeOfB, subtracts);
    return rings.build();
  }

  /** Links the passes along each ring. Returns the rings that have any. */
  private BitSet link(ValidGeometry geometry, List<Pass> passes, boolean backward) {
    passes.sort(this::compareAlongRing);
    BitSet touched = new BitSet();
    int first = 0;
    for (int i = 0; i < passes.size(); i++) {
      int path = geometry.pathOf(passes.get(i).edge);
      boolean last = i + 1 == passes.size() || passes.get(i + 1).edge >= geometry.end(path);
      Pass following = passes.get(last ? first : i + 1);
      Pass from = backward ? following : passes.get(i);
      from.next = backward ? passes.get(i) : following;
      from.wraps = last;
      first = last ? i + 1 : first;
      touched.set(path);
    }
    return touched;
  }

  private int compareAlongRing(Pass one, Pass other) {
    if (one.edge != other.edge) {
      return Integer.compare(one.edge, other.edge);
    }
    if (one.crossed == AT_VERTEX && other.crossed == AT_VERTEX) {
      ValidGeometry geometry = one.second ? b : a;
      int order = one.node.at.compareTo(other.node.at);
      boolean ascends =
          geometry.x(one.edge) != geometry.x(one.edge + 1)
              ? geometry.x(one.edge) < geometry.x(one.edge + 1)
              : geometry.y(one.edge) < geometry.y(one.edge + 1);
      return ascends ? order : -order;
    }
    int order = compareCrossing(one, other);
    return order != 0 ? order : -compareCrossing(other, one);
  }

  /** Orders a crossing and another pass on its edge by the side of the crossed edge. */
  private int compareCrossing(Pass pass, Pass other) {
    if (pass.crossed == AT_VERTEX) {
      return 0;
    }
    double[] own = (pass.second ? b : a).coordinates();
    double[] xy = (pass.second ? a : b).coordinates();
    int edge = pass.crossed;
    Coordinate at = other.node.at;
    int side =
        other.crossed == AT_VERTEX
            ? Orientation.of(
                xy[2 * edge], xy[2 * edge + 1], xy[2 * edge + 2], xy[2 * edge + 3], at.x, at.y)
            : Segments.sideOfEdge(xy, edge, other.crossed);
    return side * Segments.side(xy, edge, edge + 1, own, pass.edge);
  }

  /** The rings without a contact that lie inside the other geometry, or those outside it. */
  private static IntList wholeRings(
      ValidGeometry geometry, BitSet touched, ValidGeometry other, boolean outside) {
    IntList kept = new IntList();
    geometry.anyPathStart(
        outside ? geometry : other,
        start -> {
          int path = geometry.pathOf(start);
          if (!touched.get(path)
              && (Location.of(other, geometry.x(start), geometry.y(start)) == Location.OUTSIDE)
                  == outside) {
            kept.add(path);
          }
          return false;
        });
    return kept;
  }

  /** Follows the outline round. Whenever it comes back to a node, that closes a simple ring. */
  private void traceFrom(Pass start) {
    for (Pass pass = start; pass.pending; pass = requireNonNull(pass.next.exit)) {
      pass.pending = false;
      pass.node.onTrail = trail.size();
      trail.add(pass);
      if (pass.next.node.onTrail >= 0) {
        List<Pass> loop = trail.subList(pass.next.node.onTrail, trail.size());
        rings.begin(PathRole.SHELL).add(pass.next.node.at.x, pass.next.node.at.y);
        loop.forEach(this::addStretch);
        loop.clear();
      }
    }
  }

  private void addStretch(Pass pass) {
    ValidGeometry geometry = pass.second ? b : a;
    int path = geometry.pathOf(pass.edge);
    int start = geometry.start(path);
    int last = geometry.end(path) - 1;
    if (pass.second && subtracts) {
      addVertices(geometry, pass.edge, pass.wraps ? start : pass.next.edge + 1, -1);
      addVertices(geometry, pass.wraps ? last : start, pass.next.edge + 1, -1);
    } else {
      addVertices(geometry, pass.edge + 1, pass.wraps ? last : pass.next.edge, 1);
      addVertices(geometry, pass.wraps ? start : last, pass.next.edge, 1);
    }
    rings.addIfNew(pass.next.node.at.x, pass.next.node.at.y);
    pass.node.onTrail = -1;
  }

  private void addWhole(ValidGeometry geometry, IntList paths, boolean backward) {
    for (int i = 0; i < paths.size(); i++) {
      int start = geometry.start(paths.get(i));
      int last = geometry.end(paths.get(i)) - 1;
      rings.begin(PathRole.SHELL);
      addVertices(geometry, backward ? last : start, backward ? start : last, backward ? -1 : 1);
    }
  }

  /** Adds the vertices from first to last, or none if last comes before first. */
  private void addVertices(ValidGeometry geometry, int first, int last, int step) {
    for (int vertex = first; (last - vertex) * step >= 0; vertex += step) {
      rings.addIfNew(geometry.x(vertex), geometry.y(vertex));
    }
  }
}
