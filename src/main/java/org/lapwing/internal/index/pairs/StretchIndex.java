package org.lapwing.internal.index.pairs;

import java.util.Arrays;
import java.util.function.IntPredicate;
import org.lapwing.internal.index.core.Boxes;
import org.lapwing.internal.index.core.IntList;
import org.lapwing.internal.index.core.PairSink;
import org.lapwing.internal.index.core.Pairing;
import org.lapwing.internal.index.core.RankSpace;
import org.lapwing.internal.index.core.Steps;
import org.lapwing.internal.index.core.Window;

/**
 * Reports the pairs of rectangles in a window, using {@link Stretches} (Oh and Ahn, Theorem 10).
 * O(n log n) space, O(n log² n) to build, and O(log n + k) per query.
 *
 * <p>A pair is reported at one point, the lowest corner of its intersection with the window. So
 * only left sides and bottoms are needed, and that point decides which of the paper's
 * configurations finds the pair:
 *
 * <ul>
 *   <li>It is a corner of one box, inside the other. A stretch ends there (C2), and that end points
 *       to the boxes that hold it.
 *   <li>A left side crosses a bottom there. Either one of their stretches ends in the window, and a
 *       walk along it finds the other (C2), or both cross the window (C3).
 *   <li>It is the window's corner, which both boxes hold (C4).
 *   <li>It lies on a side of the window, and one box holds the window's corner (as in C1). A walk
 *       from that corner finds the other.
 *   <li>It lies on a side of the window, and neither box holds the corner (as in C5). See {@link
 *       TrimmedSides}.
 * </ul>
 */
final class StretchIndex implements PairIndex {
  private final RankSpace space;
  private final Pairing pairing;
  private final Ranks[] views;

  /** By view and layer. */
  private final LayerView[][] layers = new LayerView[2][];

  private final Stretches[] stretches;
  private final StretchWalks[] walks = new StretchWalks[2];
  private final TrimmedSides[] trimmedSides = new TrimmedSides[2];

  /** For each box, the runs of list positions with the partners that hold its lowest corner. */
  private final int[] cornerRuns;

  /** For each box, where its runs start in {@link #cornerRuns}. */
  private final int[] firstRuns;

  StretchIndex(Boxes boxes, Pairing pairing) {
    space = new RankSpace(boxes);
    this.pairing = pairing;
    Ranks ranks = new Ranks(space);
    views = new Ranks[] {ranks, ranks.turned()};
    int count = boxes.size();
    stretches = Stretches.of(space, ranks, pairing, (box, side, a, b, c, d) -> {});
    for (int axis = 0; axis < 2; axis++) {
      layers[axis] = new LayerView[pairing.layers()];
      for (int layer = 0; layer < pairing.layers(); layer++) {
        layers[axis][layer] = LayerView.of(views[axis], pairing.items(layer, count));
      }
      walks[axis] = new StretchWalks(stretches[axis], layers[axis], pairing);
      trimmedSides[axis] = new TrimmedSides(layers[axis], pairing);
    }
    IntList runs = new IntList();
    firstRuns = new int[count + 1];
    for (int box = 0; box < count; box++) {
      LayerView partners = layers[0][pairing.partnerLayer(box)];
      IntList own = partners.locate(ranks.left(box), ranks.bottom(box), new Steps()).runs();
      for (int i = 0; i < own.size(); i++) {
        runs.add(own.get(i));
      }
      firstRuns[box + 1] = runs.size();
    }
    cornerRuns = runs.toArray();
  }

  @Override
  public void pairs(Window window, PairSink sink, Steps steps) {
    Window mapped = space.map(window, steps);
    PairSink ordered = (a, b) -> sink.accept(Math.min(a, b), Math.max(a, b));
    Ranks.Range upright = views[0].range(mapped);
    stretches[0].searchEnds(upright, end -> fromEnd(end, upright, ordered, steps), steps);
    onCrossingStretches(upright, ordered, steps);
    for (int axis = 0; axis < 2; axis++) {
      Ranks.Range range = views[axis].range(mapped);
      LayerView.Place[] corner = new LayerView.Place[pairing.layers()];
      for (int layer = 0; layer < corner.length; layer++) {
        corner[layer] = layers[axis][layer].locate(range.gap(), range.bottom(), steps);
      }
      if (axis == 0) {
        atWindowCorner(corner, range, sink, steps);
      }
      fromWindowCorner(axis, corner, range, ordered, steps);
      trimmedSides[axis].report(range, ordered, steps);
    }
  }

