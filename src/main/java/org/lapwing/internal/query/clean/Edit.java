package org.lapwing.internal.query.clean;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.lapwing.internal.geom.PackedGeometry;
import org.lapwing.internal.geom.Segments;
import org.lapwing.internal.geom.ValidGeometry;

/**
 * What one step of cleaning does to a mosaic. For one thread.
 *
 * @param polygons the new geometry of each polygon that changes, which is empty if it has no ground
 *     left
 * @param handovers the ground that changes hands
 * @param bonds sets of polygons whose changes fit only each other, so that they must be undone
 *     together
 */
record Edit(Map<Integer, PackedGeometry> polygons, List<Handover> handovers, List<int[]> bonds) {
  /** The giver of a gap. */
  static final int NOBODY = -1;

  /** A connected piece of ground that one polygon, or {@link #NOBODY}, gives up to another. */
  record Handover(int from, int to, PackedGeometry ground) {}

  Edit() {
    this(new HashMap<>(), new ArrayList<>(), new ArrayList<>());
  }

  /** Adds an edit of other polygons. */
  void add(Edit other) {
    polygons.putAll(other.polygons);
    handovers.addAll(other.handovers);
    bonds.addAll(other.bonds);
  }

  /** Notes a polygon's new geometry, unless it has the same edges as the old one. */
  void replace(int polygon, ValidGeometry before, PackedGeometry after) {
    if (!haveSameEdges(before, after)) {
      polygons.put(polygon, after);
    }
  }

  /** Whether two valid geometries differ at most in the order of their rings and vertices. */
  static boolean haveSameEdges(ValidGeometry one, PackedGeometry other) {
    if (one.vertexCount() != other.vertexCount() || one.pathCount() != other.pathCount()) {
      return false;
    }
    double[] xy = other.coordinates();
    for (int ring = 0; ring < other.pathCount(); ring++) {
      for (int next = other.start(ring) + 1; next < other.end(ring); next++) {
        int end = next;
        if (!one.anyEdge(
            other.x(end),
            other.y(end),
            other.x(end),
            other.y(end),
            (from, to) ->
                Segments.same(one.coordinates(), from, xy, end - 1)
                    && Segments.same(one.coordinates(), to, xy, end))) {
          return false;
        }
      }
    }
    return true;
  }
}
