package org.lapwing.internal.io.shapefile;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.lapwing.internal.geom.PathRole;
import org.lapwing.internal.index.core.Bits;
import org.lapwing.internal.index.core.BoxList;
import org.lapwing.internal.index.core.KeyOrder;
import org.lapwing.internal.index.core.LeafOrder;
import org.locationtech.jts.geom.Envelope;

/**
 * Sorts the rings of a polygon record into shells and holes. A ring directly inside a shell that
 * runs the other way is its hole; every other ring is a shell, as are copies of a ring, and rings
 * that cannot be measured. That is GDAL's reading where shells run clockwise, as they should, and
 * it also reads a polygon whose rings are all reversed.
 *
 * <p>From the smallest ring up, each adopts the rings inside it that have no parent yet. A tree
 * holds one corner of each of those, so a ring meets only the orphans in its box: about one test a
 * ring for holes, islands and concentric rings alike. Only rings that lie in each other's boxes
 * without nesting, such as stacked chevrons, are tested pair by pair.
 */
final class RingNesting {
  private static final int NONE = -1;
  private static final int FEW = 32;

  /** In the tree's leaf order. */
  private final ShpRing[] rings;

  private final int[] parents;

  /** A binary tree with its root at 1: the box around the corners of the orphans below a node. */
  private final Envelope[] orphans;

  private final int firstLeaf;

  /** For each part, the part of its shell, which a shell is itself; NONE for an empty part. */
  private final int[] shells;

  private boolean contradictsWinding;
  private long steps;

  /** Takes the vertices, and the first vertex of each part followed by their count. */
  RingNesting(double[] xy, int[] starts, int partCount) {
    shells = new int[partCount];
    List<ShpRing> measured = new ArrayList<>();
    for (int part = 0; part < partCount; part++) {
      boolean empty = starts[part] == starts[part + 1];
      shells[part] = empty ? NONE : part;
      ShpRing ring = new ShpRing(part, xy, starts[part], starts[part + 1]);
      if (!empty && Double.isFinite(ring.area)) {
        measured.add(ring);
      }
    }
    rings = inLeafOrder(measured);
    parents = new int[rings.length];
    Arrays.fill(parents, NONE);
    firstLeaf = Bits.ceilingPower(rings.length);
    orphans = new Envelope[2 * firstLeaf];
    Arrays.setAll(orphans, node -> new Envelope());
    nest();
  }

  /** Visits the parts: each shell, in the file's order, and then its holes. */
  void forEach(ObjIntConsumer<PathRole> visitor) {
    int[] nextHole = new int[shells.length];
    Arrays.fill(nextHole, NONE);
    for (int part = shells.length - 1; part >= 0; part--) {
      if (shells[part] != part && shells[part] != NONE) {
        nextHole[part] = nextHole[shells[part]];
        nextHole[shells[part]] = part;
      }
    }
    for (int part = 0; part < shells.length; part++) {
      if (shells[part] == part) {
        visitor.accept(PathRole.SHELL, part);
        for (int hole = nextHole[part]; hole != NONE; hole = nextHole[hole]) {
          visitor.accept(PathRole.HOLE, hole);
        }
      }
    }
  }

  /** Whether a ring became a hole that its winding calls a shell. */
  boolean contradictsWinding() {
    return contradictsWinding;
  }

  /** The number of tree nodes that were visited, for tests of the running time. */
  long steps() {
    return steps;
  }

  private void nest() {
    int[] bySize = KeyOrder.of(rings.length, ring -> rings[ring].area);
    for (int i = 0; i < bySize.length; i++) {
      int ring = bySize[i];
      // The largest ring sees all orphans, and so keeps a hole that sticks out of its box.
      adopt(ring, i == bySize.length - 1 ? new Envelope(orphans[1]) : rings[ring].box, 1);
      int leaf = firstLeaf + ring;
      for (int node = leaf; node > 0; node /= 2) {
        orphans[node].expandToInclude(rings[ring].box.getMinX(), rings[ring].box.getMinY());
      }
    }
    for (int i = bySize.length - 1; i >= 0; i--) {
      ShpRing ring = rings[bySize[i]];
      int parent = parents[bySize[i]];
      if (parent != NONE
          && shells[rings[parent].part] == rings[parent].part
          && rings[parent].clockwise != ring.clockwise) {
        shells[ring.part] = rings[parent].part;
        contradictsWinding |= ring.clockwise;
      }
    }
  }

  private void adopt(int parent, Envelope range, int node) {
    steps++;
    if (!range.intersects(orphans[node])) {
      return;
    }
    if (node < firstLeaf) {
      adopt(parent, range, 2 * node);
      adopt(parent, range, 2 * node + 1);
      orphans[node].init(orphans[2 * node]);
      orphans[node].expandToInclude(orphans[2 * node + 1]);
    } else if (rings[parent].holds(rings[node - firstLeaf])) {
      parents[node - firstLeaf] = parent;
      orphans[node].setToNull();
    }
  }

  private static ShpRing[] inLeafOrder(List<ShpRing> rings) {
    ShpRing[] ordered = rings.toArray(new ShpRing[0]);
    if (ordered.length > FEW) {
      BoxList corners = new BoxList(ordered.length);
      for (ShpRing ring : ordered) {
        corners.add(ring.box.getMinX(), ring.box.getMinY(), ring.box.getMinX(), ring.box.getMinY());
      }
      int[] order = LeafOrder.of(corners.build(), IntStream.range(0, ordered.length).toArray());
      Arrays.setAll(ordered, position -> rings.get(order[position]));
    }
    return ordered;
  }
}
