package org.lapwing.internal.query.clean;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.geom.LocalScale;
import org.lapwing.internal.geom.Segments;
import org.lapwing.internal.geom.ValidGeometry;
import org.lapwing.internal.index.core.IntList;
import org.lapwing.internal.query.gap.Mosaic;
import org.lapwing.internal.query.gap.Outline;
import org.lapwing.internal.work.Work;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.LineSegment;

/**
 * Finds the vertices of a mosaic's outline that lie on, or nearly on, a loose edge of a polygon
 * that lacks them. For one thread.
 */
final class NearMisses {
  /**
   * A vertex and the nearest loose edge of one other polygon.
   *
   * @param edge the vertex of that polygon at which the edge starts
   * @param foot the point of the edge that is nearest to the vertex
   * @param end the nearer end of the edge, if that is within reach too
   * @param touches whether the vertex lies on the edge, to within rounding
   */
  record NearMiss(
      Coordinate vertex,
      int polygon,
      int edge,
      Coordinate foot,
      @Nullable Coordinate end,
      boolean touches) {}

  /** A vertex, and how far from it, in metres, an edge is near and an edge touches. */
  private record Probe(
      Coordinate vertex, Envelope box, LocalScale scale, double reach, double rounding) {}

  private static final int CHUNK = 512;

  private final Mosaic mosaic;
  private final Mosaic original;
  private final Outline outline;
  private final CleanRules rules;
  private final double snap;
  private final List<NearMiss> found = new ArrayList<>();

  private NearMisses(
      Mosaic mosaic, Mosaic original, Outline outline, CleanRules rules, double snap) {
    this.mosaic = mosaic;
    this.original = original;
    this.outline = outline;
    this.rules = rules;
    this.snap = snap;
  }

  /**
   * @param original the mosaic before cleaning
   * @param snap how near is nearly, in metres
   */
  static List<NearMiss> find(
      Mosaic mosaic, Mosaic original, CleanRules rules, double snap, Work work) {
    Outline outline = mosaic.outline(work);
    List<NearMiss> all = new ArrayList<>();
    work.begin("Snapping outlines", outline.runs().size(), 0.05);
    work.inChunks(
        outline.runs().size(),
        CHUNK,
        (from, to) -> {
          NearMisses some = new NearMisses(mosaic, original, outline, rules, snap);
          outline.runs().subList(from, to).stream()
              .filter(run -> !run.repeats())
              .forEach(some::search);
          return some.found;
        },
        all::addAll);
    // A vertex at which several loose edges start has been tried for each.
    return all.stream().distinct().toList();
  }

  static boolean hasVertex(ValidGeometry polygon, Coordinate point) {
    return polygon.anyEdge(
        point.x,
        point.y,
        point.x,
        point.y,
        (from, to) -> Segments.isAt(polygon.coordinates(), from, point.x, point.y));
  }

  private void search(Outline.Run run) {
    ValidGeometry own = run.rings();
    List<Probe> probes = new ArrayList<>();
    Envelope all = new Envelope();
    for (int v = run.first(); v < run.last(); v++) {
      Coordinate vertex = new Coordinate(own.x(v) + 0.0, own.y(v) + 0.0);
      LocalScale scale = rules.metric.scaleAt(vertex.x, vertex.y);
      double rounding = own.noise() * scale.most();
      double reach = Math.max(snap, rounding);
      Envelope box = new Envelope(vertex);
      box.expandBy(scale.reachX(reach), scale.reachY(reach));
      probes.add(new Probe(vertex, box, scale, reach, rounding));
      all.expandToInclude(box);
    }
    for (int other : mosaic.near(all)) {
      if (other != run.polygon()
          && !rules.leaves(run.polygon(), other)
          && mosaic.get(other).anyEdge(all, (from, to) -> true)) {
        Envelope bounds = mosaic.get(other).envelope();
        for (Probe probe : probes) {
          NearMiss miss = bounds.intersects(probe.box) ? nearest(probe, other) : null;
          if (miss != null && isSelected(probe.vertex, run.polygon(), other)) {
            found.add(miss);
          }
        }
      }
    }
  }

  /** What cleaning has added must fit, even outside the extent. */
  private boolean isSelected(Coordinate vertex, int polygon, int other) {
    return rules.snaps(vertex, polygon, other) || !hasVertex(original.get(polygon), vertex);
  }

  private @Nullable NearMiss nearest(Probe probe, int polygon) {
    Coordinate vertex = probe.vertex;
    LocalScale scale = probe.scale;
    double reach = probe.reach;
    ValidGeometry rings = mosaic.get(polygon);
    IntList edges = new IntList();
    boolean sharesVertex =
        rings.anyEdge(
            probe.box,
            (from, to) -> {
              if (outline.isLoose(polygon, from)) {
                edges.add(from);
              }
              return Segments.isAt(rings.coordinates(), from, vertex.x, vertex.y);
            });
    NearMiss nearest = null;
    double least = reach;
    for (int i = 0; i < edges.size() && !sharesVertex; i++) {
      int edge = edges.get(i);
      Coordinate start = new Coordinate(rings.x(edge) + 0.0, rings.y(edge) + 0.0);
      Coordinate end = new Coordinate(rings.x(edge + 1) + 0.0, rings.y(edge + 1) + 0.0);
      LineSegment inMetres =
          new LineSegment(scale.between(vertex, start), scale.between(vertex, end));
      Coordinate origin = new Coordinate(0, 0);
      double distance = inMetres.distance(origin);
      if (distance <= least) {
        least = distance;
        double toStart = inMetres.p0.distance(origin);
        double toEnd = inMetres.p1.distance(origin);
        Coordinate foot = new LineSegment(start, end).pointAlong(inMetres.segmentFraction(origin));
        Coordinate nearEnd =
            Math.min(toStart, toEnd) > reach ? null : toStart <= toEnd ? start : end;
        nearest = new NearMiss(vertex, polygon, edge, foot, nearEnd, distance <= probe.rounding);
      }
    }
    return nearest;
  }
}
