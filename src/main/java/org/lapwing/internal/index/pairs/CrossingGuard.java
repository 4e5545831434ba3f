package org.lapwing.internal.index.pairs;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.lapwing.internal.index.core.BoxTree;
import org.lapwing.internal.index.core.Boxes;
import org.lapwing.internal.index.core.IntList;
import org.lapwing.internal.index.core.KeyOrder;
import org.lapwing.internal.index.core.Pairing;
import org.lapwing.internal.index.core.RankSpace;
import org.lapwing.internal.index.core.Steps;
import org.lapwing.internal.index.core.Window;

/**
 * Protects a {@link TrimmedIndex} from long boxes that cross a window but have no partner in it. It
 * finds both members of every pair in the window without visiting those boxes. O(n) space.
 * Immutable.
 *
 * <p>On each axis a box is cut in two. Along its <em>prefix</em> runs a partner that starts
 * earlier, and the rest is its <em>free</em> piece. The free pieces of two partners never meet. So
 * a box that crosses the window is needed only if its prefix meets the window's side, or if its
 * free piece meets that side within the range of a box that is already needed.
 */
final class CrossingGuard {
  /** A guard is built only if some line passes through more than this many times √n boxes. */
  private static final int STABBED_PER_ROOT = 16;

  private final Boxes boxes;
  private final Pairing pairing;
  private final BoxTree tree;

  /** The lower left corner of box i is point 2i, and its upper right one is point 2i + 1. */
  private final BoxTree corners;

  private final PieceTree[] prefixes = new PieceTree[2];

  /** The free pieces, by axis and layer. */
  private final PieceTree[][] free = new PieceTree[2][];

  CrossingGuard(Trimming.Result trimmed, BoxTree tree) {
    Boxes boxes = trimmed.boxes();
    this.boxes = boxes;
    this.pairing = trimmed.pairing();
    this.tree = tree;
    corners = BoxTree.of(cornersOf(boxes));

    for (int i = 0; i < 2; i++) {
      int axis = i;
      double[] reach = trimmed.reach()[axis];
      IntToDoubleFunction low = id -> boxes.low(id, axis);
      IntToDoubleFunction high = id -> boxes.high(id, axis);
      IntToDoubleFunction prefixEnd = id -> Math.min(reach[id], boxes.high(id, axis));
      IntToDoubleFunction freeStart = id -> Math.max(Math.nextUp(reach[id]), boxes.low(id, axis));
      prefixes[axis] = new PieceTree(boxes, boxes.ids(), axis, low, prefixEnd);
      free[axis] = new PieceTree[pairing.layers()];
      for (int layer = 0; layer < pairing.layers(); layer++) {
        free[axis][layer] =
            new PieceTree(boxes, pairing.items(layer, boxes.size()), axis, freeStart, high);
      }
    }
  }

  /** Whether enough boxes can cross one window to break the index's bound of O(√n). */
  static boolean isNeeded(Boxes boxes) {
    for (int axis = 0; axis < 2; axis++) {
      int stabbed = 0;
      for (int end : RankSpace.endsInOrder(boxes, axis)) {
        stabbed += end < boxes.size() ? 1 : -1;
        if (stabbed > STABBED_PER_ROOT * Math.sqrt(boxes.size())) {
          return true;
        }
      }
    }
    return false;
  }

  /** The boxes to join, ascending. With one layer there are at most 2k + 5. */
  int[] seeds(Window window, Steps steps) {
    IntList seeds = new IntList();
    corners.search(window, corner -> seeds.collect(corner / 2), steps);
    for (int corner = 0; corner < 4; corner++) {
      tree.search(window.corner(corner), seeds::collect, steps);
    }
    for (int axis = 0; axis < 2; axis++) {
      searchSide(prefixes[axis], axis, window, seeds::collect, steps);
    }
    // One box that crosses vertically is enough, because it meets all that cross horizontally.
    for (PieceTree pieces : free[1]) {
      searchSide(pieces, 1, window, id -> seeds.collect(id) && !boxes.spans(id, 1, window), steps);
    }
    for (int axis = 0; axis < 2; axis++) {
      int[] known = seeds.toSortedSet();
      for (int layer = 0; layer < pairing.layers(); layer++) {
        double[] levels = union(known, pairing.facing(layer), 1 - axis, window);
        free[axis][layer].search(
            window.low(axis), window.low(1 - axis), levels, seeds::collect, steps);
      }
    }
    return seeds.toSortedSet();
  }

  /** The size of the arrays, including the reaches from {@link Trimming}. */
  long bytes() {
    return corners.bytes()
        + 16L * boxes.size()
        + Stream.of(prefixes, free[0], free[1])
            .flatMap(Arrays::stream)
            .mapToLong(PieceTree::bytes)
            .sum();
  }

  /** Skips the pieces that start below the window, whose boxes are found at its corner. */
  private static void searchSide(
      PieceTree pieces, int axis, Window window, IntPredicate visitor, Steps steps) {
    double[] side = {window.low(1 - axis), window.high(1 - axis)};
    pieces.search(window.low(axis), side[0], side, visitor, steps);
  }

  /** The disjoint ranges that one layer's seeds cover on an axis, within the window. */
  private double[] union(int[] seeds, int layer, int axis, Window window) {
    double[] ranges = new double[2 * seeds.length];
    int count = 0;
    for (int id : KeyOrder.of(seeds, seed -> boxes.low(seed, axis))) {
      if (pairing.layerOf(id) == layer) {
        double high = Math.min(boxes.high(id, axis), window.high(axis));
        if (count > 0 && boxes.low(id, axis) <= ranges[count - 1]) {
          ranges[count - 1] = Math.max(ranges[count - 1], high);
        } else {
          ranges[count++] = Math.max(boxes.low(id, axis), window.low(axis));
          ranges[count++] = high;
        }
      }
    }
    return Arrays.copyOf(ranges, count);
  }

  private static Boxes cornersOf(Boxes boxes) {
    double[] points = new double[8 * boxes.size()];
    Arrays.setAll(points, i -> i % 8 < 4 ? boxes.low(i / 8, i % 2) : boxes.high(i / 8, i % 2));
    return new Boxes(2, points);
  }
}
