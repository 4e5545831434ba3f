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
 * The pairs of rectangles in a window, by witnesses: de Berg, Gudmundsson and Mehrabi, Theorem 2.
 * Axis-aligned segments, their Theorem 1, are rectangles of no width.
 *
 * <p>A rectangle's witnesses are the first and last covered run of each side, and the last vertical
 * and horizontal side of a partner that crosses it. The <em>seeds</em> are the rectangles with a
 * witness in the window, those that hold a corner of it, and, if sides cross it both ways, the
 * owners of the vertical ones. Every pair has a member among these at most 2k + 4.
 *
 * <p>O(n log n) space and time to build; O((k + 1) log n) a query.
 *
 * <p>With two layers, many boxes can hold a corner and pair with nothing, so they are seeds only if
 * both layers hold it. The pairs that this would lose are caught by two more witnesses, the first
 * sides that cross a rectangle, and by the rectangles that hold the whole window.
 */
final class WitnessIndex implements PairIndex {
  private final RankSpace space;
  private final Pairing pairing;
  private final Witnesses witnesses;
  private final Crossings sides;
  private final Partners partners;

  WitnessIndex(Boxes boxes, Pairing pairing) {
    space = new RankSpace(boxes);
    this.pairing = pairing;
    Boxes ranked = space.boxes();
    Witnesses.Builder builder = new Witnesses.Builder(2);
    SideSweep.run(
        space,
        pairing,
        (box, side, firstFrom, firstTo, lastFrom, lastTo) -> {
          double at = SideSweep.position(ranked, box, side);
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
            pairing, boxes.size(), (box, side) -> ranked.get(box).side(side % 2, side >= 2));
    partners = new Partners(ranked, pairing);
  }

  @Override
  public void pairs(Window window, PairSink sink, Steps steps) {
    partners.report(seeds(window, steps), space.map(window, steps), sink, steps);
  }

  /** The seeds of a window, ascending. */
  int[] seeds(Window window, Steps steps) {
    Window ranked = space.map(window, steps);
    IntList seeds = new IntList();
    witnesses.search(ranked, seeds::collect, steps);
    for (int layer = 0; layer < pairing.layers(); layer++) {
      if (sides.crossBothWays(layer, ranked, steps)) {
        Arrays.stream(sides.owners(0, layer, ranked, steps)).forEach(seeds::add);
      }
      if (pairing.layers() == 2) {
        Arrays.stream(partners.holding(layer, ranked, steps)).forEach(seeds::add);
      }
    }
    for (int corner = 0; corner < 4; corner++) {
      Arrays.stream(partners.contesting(0, ranked.corner(corner), steps)).forEach(seeds::add);
    }
    return seeds.toSortedSet();
  }

  @Override
  public long bytes() {
    return space.bytes() + witnesses.bytes() + sides.bytes() + partners.bytes();
  }

  /** Sweeps along the sides that lie across an axis, and keeps at each how far it runs. */
  private void addCrossingSides(int axis, Witnesses.Builder builder) {
    DepthTree[] reaches = DepthTree.perLayer(pairing, space.boxes().size());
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