  @Override
  public long bytes() {
    long bytes = space.bytes() + views[0].bytes() + 4L * (cornerRuns.length + firstRuns.length);
    for (int axis = 0; axis < 2; axis++) {
      bytes += stretches[axis].bytes() + walks[axis].bytes() + trimmedSides[axis].bytes();
      bytes += Arrays.stream(layers[axis]).mapToLong(LayerView::bytes).sum();
    }
    return bytes;
  }

  /**
   * Pairs the box of a vertical stretch's end with the bottoms that cross the stretch, and with the
   * boxes that hold its lowest corner. If there are any, that corner is the lower end.
   */
  private boolean fromEnd(int end, Ranks.Range window, PairSink sink, Steps steps) {
    walks[0].walk(end, window, sink, steps);
    int box = end / 2;
    if (end % 2 == 0) {
      SpanningLists lists = layers[0][pairing.partnerLayer(box)].lists();
      IntPredicate holder =
          other -> {
            sink.accept(box, other);
            return true;
          };
      for (int i = firstRuns[box]; i < firstRuns[box + 1]; i += 2) {
        lists.searchReaching(cornerRuns[i], cornerRuns[i + 1], views[0].bottom(box), holder, steps);
      }
    }
    return true;
  }

  /** Pairs the vertical stretches that cross the window with the bottoms that meet them in it. */
  private void onCrossingStretches(Ranks.Range window, PairSink sink, Steps steps) {
    Ranks.Range turned = window.turned();
    boolean crossed = false;
    for (int layer = 0; layer < pairing.layers(); layer++) {
      if (!stretches[0].anyCrosses(layer, window, steps)) {
        continue;
      }
      crossed = true;
      IntList level = new IntList();
      stretches[1].searchCrossing(pairing.facing(layer), turned, level::collect, steps);
      if (!level.isEmpty()) {
        IntPredicate withAll =
            upright -> {
              steps.add(level.size());
              for (int i = 0; i < level.size(); i++) {
                sink.accept(upright, level.get(i));
              }
              return true;
            };
        stretches[0].searchCrossing(layer, window, withAll, steps);
      }
    }
    if (crossed) {

      PairSink ifCrossing =
          (level, upright) -> {
            if (stretches[0].crosses(upright, window)) {
              sink.accept(level, upright);
            }
          };
      IntPredicate walk =
          end -> {
            walks[1].walk(end, turned, ifCrossing, steps);
            return true;
          };
      stretches[1].searchEnds(turned, walk, steps);
    }
  }

  /** Pairs the boxes that hold the window's lowest corner, which is located in each layer. */
  private static void atWindowCorner(
      LayerView.Place[] corner, Ranks.Range window, PairSink sink, Steps steps) {
    boolean one = corner.length == 1;
    if (corner[0].isHeld() && corner[corner.length - 1].isHeld()) {
      IntList first = corner[0].holders(window.bottom(), steps);
      IntList second = one ? first : corner[1].holders(window.bottom(), steps);
      for (int i = 0; i < first.size(); i++) {
        int a = first.get(i);
        for (int j = one ? i + 1 : 0; j < second.size(); j++) {
          steps.add(1);
          sink.accept(Math.min(a, second.get(j)), Math.max(a, second.get(j)));
        }
      }
    }
  }

  /** Pairs the boxes that hold the window's corner with the bottoms that cross its left side. */
  private void fromWindowCorner(
      int axis, LayerView.Place[] corner, Ranks.Range window, PairSink sink, Steps steps) {
    Ranks ranks = views[axis];
    for (int layer = 0; layer < corner.length; layer++) {
      int first = corner[pairing.facing(layer)].above();
      if (first != HiveGraph.END && ranks.bottom(first) < window.top()) {
        HiveGraph hive = layers[axis][pairing.facing(layer)].upwards();
        int link = hive.locate(first, window.gap(), steps);
        IntList holders = corner[layer].holders(ranks.bottom(first), steps);
        for (int i = 0; i < holders.size(); i++) {
          int holder = holders.get(i);
          int last = Math.min(ranks.top(holder), window.top() - 1);
          hive.walk(holder, link, window.gap(), last, sink, steps);
        }
      }
    }
  }
}
