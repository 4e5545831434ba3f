package org.lapwing.internal.query.clean;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import org.lapwing.internal.geom.GeometryBuilder;
import org.lapwing.internal.geom.LocalScale;
import org.lapwing.internal.geom.Location;
import org.lapwing.internal.geom.PackedGeometry;
import org.lapwing.internal.geom.Segments;
import org.lapwing.internal.geom.ValidGeometry;
import org.lapwing.internal.geom.repair.GeometryRepairer;
import org.lapwing.internal.query.clean.NearMisses.NearMiss;
import org.lapwing.internal.query.gap.Mosaic;
import org.lapwing.internal.query.gap.Outline;
import org.lapwing.internal.work.Work;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.LineSegment;

/**
 * Makes outlines that nearly meet share their vertices. A vertex that is near another polygon's
 * vertex moves onto it. One that is near another polygon's edge is inserted into that edge. Nothing
 * moves further than the snapping distance. For one thread.
 *
 * <p>Two vertices of one polygon are never merged with each other, so fine detail is no fault.
 */
final class Snapper {
  /**
   * @param bends whether the point lies off the edge, by more than rounding
   */
  private record Insertion(Coordinate point, boolean bends) {}

  private final Mosaic mosaic;
  private final Outline outline;
  private final CleanRules rules;

  /** Where vertices move to, in every polygon that has them. */
  private final Map<Coordinate, Coordinate> moves = new HashMap<>();

  /** The vertices to insert, by polygon and by the vertex at which the edge starts. */
  private final Map<Integer, Map<Integer, List<Insertion>>> insertions = new HashMap<>();

  private final Map<Coordinate, int[]> holders = new HashMap<>();
  private final Set<Coordinate> bonded = new HashSet<>();

  // Answers by pair of vertices, which every polygon of a stack would ask for again.
  private final Map<List<Coordinate>, Boolean> mergeable = new HashMap<>();
  private final Map<List<Coordinate>, List<Coordinate>> reached = new ConcurrentHashMap<>();

  private final Set<Coordinate> anchors = new HashSet<>();
  private final Edit edit = new Edit();

  private Snapper(Mosaic mosaic, Outline outline, CleanRules rules) {
    this.mosaic = mosaic;
    this.outline = outline;
    this.rules = rules;
  }

  static Edit snap(Mosaic mosaic, List<NearMiss> misses, CleanRules rules, Work work) {
    Snapper snapper = new Snapper(mosaic, mosaic.outline(work), rules);
    snapper.mergeVertices(misses);
    misses.forEach(snapper::insert);
    return snapper.apply(work);
  }

  /**
   * Vertices are taken in the order of their weight. Each that is still free stays, and draws its
   * free partners to it.
   */
  private void mergeVertices(List<NearMiss> misses) {
    Map<Coordinate, List<Coordinate>> partners = new LinkedHashMap<>();
    for (NearMiss miss : misses) {
      Coordinate end = miss.end();
      if (end != null && mayMerge(miss.vertex(), end)) {
        partners.computeIfAbsent(miss.vertex(), key -> new ArrayList<>()).add(end);
        partners.computeIfAbsent(end, key -> new ArrayList<>()).add(miss.vertex());
      }
    }
    List<Coordinate> byWeight = new ArrayList<>(partners.keySet());
    byWeight.sort(
        Comparator.<Coordinate, Boolean>comparing(vertex -> !isFixed(vertex))
            .thenComparing(vertex -> !isOnSeam(vertex))
            .thenComparingInt(vertex -> -holders(vertex).length)
            .thenComparingInt(vertex -> holders(vertex)[0]));
    for (Coordinate anchor : byWeight) {
      if (!moves.containsKey(anchor)) {
        for (Coordinate partner : partners.getOrDefault(anchor, List.of())) {
          if (moves.putIfAbsent(partner, anchor) == null) {
            anchors.add(anchor);
            bond(partner, holders(anchor)[0]);
          }
        }
      }
    }
  }

  private boolean mayMerge(Coordinate one, Coordinate other) {
    int[] ofOther = holders(other);
    return mergeable.computeIfAbsent(
        List.of(one, other),
        key ->
            !(isFixed(one) && isFixed(other))
                && Arrays.stream(holders(one))
                    .allMatch(polygon -> Arrays.binarySearch(ofOther, polygon) < 0));
  }

  /**
   * A vertex that has just moved, or that has a partner to merge with, waits for the next round.
   */
  private void insert(NearMiss miss) {
    Coordinate vertex = miss.vertex();
    Coordinate end = miss.end();
    if (moves.containsKey(vertex) || (end != null && (mayMerge(vertex, end) || !miss.touches()))) {
      return;
    }
    if (!miss.touches() && rules.isFixed(miss.polygon())) {
      // A fixed edge does not bend, so the vertex comes to it.
      if (isFixed(vertex) || anchors.contains(vertex)) {
        return;
      }
      moves.put(vertex, miss.foot());
    }
    insertions
        .computeIfAbsent(miss.polygon(), key -> new HashMap<>())
        .computeIfAbsent(miss.edge(), key -> new ArrayList<>())
        .add(
            new Insertion(
                moves.getOrDefault(vertex, vertex),
                !miss.touches() && !rules.isFixed(miss.polygon())));
    bond(vertex, miss.polygon());
  }

