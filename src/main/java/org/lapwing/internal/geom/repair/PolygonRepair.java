package org.lapwing.internal.geom.repair;

import java.util.ArrayList;
import java.util.List;
import org.lapwing.internal.geom.GeometryBuilder;
import org.lapwing.internal.geom.GeometryParts;
import org.lapwing.internal.geom.PackedGeometry;
import org.lapwing.internal.geom.PathRole;
import org.lapwing.internal.geom.ValidGeometry;
import org.lapwing.internal.geom.arrangement.Arrangement;
import org.lapwing.internal.geom.overlay.Overlay;
import org.lapwing.internal.geom.predicate.EdgePairs;
import org.lapwing.internal.geom.predicate.Relator;
import org.lapwing.internal.geom.predicate.RoundedGeometry;
import org.lapwing.internal.geom.valid.Validity;

/**
 * Makes polygons valid, and keeps every lobe. A ring stands for all the area that it winds round,
 * in either direction. Holes are cut out of their shell, a hole outside its shell becomes a
 * polygon, and parts that overlap are merged.
 */
final class PolygonRepair {
  private PolygonRepair() {}

  /** Takes closed rings without repeated vertices. Returns a {@link ValidGeometry}, or empty. */
  static PackedGeometry polygons(PackedGeometry polygons, Relator relator) {
    EdgePairs edges = relator.edges();
    List<PackedGeometry> parts = new ArrayList<>();
    List<PackedGeometry> drawn = new ArrayList<>();
    int path = 0;
    while (path < polygons.pathCount()) {
      int shellAt = drawn.size();
      drawn.add(ring(polygons, path, PathRole.SHELL));
      PackedGeometry shell = enclosed(polygons, path++, edges);
      List<PackedGeometry> holes = new ArrayList<>();
      while (path < polygons.pathCount() && polygons.role(path) == PathRole.HOLE) {
        PackedGeometry hole = enclosed(polygons, path, edges);
        boolean cuts =
            shell instanceof ValidGeometry outer
                && hole instanceof ValidGeometry inner
                && relator.overlap(outer, inner);
        (cuts ? holes : parts).add(hole);
        drawn.add(
            cuts ? shellAt + holes.size() : drawn.size(),
            ring(polygons, path++, cuts ? PathRole.HOLE : PathRole.SHELL));
      }
      parts.add(Overlay.difference(shell, Overlay.unionAtOnce(holes, edges)));
    }
    PackedGeometry union = Overlay.unionAtOnce(parts, edges);
    return union.isEmpty()
        ? union
        : RoundedGeometry.of(ValidGeometry.ofValid(union), GeometryParts.join(drawn));
  }

  private static PackedGeometry ring(PackedGeometry polygons, int ring, PathRole role) {
    return new GeometryBuilder().addPath(polygons, ring, role).build();
  }

  private static PackedGeometry enclosed(PackedGeometry polygons, int ring, EdgePairs edges) {
    ValidGeometry alone = ValidGeometry.ofValid(ring(polygons, ring, PathRole.SHELL));
    return Validity.isValid(alone, edges)
        ? alone
        : Arrangement.of(List.of(alone)).dissolve(face -> face.winding() != 0);
  }
}
