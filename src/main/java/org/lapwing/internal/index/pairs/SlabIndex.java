package org.lapwing.internal.index.pairs;

import java.util.Arrays;
import org.lapwing.internal.index.core.Boxes;
import org.lapwing.internal.index.core.IntList;
import org.lapwing.internal.index.core.PairSink;
import org.lapwing.internal.index.core.Pairing;
import org.lapwing.internal.index.core.RankSpace;
import org.lapwing.internal.index.core.Steps;
import org.lapwing.internal.index.core.Window;

/**
 * The pairs of boxes in three dimensions: de Berg, Gudmundsson and Mehrabi, Theorem 3.
 *
 * <p>O(√n) {@link Slabs} on each axis, each with a {@link WitnessIndex}, find the pairs at the
 * window's boundary. The lowest corner of any other pair is a vertex of one box inside the other,
 * or lies where an edge of one pierces a face of the other. Such vertices are witnesses, and so, in
 * each slab, are the edges that pierce a face there. Only lowest corners matter, so a box needs one
 * vertex, three edges and three faces, where the paper takes them all.
 *
 * <p>O(n√n log n) space; O((√n + k) log² n) a query.
 */
final class SlabIndex implements PairIndex {
  private static final int ENDS_PER_ROOT = 4;

  private final RankSpace space;
  private final Slabs slabs;
  private final Witnesses vertices;

  /** By axis and slab: the edges along that axis, as points on the other two. */
  private final Witnesses[][] edges = new Witnesses[3][];

  SlabIndex(Boxes boxes, Pairing pairing) {
    space = new RankSpace(boxes);

    int width = slabWidth(boxes.size());
    Partners partners = new Partners(space.boxes(), pairing);
    slabs = new Slabs(space, pairing, partners, width, WitnessIndex::new);
    Witnesses.Builder inside = new Witnesses.Builder(3);
    LowCorners.find(space.boxes(), pairing, slabs, 0, inside::add);
    vertices = inside.build();
    Arrays.setAll(edges, axis -> piercingEdges(axis, pairing, Slabs.count(boxes.size(), width)));
  }

  static int slabWidth(int boxes) {
    return 1 + (int) (ENDS_PER_ROOT * Math.sqrt(boxes));
  }

  @Override
  public void pairs(Window window, PairSink sink, Steps steps) {
    Window ranked = space.map(window, steps);
    IntList seeds = new IntList();
    vertices.search(ranked, seeds::collect, steps);
    for (int axis = 0; axis < 3; axis++) {
      Window across = ranked.project(Slabs.axesWithout(axis, 3));
      for (int slab = slabs.of(ranked.low(axis)) + 1; slab < slabs.of(ranked.high(axis)); slab++) {
        steps.add(1);
        edges[axis][slab].search(across, seeds::collect, steps);
      }
    }
    slabs.report(ranked, seeds, sink, steps);
  }

  @Override
  public long bytes() {
    return space.bytes()
        + slabs.bytes()
        + vertices.bytes()
        + Arrays.stream(edges).flatMap(Arrays::stream).mapToLong(Witnesses::bytes).sum();
  }

  private Witnesses[] piercingEdges(int axis, Pairing pairing, int slabCount) {
    Witnesses.Builder[] bySlab = new Witnesses.Builder[slabCount];
    Arrays.setAll(bySlab, slab -> new Witnesses.Builder(2));
    int[] across = Slabs.axesWithout(axis, 3);
    LowCorners.find(
        space.boxes(),
        pairing,
        slabs,
        1 << axis,
        (owner, corner) -> bySlab[slabs.of(corner.low(axis))].add(owner, corner.project(across)));
    return Arrays.stream(bySlab).map(Witnesses.Builder::build).toArray(Witnesses[]::new);
  }
}
