package org.lapwing.internal.geom.predicate;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.geom.GeometryBuilder;
import org.lapwing.internal.geom.Location;
import org.lapwing.internal.geom.PackedGeometry;
import org.lapwing.internal.geom.PathRole;
import org.lapwing.internal.geom.Segments;
import org.lapwing.internal.geom.ValidGeometry;
import org.locationtech.jts.geom.Envelope;

/**
 * Cuts a line to polygons in the usual case: it is one path, never runs over itself, and meets
 * their edges only where it crosses them. It then goes in and out by turns, so no point has to be
 * located. The result is that of {@link Intersection#lines}.
 */
final class LineClip {
  private record Crossing(int edge, ExactPoint at, boolean enters) {}

  private LineClip() {}

  /** The stretches inside the polygons, or null if this is not the usual case. */
  static @Nullable PackedGeometry of(
      ValidGeometry line, ValidGeometry polygons, Envelope common, EdgePairs edges) {
    if (line.pathCount() > 1 || line.dimension() != 1 || !polygons.isPolygonal()) {
      return null;
    }
    double[] p = line.coordinates();
    double[] q = polygons.coordinates();
    List<Crossing> crossings = new ArrayList<>();
    boolean touches =
        edges.any(
            line,
            polygons,
            (a0, a1, b0, b1) -> {
              int contact = Segments.contact(p, a0, a1, q, b0, b1);
              if (contact == Segments.CROSS) {
                crossings.add(
                    new Crossing(
                        a0, new ExactPoint(p, a0, q, b0), Segments.side(q, b0, b1, p, a1) > 0));
              }
              return contact == Segments.TOUCH;
            });
    if (touches || !Linework.repeats(line, common, edges).isEmpty()) {
      return null;
    }
    crossings.sort(
        (one, other) ->
            one.edge != other.edge
                ? Integer.compare(one.edge, other.edge)
                : Linework.compareAlong(line, one.edge, one.at, other.at));
    boolean inside =
        crossings.isEmpty()
            ? Location.of(polygons, line.x(0), line.y(0)) == Location.INSIDE
            : !crossings.get(0).enters;
    GeometryBuilder kept = new GeometryBuilder().begin(PathRole.LINE);
    int next = 0;
    for (Crossing crossing : crossings) {
      if (inside) {
        addVertices(line, next, crossing.edge + 1, kept);
      } else {
        kept.begin(PathRole.LINE);
      }
      kept.addIfNew(crossing.at.x, crossing.at.y);
      next = crossing.edge + 1;
      inside = !inside;
    }
    addVertices(line, next, inside ? line.vertexCount() : next, kept);
    return Linework.withoutSpecks(kept.build());
  }

  private static void addVertices(ValidGeometry line, int from, int to, GeometryBuilder kept) {
    for (int vertex = from; vertex < to; vertex++) {
      kept.addIfNew(line.x(vertex) + 0.0, line.y(vertex) + 0.0);
    }
  }
}
