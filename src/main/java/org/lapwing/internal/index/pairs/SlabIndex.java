package org.lapwing.internal.index.pairs;

import java.util.Arrays;
import org.lapwing.internal.index.core.Boxes;
import org.lapwing.internal.index.core.IntList;
import org.lapwing.internal.index.core.Pairing;
import org.lapwing.internal.index.core.Steps;
import org.lapwing.internal.index.core.Window;

/**
 * Reports the pairs of 3D boxes in a window (de Berg, Gudmundsson and Mehrabi, Theorem 3).
 *
 * <p>Each axis has O(√n) slabs, each with a {@link WitnessIndex}, which find the pairs at the
 * window's boundary. The lowest corner of any other pair's intersection is a vertex of one box
 * inside the other, or a point where an edge of one pierces a face of the other. So those vertices,
 * and the piercing edges in each slab, give the seeds. Since only lowest corners matter, a box
 * needs one vertex, three edges and three faces, where the paper uses all of them.
 *
 * <p>O(n√n log n) space; O((√n + k) log² n) per query.
 */
final class SlabIndex extends SlabbedIndex {
  private static final int ENDS_PER_ROOT = 4;

  private final Witnesses vertices;

  /** By axis and slab: the edges along that axis, as points on the other two. */
  private final Witnesses[][] edges = new Witnesses[3][];

  /** By axis and slab: the one box round its edges, if it has any. It saves many searches. */
  private final Boxes[][] extents = new Boxes[3][];

  SlabIndex(Boxes original, Pairing pairing) {
    super(original, pairing, slabWidth(original.size()), WitnessIndex::new);
    Witnesses.Builder inside = new Witnesses.Builder(3);
    LowCorners.find(this, 0, inside::add);
    vertices = inside.build();
    Arrays.setAll(edges, this::piercingEdges);
    for (int axis = 0; axis < 3; axis++) {
      extents[axis] =
          Arrays.stream(edges[axis])
              .map(Witnesses::places)
              .map(places -> places.enclosing(Math.max(1, places.size())))
              .toArray(Boxes[]::new);
    }
  }

  static int slabWidth(int boxes) {
    return 1 + (int) (ENDS_PER_ROOT * Math.sqrt(boxes));
  }

  @Override
  void addInnerSeeds(Window window, IntList seeds, Steps steps) {
    vertices.search(window, seeds::collect, steps);
    for (int axis = 0; axis < 3; axis++) {
      Window across = window.project(axesWithout(axis, 3));
      for (int slab = slabOf(window.low(axis)) + 1; slab < slabOf(window.high(axis)); slab++) {
        steps.add(1);
        if (extents[axis][slab].size() > 0 && extents[axis][slab].meets(0, across)) {
          edges[axis][slab].search(across, seeds::collect, steps);
        }
      }
    }
  }

  @Override
  public long bytes() {
    return super.bytes()
        + vertices.bytes()
        + Arrays.stream(edges).flatMap(Arrays::stream).mapToLong(Witnesses::bytes).sum();
  }

  private Witnesses[] piercingEdges(int axis) {
    Witnesses.Builder[] bySlab =
        new Witnesses.Builder[count(boxes.size(), slabWidth(boxes.size()))];
    Arrays.setAll(bySlab, slab -> new Witnesses.Builder(2));
    int[] across = axesWithout(axis, 3);
    LowCorners.find(
        this,
        1 << axis,
        (owner, corner) -> bySlab[slabOf(corner.low(axis))].add(owner, corner.project(across)));
    return Arrays.stream(bySlab).map(Witnesses.Builder::build).toArray(Witnesses[]::new);
  }
}
