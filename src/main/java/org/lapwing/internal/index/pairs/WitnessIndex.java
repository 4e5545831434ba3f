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
 * Reports the pairs of rectangles in a window (de Berg, Gudmundsson and Mehrabi, Theorem 2). It
 * also covers their Theorem 1, because an axis-parallel segment is a rectangle of zero width.
 *
 * <p>A rectangle's <em>witnesses</em> are the first and last run of each side that partners cover,
 * and the last vertical and last horizontal side of a partner that crosses it. The seeds are the
 * rectangles with a witness in the window and those that hold a corner of it. If sides cross the
 * window in both directions, the owners of the vertical ones are seeds too. That makes at most 2k +
 * 4.
 *
 * <p>O(n log n) space and time to build; O((k + 1) log n) per query.
 *
 * <p>With two layers, many boxes of one layer can hold a corner and have no partner, so they are
 * seeds only if the other layer holds it too. To make up for that, the first crossing sides are
 * witnesses as well, and the rectangles that hold the whole window are seeds.
 */
final class WitnessIndex extends SeedIndex {
  private final Witnesses witnesses;
  private final Crossings sides;

  WitnessIndex(Boxes original, Pairing pairing) {
    super(original, pairing);
    Witnesses.Builder builder = new Witnesses.Builder(2);
    SideSweep.run(
        space,
        pairing,
        (box, side, firstFrom, firstTo, lastFrom, lastTo) -> {
          double at = SideSweep.position(boxes, box, side);
          builder.add(box, SideSweep.segment(side % 2, at, firstFrom, firstTo));
          if (lastFrom != firstFrom) {
            builder.add(box, SideSweep.segment(side % 2, at, lastFrom, lastTo));
          }
        });
    addCrossingSides(0, builder);
    addCrossingSides(1, builder);
    witnesses = builder.build();
    sides =
        new Crossings(
            pairing, boxes.size(), (box, side) -> boxes.get(box).side(side % 2, side >= 2));
  }

  @Override
  void report(Window window, PairSink sink, Steps steps) {
    expand(seeds(window, steps), window, sink, steps);
  }

  /** The seeds of a window in rank space, ascending. */
  int[] seeds(Window window, Steps steps) {

    IntList seeds = new IntList();
    witnesses.search(window, seeds::collect, steps);
    for (int layer = 0; layer < pairing.layers(); layer++) {
      if (sides.crossBothWays(layer, window, steps)) {
        Arrays.stream(sides.owners(0, layer, window, steps)).forEach(seeds::add);
      }
      if (pairing.layers() == 2) {
        Arrays.stream(holding(layer, window, steps)).forEach(seeds::add);
      }
    }
    for (int corner = 0; corner < 4; corner++) {
      Arrays.stream(contesting(0, window.corner(corner), steps)).forEach(seeds::add);
    }
    return seeds.toSortedSet();
  }

  @Override
  public long bytes() {
    return super.bytes() + witnesses.bytes() + sides.bytes();
  }

  /** Adds the witnesses that are crossing sides. The sweep stores how far each passed side runs. */
  private void addCrossingSides(int axis, Witnesses.Builder builder) {
    DepthTree[] reaches = DepthTree.perLayer(pairing, boxes.size());
    int[] ends = space.boxesByRank(1 - axis);
    for (int bottom = 0; bottom < ends.length; bottom++) {
      int box = ends[bottom];
      int top = space.highRank(box, 1 - axis);
      if (top == bottom) {
        continue;
      }
      int low = space.lowRank(box, axis);
      int high = space.highRank(box, axis);
      for (int turn = 0; turn < pairing.layers(); turn++) {
        int at = reaches[pairing.partnerLayer(box)].findAtLeast(low, high, turn == 0, top);
        if (at != DepthTree.NONE) {
          builder.add(box, SideSweep.segment(axis, RankSpace.coordinate(at), bottom, top));
        }
      }
      reaches[pairing.layerOf(box)].add(low, low + 1, top);
      reaches[pairing.layerOf(box)].add(high, high + 1, top);
    }
  }
}
