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
 * The common part of {@link SlabIndex} and {@link GridIndex}, which finds the pairs at a window's
 * boundary. Each axis of rank space is cut into slabs with equal numbers of box ends. A box is
 * <em>short</em> in a slab where it has an end, and <em>long</em> in a slab that it spans. Each
 * slab has a pair index of its long boxes, without that axis.
 *
 * <p>Subclasses find the pairs whose intersection has its lowest corner in slabs strictly inside
 * the window. In any other pair, either one box is short in a slab at the window's boundary, or
 * both are long in the slab of one of the window's low faces.
 */
abstract class SlabbedIndex extends SeedIndex {
  private final int width;

  /** The boxes that have a partner anywhere. No other box needs to be a seed. */
  private final BitSet contested = new BitSet();

  /** For each axis and rank, the box that has an end there. */
  private final int[][] ends;

  /** The long boxes and their index, by axis and slab. */
  private final Section[][] sections;

  /** The long boxes of a slab, ascending. The index is null if no two of them may pair. */
  private record Section(int[] ids, @Nullable PairIndex index) {}

  /** Cuts each axis into slabs of {@code width} ends, and indexes each slab with {@code lower}. */
  SlabbedIndex(
      Boxes original, Pairing pairing, int width, BiFunction<Boxes, Pairing, PairIndex> lower) {
    super(original, pairing);
    this.width = width;
    IntStream.range(0, boxes.size()).filter(this::hasPartner).forEach(contested::set);
    int dimensions = boxes.dimensions();
    ends = new int[dimensions][];
    sections = new Section[dimensions][count(boxes.size(), width)];
    for (int axis = 0; axis < dimensions; axis++) {
      ends[axis] = space.boxesByRank(axis);
      Boxes projected = boxes.project(axesWithout(axis, dimensions));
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
  int slabOf(double coordinate) {
    return RankSpace.rank(coordinate) / width;
  }

  /** The first coordinate of a slab. */
  double slabStart(int slab) {
    return RankSpace.coordinate(slab * width) - 2;
  }

  /** Adds a member of each pair whose lowest corner lies in slabs that are inside the window. */
  abstract void addInnerSeeds(Window window, IntList seeds, Steps steps);

  @Override
  final void report(Window window, PairSink sink, Steps steps) {
    IntList seeds = new IntList();
    addInnerSeeds(window, seeds, steps);
    for (int axis = 0; axis < ends.length; axis++) {
      addShort(axis, slabOf(window.low(axis)), window, seeds, steps);
      addShort(axis, slabOf(window.high(axis)), window, seeds, steps);
    }
    int[] sorted = seeds.toSortedSet();
    expand(sorted, window, sink, steps);
    for (int axis = 0; axis < ends.length; axis++) {
      reportLong(axis, window, sorted, sink, steps);
    }
  }

  @Override
  public long bytes() {
    long bytes = super.bytes() + contested.size() / 8 + 4L * ends.length * ends[0].length;
    for (Section[] axis : sections) {
      for (Section section : axis) {
        bytes += 4L * section.ids.length + (section.index == null ? 0 : section.index.bytes());
      }
    }
    return bytes;
  }

  private boolean hasPartner(int box) {
    return !trees[pairing.partnerLayer(box)].search(boxes.get(box), id -> id == box, new Steps());
  }

  private void addShort(int axis, int slab, Window window, IntList seeds, Steps steps) {
    for (int rank = slab * width; rank < Math.min(ends[axis].length, (slab + 1) * width); rank++) {
      steps.add(1);
      if (contested.get(ends[axis][rank]) && boxes.meets(ends[axis][rank], window)) {
        seeds.add(ends[axis][rank]);
      }
    }
  }

  private void reportLong(int axis, Window window, int[] seeds, PairSink sink, Steps steps) {
    Section section = sections[axis][slabOf(window.low(axis))];
    if (section.index == null) {
      return;
    }
    PairSink unreported =
        (first, second) -> {
          int a = section.ids[first];
          int b = section.ids[second];
          if (!isAmong(seeds, a) && !isAmong(seeds, b) && !areLongBefore(axis, a, b, window)) {
            sink.accept(a, b);
          }
        };
    section.index.pairs(window.project(axesWithout(axis, ends.length)), unreported, steps);
  }

  private boolean areLongBefore(int axis, int a, int b, Window window) {
    for (int earlier = 0; earlier < axis; earlier++) {
      int slab = slabOf(window.low(earlier));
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
