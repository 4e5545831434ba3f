package org.lapwing.internal.index.range;

import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lapwing.internal.index.core.Bits;
import org.lapwing.internal.index.core.ConvexLayers;
import org.lapwing.internal.index.core.HalfPlane;
import org.lapwing.internal.index.core.Steps;

/**
 * Covers any run of points with a constant number of {@link ConvexLayers} structures (section 3 of
 * the paper, with ε = 1/4).
 *
 * <p>The points are cut into about n^ε blocks. Every run of 2^j blocks has its own structure, so
 * two structures cover any run of whole blocks. Each block is cut in the same way, to a depth of
 * 1/ε tiers. Where the two runs overlap, the second skips the points of the first; the paper
 * reports those twice.
 *
 * <p>O(n^(1+ε)) space. A query searches at most 4/ε structures, in O(log n + k), plus O(log n) for
 * each layer that it meets.
 */
final class BreakpointLayers implements RunIndex {
  private static final int TIERS = 4;

  private final double[] xy;

  /** A block of one tier consists of 2^fanBits blocks of the tier below. */
  private final int fanBits;

  /** The runs by tier, j and first block. Null where a run would leave its parent block. */
  private final ConvexLayers[][][] runs;

  BreakpointLayers(double[] xy) {
    this.xy = xy;
    fanBits = fanBits(xy.length / 2);
    runs = new ConvexLayers[TIERS][fanBits][];
    for (int tier = 0; tier < TIERS; tier++) {
      int block = blockLength(tier);
      int blocks = xy.length / 2 / block;
      for (int power = 0; power < fanBits; power++) {
        int span = 1 << power;
        ConvexLayers[] row = new ConvexLayers[blocks];
        IntStream.rangeClosed(0, blocks - span)
            .parallel()
            .filter(first -> first >> fanBits == (first + span - 1) >> fanBits)
            .forEach(first -> row[first] = LayerTree.layers(xy, first * block, span * block));
        runs[tier][power] = row;
      }
    }
  }

  /** Estimates the number of runs that hold each point. */
  static int copies(int points) {
    int fanBits = fanBits(points);
    return RunIndex.levels(points) * (2 << fanBits) / (3 * fanBits);
  }

  private static int fanBits(int points) {
    return (RunIndex.levels(points) + TIERS - 1) / TIERS;
  }

  private int blockLength(int tier) {
    return LEAF << (tier * fanBits);
  }

  @Override
  public boolean search(int from, int to, HalfPlane half, IntPredicate visitor, Steps steps) {
    return search(TIERS - 1, from, to, half, visitor, steps);
  }

  /** Searches a run within one block of the tier above. */
  private boolean search(
      int tier, int from, int to, HalfPlane half, IntPredicate visitor, Steps steps) {
    if (tier < 0 || from == to) {
      return RunIndex.scan(xy, from, to, half, visitor, steps);
    }
    int block = blockLength(tier);
    int first = (from + block - 1) / block;
    int end = to / block;
    if (first > end) {
      return search(tier - 1, from, to, half, visitor, steps);
    }
    if (first < end) {
      int power = Math.min(fanBits - 1, Bits.length(end - first) - 1);
      int second = end - (1 << power);
      int covered = (first + (1 << power)) * block;
      IntPredicate beyond = position -> position < covered || visitor.test(position);
      if (!runs[tier][power][first].search(half, visitor, steps)
          || (second > first && !runs[tier][power][second].search(half, beyond, steps))) {
        return false;
      }
    }
    return search(tier - 1, from, first * block, half, visitor, steps)
        && search(tier - 1, end * block, to, half, visitor, steps);
  }

  @Override
  public long bytes() {
    return 8L * xy.length
        + Stream.of(runs).flatMap(Stream::of).mapToLong(ConvexLayers::bytes).sum();
  }
}
