package org.lapwing.internal.index.pairs;

import java.util.Arrays;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.index.core.IntList;
import org.lapwing.internal.index.core.Pairing;
import org.lapwing.internal.index.core.Steps;
import org.lapwing.internal.index.core.Window;

/**
 * Indexes horizontal and vertical segments on the sides of rectangles, to find those that cross a
 * window from one side to the other. O(n log n) space, O(log n + k) per query. Immutable.
 */
final class Crossings {
  private static final int[][] FIXED_AXIS_FIRST = {{0, 1}, {1, 0}};

  private final Pairing pairing;

  /** The segments, by the axis on which they have no width, and then by layer. */
  private final Witnesses[][] segments = new Witnesses[2][];

  /** A box's segment on one of its {@link SideSweep sides}, or null if it has none. */
  @FunctionalInterface
  interface Source {
    @Nullable Window on(int box, int side);
  }

  Crossings(Pairing pairing, int boxes, Source source) {
    this.pairing = pairing;
    for (int axis = 0; axis < 2; axis++) {
      segments[axis] = new Witnesses[pairing.layers()];
      for (int layer = 0; layer < pairing.layers(); layer++) {
        Witnesses.Builder builder = new Witnesses.Builder(2);
        for (int box : pairing.items(layer, boxes)) {
          for (int side = axis; side < 4; side += 2) {
            Window segment = source.on(box, side);
            if (segment != null) {
              builder.add(box, segment.project(FIXED_AXIS_FIRST[axis]));
            }
          }
        }
        segments[axis][layer] = builder.build();
      }
    }
  }

  /** Whether the window is crossed vertically in this layer, and horizontally in the facing one. */
  boolean crossBothWays(int layer, Window window, Steps steps) {
    return !search(0, layer, window, box -> false, steps)
        && !search(1, pairing.facing(layer), window, box -> false, steps);
  }

  /** The ascending ids of a layer's boxes with a crossing segment: vertical if axis is 0. */
  int[] owners(int axis, int layer, Window window, Steps steps) {
    IntList owners = new IntList();
    search(axis, layer, window, owners::collect, steps);
    return owners.toSortedSet();
  }

  long bytes() {
    return Arrays.stream(segments).flatMap(Arrays::stream).mapToLong(Witnesses::bytes).sum();
  }

  private boolean search(int axis, int layer, Window window, IntPredicate visitor, Steps steps) {
    Window inverted =
        new Window(
            window.low(axis), window.high(1 - axis), window.high(axis), window.low(1 - axis));
    return segments[axis][layer].search(inverted, visitor, steps);
  }
}
