package org.lapwing.internal.geom.valid;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.geom.GeometryBuilder;
import org.lapwing.internal.geom.PackedGeometry;
import org.lapwing.internal.geom.PathRole;
import org.lapwing.internal.geom.RayCaster;
import org.lapwing.internal.geom.Rings;
import org.lapwing.internal.geom.ValidGeometry;
import org.lapwing.internal.geom.predicate.Junction;
import org.lapwing.internal.index.core.DisjointSets;
import org.lapwing.internal.index.core.KeyOrder;

/**
 * Groups simple rings that do not cross, and have the interior on their left, into polygons.
 *
 * <p>For each ring, it examines the edges at the easternmost vertex, and casts a ray to the east
 * from there. Two edges that face each other across the interior bound the same polygon. By
 * induction from the east, this ties every hole to its shell, and finds every misplaced ring.
 */
public final class RingAssembler {
  /** Marks a shell that lies in the interior, or a hole that lies in the exterior. */
  static final int MISPLACED = -1;

  private RingAssembler() {}

  /** Polygons from rings that are all marked as shells; null if the rings do not nest. */
  public static @Nullable ValidGeometry assemble(PackedGeometry rings) {
    boolean allShells = true;
    for (int path = 0; path < rings.pathCount(); path++) {
      allShells &= Rings.isAnticlockwise(rings, path);
    }
    ValidGeometry geometry = new ValidGeometry(rings);
    if (allShells) {
      return geometry;
    }
    int[] shells = shells(geometry);
    if (Arrays.stream(shells).anyMatch(shell -> shell == MISPLACED)) {
      return null;
    }
    GeometryBuilder builder = new GeometryBuilder();
    for (int path : KeyOrder.of(shells.length, p -> shells[p] + (shells[p] == p ? 0 : 0.5))) {
      builder.addPath(rings, path, shells[path] == path ? PathRole.SHELL : PathRole.HOLE);
    }
    return ValidGeometry.ofValid(builder.build());
  }

  /** For each ring the shell of its polygon, or {@link #MISPLACED}. */
  static int[] shells(ValidGeometry rings) {
    int count = rings.pathCount();
    DisjointSets polygons = new DisjointSets(count);
    boolean[] fits = new boolean[count];
    for (int path = 0; path < count; path++) {
      fits[path] = lookAround(rings, path, polygons);
    }
    int[] shellOfRoot = new int[count];
    for (int path = 0; path < count; path++) {
      if (fits[path] && Rings.isAnticlockwise(rings, path)) {
        shellOfRoot[polygons.root(path)] = path;
      }
    }
    int[] shells = new int[count];
    Arrays.setAll(shells, path -> fits[path] ? shellOfRoot[polygons.root(path)] : MISPLACED);
    return shells;
  }

  private static boolean lookAround(ValidGeometry rings, int path, DisjointSets polygons) {
    int east = rings.start(path);
    for (int vertex = east + 1; vertex < rings.end(path); vertex++) {
      east = rings.x(vertex) > rings.x(east) ? vertex : east;
    }
    double x = rings.x(east);
    double y = rings.y(east);
    List<Junction.Spoke> spokes = new Junction(x, y).addRings(rings, false, false).spokes();
    Junction.Spoke behind = spokes.get(spokes.size() - 1);
    Junction.Spoke belowRay = behind;
    for (Junction.Spoke spoke : spokes) {
      if (spoke.opens() == behind.opens()) {
        return false;
      }
      if (behind.opens()) {
        polygons.join(rings.pathOf(behind.edge()), rings.pathOf(spoke.edge()));
      }
      belowRay = spoke.y() == y && spoke.x() > x ? spoke : belowRay;
      behind = spoke;
    }
    int hit = RayCaster.firstHitBeyond(rings, x, y);
    boolean inside = RayCaster.isFromInside(rings, hit);
    if (inside) {
      polygons.join(rings.pathOf(hit), rings.pathOf(belowRay.edge()));
    }
    return inside == belowRay.opens();
  }
}
