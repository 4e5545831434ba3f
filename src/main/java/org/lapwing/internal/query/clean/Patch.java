package org.lapwing.internal.query.clean;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.geom.ValidGeometry;
import org.lapwing.internal.index.core.IntList;
import org.lapwing.internal.index.core.KeyOrder;
import org.lapwing.internal.query.gap.Mosaic;
import org.locationtech.jts.geom.Envelope;

/**
 * A part of a cluster that can be mended on its own, so that a layer with faults everywhere needs
 * no arrangement of all of it. Who keeps a face depends only on its owners and on the polygons that
 * meet them. So two rings of neighbours round the core make all patches decide alike.
 *
 * @param core the polygons that it rebuilds, ascending
 * @param members the polygons that it arranges, ascending
 */
record Patch(int[] core, int[] members) {
  private static final int LARGEST_CORE = 2048;

  /** A ring that meets more boxes than this lies in a stack, which patches cannot divide. */
  private static final int MOST_BOXES_MET = 64 * LARGEST_CORE;

  /** The cluster stays whole if it is small, or if large polygons would be in many patches. */
  static List<Patch> of(int[] cluster, Mosaic mosaic) {
    List<Patch> patches = new ArrayList<>();
    return cluster.length > LARGEST_CORE && divide(cluster, cluster, mosaic, patches)
        ? patches
        : List.of(new Patch(cluster, cluster));
  }

  boolean rebuilds(int polygon) {
    return core.length == members.length || Arrays.binarySearch(core, polygon) >= 0;
  }

  static int vertices(int[] polygons, Mosaic mosaic) {
    return Arrays.stream(polygons).map(polygon -> mosaic.get(polygon).vertexCount()).sum();
  }

  private static boolean divide(int[] part, int[] cluster, Mosaic mosaic, List<Patch> patches) {
    if (part.length <= LARGEST_CORE) {
      BitSet members = new BitSet();
      Arrays.stream(part).forEach(members::set);
      int[] core = members.stream().toArray();
      int[] ring = addNeighbours(core, cluster, mosaic, members);
      if (ring == null || addNeighbours(ring, cluster, mosaic, members) == null) {
        return false;
      }
      Patch patch = new Patch(core, members.stream().toArray());
      patches.add(patch);
      return vertices(patch.members, mosaic) / 3 <= vertices(core, mosaic);
    }
    Envelope corners = new Envelope();
    Arrays.stream(part)
        .mapToObj(mosaic::get)
        .forEach(own -> corners.expandToInclude(own.minX(), own.minY()));
    ToDoubleFunction<ValidGeometry> along =
        corners.getWidth() > corners.getHeight() ? ValidGeometry::minX : ValidGeometry::minY;
    int[] order = KeyOrder.of(part.length, at -> along.applyAsDouble(mosaic.get(part[at])));
    Arrays.setAll(order, at -> part[order[at]]);
    int half = part.length / 2;
    return divide(Arrays.copyOfRange(order, 0, half), cluster, mosaic, patches)
        && divide(Arrays.copyOfRange(order, half, order.length), cluster, mosaic, patches);
  }

  /**
   * Adds the polygons of the cluster whose boxes meet those of a ring. Returns the new ones, or
   * null if the ring lies in a stack.
   */
  private static int @Nullable [] addNeighbours(
      int[] ring, int[] cluster, Mosaic mosaic, BitSet members) {
    IntList added = new IntList();
    long met = 0;
    for (int polygon : ring) {
      int[] near = mosaic.near(mosaic.get(polygon).envelope());
      met += near.length;
      if (met > MOST_BOXES_MET) {
        return null;
      }
      for (int other : near) {
        if (!members.get(other) && Arrays.binarySearch(cluster, other) >= 0) {
          members.set(other);
          added.add(other);
        }
      }
    }
    return added.toArray();
  }
}
