package org.lapwing.internal.geom.valid;

import java.util.ArrayList;
import java.util.List;
import org.lapwing.internal.geom.GeometryBuilder;
import org.lapwing.internal.geom.GeometryParts;
import org.lapwing.internal.geom.PackedGeometry;
import org.lapwing.internal.geom.PathRole;
import org.lapwing.internal.geom.RoundedGeometry;
import org.lapwing.internal.geom.ValidGeometry;
import org.lapwing.internal.geom.overlay.AreaOverlay;
import org.lapwing.internal.geom.overlay.WindingPolygonizer;
import org.lapwing.internal.geom.predicate.EdgePairs;
import org.lapwing.internal.geom.predicate.Relator;

/**
 * Makes polygons valid, with every lobe kept. A ring stands for all the ground that it winds round,
 * either way. Holes are cut out of their shell, a hole outside its shell is ground of its own, and
 * parts that overlap are merged.
 *
 * <p>Every shape made here is a figure, or empty.
 */
final class PolygonRepair {
  private PolygonRepair() {}

  /** For closed rings without repeated vertices. */
  static PackedGeometry polygons(PackedGeometry polygons, Relator relator) {
    EdgePairs edges = relator.edges();
    List<PackedGeometry> parts = new ArrayList<>();
    List<PackedGeometry> drawn = new ArrayList<>();
    int path = 0;
    while (path < polygons.pathCount()) {
      int shellAt = drawn.size();
      drawn.add(ring(polygons, path, PathRole.SHELL));
      PackedGeometry shell = ground(polygons, path++, edges);
      List<PackedGeometry> holes = new ArrayList<>();
      while (path < polygons.pathCount() && polygons.role(path) == PathRole.HOLE) {
        PackedGeometry hole = ground(polygons, path, edges);
        boolean cuts =
            shell instanceof ValidGeometry outer
                && hole instanceof ValidGeometry inner
                && relator.overlap(outer, inner);
        (cuts ? holes : parts).add(hole);
        drawn.add(
            cuts ? shellAt + holes.size() : drawn.size(),
            ring(polygons, path++, cuts ? PathRole.HOLE : PathRole.SHELL));
      }
      parts.add(
          shell instanceof ValidGeometry outer
                  && WindingPolygonizer.union(holes, edges) instanceof ValidGeometry inner
              ? AreaOverlay.difference(outer, inner, edges)
              : shell);
    }
    PackedGeometry union = WindingPolygonizer.union(parts, edges);
    return union.isEmpty()
        ? union
        : RoundedGeometry.of(ValidGeometry.ofValid(union), GeometryParts.join(drawn));
  }

  private static PackedGeometry ring(PackedGeometry polygons, int ring, PathRole role) {
    GeometryBuilder builder = new GeometryBuilder().begin(role);
    for (int vertex = polygons.start(ring); vertex < polygons.end(ring); vertex++) {
      builder.add(polygons.x(vertex), polygons.y(vertex));
    }
    return builder.build();
  }

  private static PackedGeometry ground(PackedGeometry polygons, int ring, EdgePairs edges) {
    ValidGeometry figure = ValidGeometry.ofValid(ring(polygons, ring, PathRole.SHELL));
    return Validity.isValid(figure, edges)
        ? figure
        : WindingPolygonizer.of(figure, turns -> turns != 0, edges);
  }
}