  private Edit apply(Work work) {
    Set<Integer> changed = new TreeSet<>(insertions.keySet());
    moves.keySet().forEach(vertex -> Arrays.stream(holders(vertex)).forEach(changed::add));
    work.inBatches(
        List.copyOf(changed),
        polygon -> mosaic.get(polygon).vertexCount(),
        Cleaner.JOB_VERTICES,
        this::snapped,
        edit::add);
    return edit;
  }

  /**
   * Snapping may fold a ring over, so the result is repaired. An overlap that this leaves is mended
   * by the next step.
   */
  private Edit snapped(int polygon) {
    ValidGeometry rings = mosaic.get(polygon);
    Map<Integer, List<Insertion>> inserted = insertions.getOrDefault(polygon, Map.of());
    GeometryBuilder builder = new GeometryBuilder();
    for (int ring = 0; ring < rings.pathCount(); ring++) {
      builder.begin(rings.role(ring));
      for (int v = rings.start(ring); v < rings.end(ring); v++) {
        Coordinate moved = moved(rings, v);
        builder.addIfNew(moved.x, moved.y);
        if (inserted.containsKey(v)) {
          pointsOn(polygon, v, inserted.get(v))
              .forEach(point -> builder.addIfNew(point.x, point.y));
        }
      }
    }
    Edit own = new Edit();
    GeometryRepairer.Repaired valid = new GeometryRepairer().repair(builder.build());
    if (!valid.unreadable()) {
      own.replace(
          polygon, rings, Objects.requireNonNullElse(valid.geometry(), PackedGeometry.EMPTY));
    }
    return own;
  }

  private Coordinate moved(ValidGeometry rings, int v) {
    Coordinate vertex = new Coordinate(rings.x(v) + 0.0, rings.y(v) + 0.0);
    return moves.getOrDefault(vertex, vertex);
  }

  /**
   * The points that an edge gains, in order. It does not bend if that would bring it within reach
   * of another vertex, since it would then follow a finely drawn neighbour a step further in each
   * round.
   */
  private List<Coordinate> pointsOn(int polygon, int edge, List<Insertion> offered) {
    ValidGeometry rings = mosaic.get(polygon);
    LineSegment line = new LineSegment(moved(rings, edge), moved(rings, edge + 1));
    List<Insertion> sorted = new ArrayList<>(offered);
    sorted.sort(Comparator.comparingDouble(insertion -> line.projectionFactor(insertion.point)));
    boolean creeps = false;
    if (sorted.stream().anyMatch(Insertion::bends)) {
      for (int i = 0; i <= sorted.size() && !creeps; i++) {
        creeps =
            comesWithinReach(
                polygon,
                i == 0 ? line.p0 : sorted.get(i - 1).point,
                i == sorted.size() ? line.p1 : sorted.get(i).point);
      }
    }
    if (creeps) {
      sorted.removeIf(Insertion::bends);
    }
    return sorted.stream().map(Insertion::point).toList();
  }

  /** Whether a new edge of a polygon is within reach of a vertex that its outline was not. */
  private boolean comesWithinReach(int polygon, Coordinate start, Coordinate end) {
    LocalScale scale = rules.metric.scaleAt(start.x, start.y);
    double reachX = scale.reachX(rules.snap);
    double reachY = scale.reachY(rules.snap);
    return reached
        .computeIfAbsent(List.of(start, end), key -> looseVerticesNear(start, end, reachX, reachY))
        .stream()
        .anyMatch(
            vertex -> Location.isClear(mosaic.get(polygon), vertex.x, vertex.y, reachX, reachY));
  }

  private List<Coordinate> looseVerticesNear(
      Coordinate start, Coordinate end, double reachX, double reachY) {
    Envelope box = new Envelope(start, end);
    box.expandBy(reachX, reachY);
    Set<Coordinate> found = new HashSet<>();
    for (int other : mosaic.near(box)) {
      ValidGeometry rings = mosaic.get(other);
      rings.anyEdge(
          box,
          (from, to) -> {
            double x = rings.x(from);
            double y = rings.y(from);
            if (outline.isLoose(other, from)
                && Segments.squaredDistance(
                        (start.x - x) / reachX,
                        (start.y - y) / reachY,
                        (end.x - x) / reachX,
                        (end.y - y) / reachY)
                    <= 1) {
              found.add(new Coordinate(x, y));
            }
            return false;
          });
    }
    return List.copyOf(found);
  }

  private void bond(Coordinate vertex, int polygon) {
    if (bonded.add(vertex)) {
      edit.bonds().add(holders(vertex));
    }
    edit.bonds().add(new int[] {polygon, holders(vertex)[0]});
  }

  /** To move it would open a gap to the polygon on the other side of the antimeridian. */
  private boolean isOnSeam(Coordinate vertex) {
    return rules.longitudes.hasSeam()
        && (vertex.x == rules.longitudes.west() || vertex.x == rules.longitudes.east());
  }

  private boolean isFixed(Coordinate vertex) {
    return Arrays.stream(holders(vertex)).anyMatch(rules::isFixed);
  }

  /** The polygons that have a vertex, ascending. */
  private int[] holders(Coordinate vertex) {
    return holders.computeIfAbsent(
        vertex,
        key ->
            Arrays.stream(mosaic.near(new Envelope(key)))
                .filter(polygon -> NearMisses.hasVertex(mosaic.get(polygon), key))
                .toArray());
  }
}
