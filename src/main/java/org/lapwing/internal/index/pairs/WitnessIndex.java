package org.lapwing.internal.index.pairs;

import java.util.Arrays;
import java.util.function.IntPredicate;
import org.lapwing.internal.index.core.Boxes;
import org.lapwing.internal.index.core.PairSink;
import org.lapwing.internal.index.core.Pairing;
import org.lapwing.internal.index.core.RankSpace;
import org.lapwing.internal.index.core.Steps;
import org.lapwing.internal.index.core.Window;

/**
 * Reports the pairs of rectangles in a window (de Berg, Gudmundsson and Mehrabi, Theorem 2). It
 * also covers their Theorem 1, because an axis-parallel segment is a rectangle of zero width. A
 * query finds <em>seeds</em>, which include a member of every pair, and then each seed's partners.
 * O(n log n) space and time to build; O((k + 1) log n) per query.
 *
 * <p>A rectangle's <em>witnesses</em> are the first and last run that partners cover on its left
 * side and on its bottom, and the first left side and the first bottom of a partner that crosses
 * it. The paper has the runs of all four sides, and looks at all corners of the window. These
 * suffice, as the lowest corner of a pair's part in the window shows:
 *
 * <ul>
 *   <li>If it is inside the window, it is on a covered low side. A first or last run ends in the
 *       window, or else a left side and a bottom cross the window, and the former's box is a seed.
 *   <li>If it is the window's corner, both boxes hold that corner, which makes them seeds.
 *   <li>If it is on the window's left side, one box's bottom lies in the other there. That point is
 *       in the bottom's first or last run, or else the bottom crosses the other box. Then that
 *       box's first crossing side meets the window's left side, or the box holds the corner.
 * </ul>
 *
 * <p>With two layers, many boxes of one layer can hold the corner and have no partner, so they are
 * seeds only if the other layer holds it too. To make up for that, the last crossing sides are
 * witnesses as well, and a box that spans a low side of the window is a seed if a partner's side
 * crosses that one.
 */
final class WitnessIndex implements PairIndex {
  private final RankSpace space;
  private final Ranks ranks;
  private final Pairing pairing;
  private final PartnerSearch partners;

  /** By axis, the spans from the first run of a low side to its last. */
  private final Stretches[] stretches;

  /** The vertical witnesses with the axes swapped, and the horizontal ones. */
  private final SegmentStabs[] witnesses = new SegmentStabs[2];

  WitnessIndex(Boxes boxes, Pairing pairing) {
    space = new RankSpace(boxes);
    ranks = new Ranks(space);
    this.pairing = pairing;
    partners = new PartnerSearch(ranks, pairing);
    SegmentStabs.Builder[] builders = {new SegmentStabs.Builder(), new SegmentStabs.Builder()};
    SideSweep.Sink runs =
        (box, side, firstFrom, firstTo, lastFrom, lastTo) -> {
          builders[side].add(box, firstFrom, firstTo, space.lowRank(box, side));
          if (lastFrom != firstFrom) {
            builders[side].add(box, lastFrom, lastTo, space.lowRank(box, side));
          }
        };
    stretches = Stretches.of(space, ranks, pairing, runs);
    for (int axis = 0; axis < 2; axis++) {
      addCrossingSides(axis, builders[axis]);
      witnesses[axis] = builders[axis].build(ranks);
    }
  }

  @Override
  public void pairs(Window window, PairSink sink, Steps steps) {
    Ranks.Range range = range(window, steps);
    SeedSet seeds = seeds(range, steps);
    PartnerSearch.Query query = partners.new Query(range, steps);
    for (int i = 0; i < seeds.size(); i++) {
      int seed = seeds.get(i);
      IntPredicate report =
          other -> {
            if (seed < other) {
              sink.accept(seed, other);
            } else if (!seeds.contains(other)) {
              sink.accept(other, seed);
            }
            return true;
          };
      query.search(seed, report);
    }
  }

  Ranks.Range range(Window window, Steps steps) {
    return ranks.range(space.map(window, steps));
  }

  /** The seeds of a window. All of them have a partner in it, but for one at its corner. */
  SeedSet seeds(Ranks.Range window, Steps steps) {
    SeedSet seeds = new SeedSet();
    IntPredicate collect = seeds::collect;
    IntPredicate ofEnd = end -> seeds.collect(end / 2);
    Ranks.Range turned = window.turned();
    stretches[0].searchEnds(window, ofEnd, steps);
    boolean crossed = false;
    for (int layer = 0; layer < pairing.layers(); layer++) {
      if (stretches[0].anyCrosses(layer, window, steps)) {
        crossed = true;
        if (stretches[1].anyCrosses(pairing.facing(layer), turned, steps)) {
          stretches[0].searchCrossing(layer, window, collect, steps);
        }
      }
    }
    // A bottom's end is needed only for the left sides that have no end in the window.
    if (crossed) {
      stretches[1].searchEnds(turned, ofEnd, steps);
    }
    witnesses[0].search(turned, collect, steps);
    witnesses[1].search(window, collect, steps);
    if (pairing.layers() == 1 || !holders(1, window.left(), window.bottom(), box -> false, steps)) {
      holders(0, window.left(), window.bottom(), collect, steps);
    }
    for (int layer = 0; pairing.layers() == 2 && layer < 2; layer++) {
      addSpanning(layer, window, collect, steps);
    }
    return seeds;
  }

  @Override
  public long bytes() {
    return space.bytes()
        + ranks.bytes()
        + partners.bytes()
        + Arrays.stream(stretches).mapToLong(Stretches::bytes).sum()
        + Arrays.stream(witnesses).mapToLong(SegmentStabs::bytes).sum();
  }

  /** Visits a layer's boxes that hold the point just before a rank on each axis. */
  private boolean holders(int layer, int x, int y, IntPredicate visitor, Steps steps) {
    return partners.layer(layer).lists().searchHolding(x - 1, y, visitor, steps);
  }

  /**
   * On each low side of the window, visits a layer's boxes at one point where a partner's side
   * crosses it. They include the boxes that span that side of the window.
   */
  private void addSpanning(int layer, Ranks.Range window, IntPredicate visitor, Steps steps) {
    RectangleSearch facing = partners.layer(pairing.facing(layer));
    IntPredicate onLeft =
        box -> {
          holders(layer, window.left(), ranks.bottom(box), visitor, steps);
          return false;
        };
    IntPredicate onBottom =
        box -> {
          holders(layer, ranks.left(box), window.bottom(), visitor, steps);
          return false;
        };
    facing.bottoms().search(window, onLeft, steps);
    facing.lefts().search(window.turned(), onBottom, steps);
  }

  /** Adds the witnesses that are crossing sides. The sweep stores how far each passed side runs. */
  private void addCrossingSides(int axis, SegmentStabs.Builder builder) {
    DepthTree[] reaches = DepthTree.perLayer(pairing, ranks.size());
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
        int at = reaches[pairing.partnerLayer(box)].findAtLeast(low, high, turn == 1, top);
        if (at != DepthTree.NONE) {
          builder.add(box, bottom, top, at);
        }
      }
      reaches[pairing.layerOf(box)].add(low, low + 1, top);
    }
  }
}
