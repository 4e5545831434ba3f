package org.lapwing.internal.index.pairs;

import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.lapwing.internal.index.core.Bisect;
import org.lapwing.internal.index.core.Bits;
import org.lapwing.internal.index.core.Boxes;
import org.lapwing.internal.index.core.Pairing;
import org.lapwing.internal.index.core.RangeTree;
import org.lapwing.internal.index.core.RankSpace;
import org.lapwing.internal.index.core.Steps;
import org.lapwing.internal.index.core.Window;

/**
 * Estimates the peak heap in the build of a pair index, from the widths and the partners of a
 * sample of boxes. O(n log n) time and O(n) space. Sizes are doubles, because the size of an index
 * that is too large to build may overflow a long.
 */
final class HeapEstimate {
  private static final int SAMPLES = 48;
  private static final int SAMPLED_PARTNERS = 64;
  private static final int SAMPLED_SLABS = 6;

  /** What a box takes in the four hive graphs, with its pointers into them. */
  private static final int HIVE_BYTES = 200;

  /** What one level of all the trees of an index takes, however few its boxes. */
  private static final int LEVEL_BYTES = 600;

  private final RankSpace space;
  private final Pairing pairing;
  private final int count;
  private final int dimensions;
  private final int[] sample;
  private final TreeSize trees;

  HeapEstimate(Boxes boxes, Pairing pairing) {
    space = new RankSpace(boxes);
    count = boxes.size();
    dimensions = boxes.dimensions();
    this.pairing = pairing;
    sample =
        count <= SAMPLES
            ? IntStream.range(0, count).toArray()
            : new SplittableRandom(0).ints(SAMPLES, 0, count).toArray();
    trees = new TreeSize(space, sample);
  }

  double witness() {
    int longest = PartnerSearch.longestList(count);
    double listed = mean(box -> partnersOf(box).limit(longest + 1L).count() % (longest + 1));
    // The stretches aside, a box has two low sides, and about 1.5 witnesses on each covered one.
    double segments = 2 + 1.5 * mean(this::coveredSides);
    return stretches()
        + count * (52 + 6 * listed + pointBytes() + segments * segmentBytes() + listsBytes(0));
  }

  double stretch() {
    double trimmed = mean(box -> trimmedSides(box, 0) + trimmedSides(box, 1));
    return stretches()
        + count * (HIVE_BYTES + listsBytes(0) + listsBytes(1) + trimmed * (24 + segmentBytes()));
  }

  double slabs() {
    int width = SlabIndex.slabWidth(count);
    return base(24)
        + sections(width, SAMPLED_SLABS, HeapEstimate::witness)
        + witnesses(count * mean(box -> corners(box, width)), 2, 0)
        + partners();
  }

  double fat() {
    return base(96) + witnesses(count * mean(this::fatWitnesses), 3, 0) + 3 * partners();
  }

  /** The boxes must be the squares of these disks. */
  double disks(Disks disks) {
    Window plane = Window.everything(2);
    double[] byDimensions = new double[4];
    for (int disk : sample) {
      IntStream near = partnersOf(disk).filter(other -> disks.meetIn(disk, other, plane));
      ContestedRegions.piecesOf(
          disks,
          disk,
          near.limit(SAMPLED_PARTNERS).toArray(),
          (owner, piece) -> {
            for (int axis = 0; axis < 2; axis++) {
              boolean central = disks.isCentredIn(owner, piece, axis);
              byDimensions[central ? 2 : 3] += (double) count / sample.length;
            }
          });
    }
    return count * (150 + 100 * mean(box -> partnersOf(box).limit(1).count()))
        + 2 * witnesses(byDimensions[2] / 2, 2, 0)
        + 2 * witnesses(byDimensions[3] / 2, 3, 0.5);
  }

  double grid() {
    return grid(GridIndex.leanestDelta(dimensions), SAMPLED_SLABS);
  }

  private double grid(double delta, int sampledSlabs) {
    int width = GridIndex.slabWidth(count, delta);
    return base(8 * dimensions)
        + sections(width, sampledSlabs, s -> dimensions == 3 ? s.stretch() : s.grid(delta, 2))
        + witnesses(count * mean(box -> corners(box, width)), dimensions, 0)
        + partners();
  }

  private double base(int furtherBytesEach) {
    return space.bytes() + (double) furtherBytesEach * count;
  }

  private double partners() {
    return trees.bytes(count, dimensions, 1);
  }

  /** The size of some witnesses, of which a share is as wide as the boxes. The rest are points. */
  private double witnesses(double number, int axes, double wideShare) {
    return number * (16 * axes + 4) + trees.bytes(number, axes, wideShare);
  }

