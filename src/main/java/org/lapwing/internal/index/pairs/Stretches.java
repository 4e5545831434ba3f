package org.lapwing.internal.index.pairs;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.lapwing.internal.index.core.Pairing;
import org.lapwing.internal.index.core.RankSpace;
import org.lapwing.internal.index.core.Steps;

/**
 * The stretches of the rectangles' left sides, in one view of {@link Ranks}. A stretch runs from
 * the side's first point in a partner to its last one, so each of its ends belongs to a pair. Box
 * b's lower end is numbered 2b, and its upper end 2b + 1. Immutable.
 */
final class Stretches {
  /** The rank of the ends of a side that no partner touches. */
  static final int NONE = -1;

  private final int[] ends;
  private final PointTree points;

  /** By layer, the stretches with the axes swapped. */
  private final SegmentStabs[] stabs;

  /**
   * Finds the stretches in both views. The sink gets the covered runs of the left sides (side 0)
   * and of the bottoms (side 1).
   */
  static Stretches[] of(RankSpace space, Ranks ranks, Pairing pairing, SideSweep.Sink runs) {
    int[][] ends = new int[2][2 * ranks.size()];
    Arrays.stream(ends).forEach(row -> Arrays.fill(row, NONE));
    SideSweep.run(
        space,
        pairing,
        (box, side, firstFrom, firstTo, lastFrom, lastTo) -> {
          ends[side][2 * box] = firstFrom;
          ends[side][2 * box + 1] = lastTo;
          runs.accept(box, side, firstFrom, firstTo, lastFrom, lastTo);
        });
    return new Stretches[] {
      new Stretches(ranks, pairing, ends[0]), new Stretches(ranks.turned(), pairing, ends[1])
    };
  }

  private Stretches(Ranks ranks, Pairing pairing, int[] ends) {
    this.ends = ends;
    int[] present = IntStream.range(0, ends.length).filter(end -> ends[end] != NONE).toArray();
    points =
        new PointTree(
            ends.length,
            Arrays.stream(present).map(end -> ranks.left(end / 2)).toArray(),
            Arrays.stream(present).map(end -> ends[end]).toArray(),
            present);
    stabs = new SegmentStabs[pairing.layers()];
    for (int layer = 0; layer < stabs.length; layer++) {
      SegmentStabs.Builder builder = new SegmentStabs.Builder();
      for (int box : pairing.items(layer, ranks.size())) {
        if (ends[2 * box] != NONE) {
          builder.add(box, ends[2 * box], ends[2 * box + 1], ranks.left(box));
        }
      }
      stabs[layer] = builder.build(ranks);
    }
  }

  /** The rank of an end, or {@link #NONE}. */
  int rank(int end) {
    return ends[end];
  }

  /** Visits the ends in a window, in O(log n + k). */
  void searchEnds(Ranks.Range window, IntPredicate visitor, Steps steps) {
    points.search(window, visitor, steps);
  }

  /** Whether a box's stretch, which must meet the window, crosses it from bottom to top. */
  boolean crosses(int box, Ranks.Range window) {
    return ends[2 * box] < window.bottom() && ends[2 * box + 1] >= window.top();
  }

  /** Whether a stretch of a layer crosses a window. */
  boolean anyCrosses(int layer, Ranks.Range window, Steps steps) {
    return !searchCrossing(layer, window, box -> false, steps);
  }

  /**
   * Visits a layer's boxes whose stretches cross a window, and returns false once the visitor does.
   * Any other stretch that the search meets ends in the window, and so belongs to a pair there.
   */
  boolean searchCrossing(int layer, Ranks.Range window, IntPredicate visitor, Steps steps) {
    IntPredicate crossing = box -> !crosses(box, window) || visitor.test(box);
    return stabs[layer].search(window.turned(), crossing, steps);
  }

  long bytes() {
    return 4L * ends.length
        + points.bytes()
        + Arrays.stream(stabs).mapToLong(SegmentStabs::bytes).sum();
  }
}
