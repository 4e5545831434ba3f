package org.lapwing.internal.index.pairs;

import java.util.BitSet;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.index.core.Boxes;
import org.lapwing.internal.index.core.IntList;
import org.lapwing.internal.index.core.PairSink;
import org.lapwing.internal.index.core.Pairing;
import org.lapwing.internal.index.core.RankSpace;
import org.lapwing.internal.index.core.Steps;
import org.lapwing.internal.index.core.Window;

/**
 * The boundary half of the indexes for three and more dimensions. Each axis of rank space is cut
 * into slabs of equally many ends. A box is <em>short</em> in a slab where it has an end, and
 * <em>long</em> in one that it spans. Each slab has a pair index of its long boxes, without that
 * axis. Immutable.
 *
 * <p>Take the lowest corner of a pair's intersection. Unless it lies in slabs strictly inside the
 * window on every axis, the pair has a member that is short in a slab of the window's boundary, or
 * both are long in the slab of one of the window's low faces. High faces need no search.
 */
final class Slabs {
  private final RankSpace space;
  private final Partners partners;
  private final int width;

  /** The boxes that have a partner anywhere. No other is worth a search. */
  private final BitSet contested = new BitSet();

  /** By axis: for each rank, its box. */
  private final int[][] ends;

  /** By axis and slab. */
  private final Section[][] sections;

  /** The long boxes of a slab, ascending; no index if they cannot hold a pair. */
  private record Section(int[] ids, @Nullable PairIndex index) {}

  /** Cuts each axis into slabs of this many ends. */
  Slabs(
      RankSpace space,
      Pairing pairing,
      Partners partners,
      int width,
      BiFunction<Boxes, Pairing, PairIndex> lower) {
    this.partners = partners;
    int boxes = space.boxes().size();
    IntStream.range(0, boxes).filter(partners::hasAny).forEach(contested::set);
    this.space = space;
    this.width = width;
    int dimensions = space.boxes().dimensions();
    ends = new int[dimensions][];
    sections = new Section[dimensions][count(boxes, width)];
    for (int axis = 0; axis < dimensions; axis++) {
      ends[axis] = space.boxesByRank(axis);
      Boxes projected = space.boxes().project(axesWithout(axis, dimensions));
      for (int slab = 0; slab < sections[axis].length; slab++) {
        int[] ids = longIn(space, axis, slab, width);
        Pairing among = pairing.among(ids);
        sections[axis][slab] =
            new Section(
                ids, among.hasPairs(ids.length) ? lower.apply(projected.select(ids), among) : null);
      }
    }
  }

  /** The number of slabs on an axis. The last also holds what lies beyond all ranks. */
  static int count(int boxes, int width) {
    return 2 * boxes / width + 1;
  }

  /** The boxes that are long in a slab, ascending. */
  static int[] longIn(RankSpace space, int axis, int slab, int width) {
    return IntStream.range(0, space.boxes().size())
        .filter(b -> isLong(space, b, axis, slab, width))
        .toArray();
  }

  static int[] axesWithout(int axis, int dimensions) {
    return IntStream.range(0, dimensions).filter(other -> other != axis).toArray();
  }

  /** The slab of a coordinate in rank space. */
  int of(double coordinate) {
    return RankSpace.rank(coordinate) / width;
  }

  /** The first coordinate of a slab. */
  double start(int slab) {
    return RankSpace.coordinate(slab * width) - 2;
  }

  /**
   * Reports the pairs in a window of rank space.
   *
   * @param seeds holds a member of each pair whose lowest corner lies in slabs inside the window
   */
  void report(Window window, IntList seeds, PairSink sink, Steps steps) {
    for (int axis = 0; axis < ends.length; axis++) {
      addShort(axis, of(window.low(axis)), window, seeds, steps);
      addShort(axis, of(window.high(axis)), window, seeds, steps);
    }
    int[] sorted = seeds.toSortedSet();
    partners.report(sorted, window, sink, steps);
    for (int axis = 0; axis < ends.length; axis++) {
      reportLong(axis, window, sorted, sink, steps);
    }
  }

  long bytes() {
    long bytes = partners.bytes() + contested.size() / 8 + 4L * ends.length * ends[0].length;
    for (Section[] axis : sections) {
      for (Section section : axis) {
        bytes += 4L * section.ids.length + (section.index == null ? 0 : section.index.bytes());
      }
    }
    return bytes;
  }

  private void addShort(int axis, int slab, Window window, IntList seeds, Steps steps) {
    for (int rank = slab * width; rank < Math.min(ends[axis].length, (slab + 1) * width); rank++) {
      steps.add(1);
      if (contested.get(ends[axis][rank]) && space.boxes().meets(ends[axis][rank], window)) {
        seeds.add(ends[axis][rank]);
      }
    }
  }

  private void reportLong(int axis, Window window, int[] seeds, PairSink sink, Steps steps) {
    Section section = sections[axis][of(window.low(axis))];
    if (section.index == null) {
      return;
    }
    PairSink unreported =
        (first, second) -> {
          int a = section.ids[first];
          int b = section.ids[second];
          if (!Partners.isAmong(seeds, a)
              && !Partners.isAmong(seeds, b)
              && !areLongBefore(axis, a, b, window)) {
            sink.accept(a, b);
          }
        };
    section.index.pairs(window.project(axesWithout(axis, ends.length)), unreported, steps);
  }

  private boolean areLongBefore(int axis, int a, int b, Window window) {
    for (int earlier = 0; earlier < axis; earlier++) {
      int slab = of(window.low(earlier));
      if (isLong(space, a, earlier, slab, width) && isLong(space, b, earlier, slab, width)) {
        return true;
      }
    }
    return false;
  }

  private static boolean isLong(RankSpace space, int box, int axis, int slab, int width) {
    return space.lowRank(box, axis) / width < slab && slab < space.highRank(box, axis) / width;
  }
}