  /** Estimates all slabs' indexes from a few slabs, picked in proportion to their long boxes. */
  private double sections(int width, int picks, ToDoubleFunction<HeapEstimate> lower) {
    int slabs = SlabbedIndex.count(count, width);
    long[] running = new long[dimensions * slabs + 1];
    for (int axis = 0; axis < dimensions; axis++) {
      for (int box = 0; box < count; box++) {
        int first = space.lowRank(box, axis) / width + 1;
        running[axis * slabs + first]++;
        running[axis * slabs + Math.max(first, space.highRank(box, axis) / width)]--;
      }
    }
    Arrays.parallelPrefix(running, Long::sum);
    Arrays.parallelPrefix(running, Long::sum);
    long total = running[running.length - 1];
    double bytes = 4.0 * total;
    for (int pick = 0; pick < picks && total > 0; pick++) {
      double share = (pick + 0.5) / picks;
      int at = Bisect.first(0, running.length, i -> running[i] > share * total, new Steps());
      int[] ids = SlabbedIndex.longIn(space, at / slabs, at % slabs, width);
      Pairing among = pairing.among(ids);
      if (among.hasPairs(ids.length)) {
        Boxes section =
            space.boxes().select(ids).project(SlabbedIndex.axesWithout(at / slabs, dimensions));
        bytes += lower.applyAsDouble(new HeapEstimate(section, among)) / ids.length * total / picks;
      }
    }
    return bytes;
  }

  /** The ranks and the {@link Stretches}, with the fixed size of the levels of some trees. */
  private double stretches() {
    return base(100)
        + count * mean(this::coveredSides) * (2 * pointBytes() + segmentBytes())
        + LEVEL_BYTES * levels();
  }

  private int levels() {
    return Bits.length(2 * count) + 1;
  }

  /** The size of a point in a {@link PointTree}. */
  private double pointBytes() {
    return 3.0 * levels();
  }

  /** The size of a segment in {@link SegmentStabs}. */
  private double segmentBytes() {
    return 18 + 0.4 * levels();
  }

  /** The size of a box in the {@link SpanningLists} of an axis. */
  private double listsBytes(int axis) {
    return 8 + levels() + 19 * mean(box -> Math.log(width(box, axis) + 1) / Math.log(2));
  }

  /** How many of a box's two low sides a partner touches. */
  private double coveredSides(int box) {
    int[] near = partnersOf(box).toArray();
    return IntStream.range(0, 2)
        .mapToObj(axis -> space.boxes().get(box).side(axis, false))
        .filter(side -> Arrays.stream(near).anyMatch(other -> space.boxes().meets(other, side)))
        .count();
  }

  /** The number of a box's {@link TrimmedSides}, from the nodes that list some of its partners. */
  private double trimmedSides(int box, int axis) {
    int left = space.lowRank(box, axis);
    int right = space.highRank(box, axis);
    int[] near = partnersOf(box).toArray();
    Set<Long> sides = new HashSet<>();
    for (int i = 0; i < near.length; i += 1 + near.length / (4 * SAMPLED_PARTNERS)) {
      boolean lower = space.lowRank(near[i], 1 - axis) < space.lowRank(box, 1 - axis);
      int end = space.highRank(near[i], axis);
      for (int from = space.lowRank(near[i], axis); from < end; ) {
        int size = Integer.lowestOneBit(from | Integer.highestOneBit(end - from));
        // The box stops at the nodes that it spans, where only a lower partner gives it a side.
        int last = lower ? 2 * size : size;
        int start = from & -last;
        if (from < right && from + size > left && (start < left || start + last > right)) {
          sides.add((2L * from + size) * (lower ? 1 : -1));
        }
        from += size;
      }
    }
    return sides.size();
  }

  private double fatWitnesses(int box) {
    int[] ids =
        IntStream.concat(IntStream.of(box), partnersOf(box).limit(SAMPLED_PARTNERS)).toArray();
    Boxes near = space.boxes().select(ids);
    return FatWitnesses.of(near, RangeTree.of(near), 0).size();
  }

  /** The number of {@link LowCorners} that a box owns. */
  private double corners(int box, int width) {
    Set<Long> cells = new HashSet<>();
    for (int other : partnersOf(box).toArray()) {
      int free = 0;
      long cell = 0;
      for (int axis = 0; axis < dimensions; axis++) {
        boolean supplied = space.lowRank(other, axis) > space.lowRank(box, axis);
        free |= supplied ? 1 << axis : 0;
        cell = 1_000_003 * cell + (supplied ? 1 + space.lowRank(other, axis) / width : 0);
      }
      if (LowCorners.isOwned(free, dimensions)) {
        cells.add(cell);
      }
    }
    return cells.size();
  }

  private IntStream partnersOf(int box) {
    return IntStream.range(0, count)
        .filter(other -> space.boxes().meet(box, other) && pairing.mayPair(box, other));
  }

  private double width(int box, int axis) {
    return space.highRank(box, axis) - space.lowRank(box, axis);
  }

  private double mean(IntToDoubleFunction ofBox) {
    return Arrays.stream(sample).mapToDouble(ofBox).average().orElse(0);
  }
}
