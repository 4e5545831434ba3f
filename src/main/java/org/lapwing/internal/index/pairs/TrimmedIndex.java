package org.lapwing.internal.index.pairs;

import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.index.core.BoxJoin;
import org.lapwing.internal.index.core.BoxTree;
import org.lapwing.internal.index.core.Boxes;
import org.lapwing.internal.index.core.IntList;
import org.lapwing.internal.index.core.PairSink;
import org.lapwing.internal.index.core.Pairing;
import org.lapwing.internal.index.core.Steps;
import org.lapwing.internal.index.core.Window;

/**
 * A pair index of rectangles in linear space, whose query time depends on the number of pairs
 * found.
 *
 * <p>A {@link Trimming trimmed} box that meets a window has a partner in it, unless it holds a
 * corner of the window or crosses it. So a query searches a tree of the trimmed boxes and joins the
 * hits. If the search meets too many crossing boxes without a partner, a {@link CrossingGuard}
 * answers instead.
 *
 * <p>O(n log n) to build, O(√n + (k + 1) log² n) per query. With two layers, a box that holds a
 * corner, or crosses the window and overlaps within its own layer, may cost O(log n) more.
 */
final class TrimmedIndex implements PairIndex {
  private static final int SPARE_CROSSERS = 64;

  private final int[] ids;
  private final Boxes boxes;
  private final Pairing pairing;
  private final BoxTree tree;
  private final @Nullable CrossingGuard guard;

  TrimmedIndex(Boxes all, Pairing pairing) {
    Trimming.Result trimmed = Trimming.of(all, pairing);
    this.ids = trimmed.ids();
    this.boxes = trimmed.boxes();
    this.pairing = trimmed.pairing();
    tree = BoxTree.of(boxes);
    guard = CrossingGuard.isNeeded(boxes) ? new CrossingGuard(trimmed, tree) : null;
  }

  @Override
  public void pairs(Window window, PairSink sink, Steps steps) {
    IntList hits = new IntList();
    IntPredicate visitor = guard == null ? hits::collect : new Watch(window, hits);
    boolean finished = tree.search(window, visitor, steps);
    int[] seeds = finished || guard == null ? hits.toArray() : guard.seeds(window, steps);
    BoxJoin.pairs(boxes, seeds, pairing, (a, b) -> sink.accept(ids[a], ids[b]), steps);
  }

  @Override
  public long bytes() {
    return 4L * ids.length + boxes.bytes() + tree.bytes() + (guard == null ? 0 : guard.bytes());
  }

  /** Collects hits, and stops when too many of them cross the window without a known partner. */
  private final class Watch implements IntPredicate {
    private final Window window;
    private final IntList hits;

    /** The number of hits that cross the window, by axis and layer. */
    private final int[][] crossers = new int[2][2];

    Watch(Window window, IntList hits) {
      this.window = window;
      this.hits = hits;
    }

    @Override
    public boolean test(int id) {
      hits.add(id);
      for (int axis = 0; axis < 2; axis++) {
        if (boxes.spans(id, axis, window)
            && boxes.low(id, 1 - axis) > window.low(1 - axis)
            && boxes.high(id, 1 - axis) < window.high(1 - axis)) {
          crossers[axis][pairing.layerOf(id)]++;
          int idle = idleCrossers();
          return idle <= SPARE_CROSSERS + 2L * (hits.size() - idle);
        }
      }
      return true;
    }

    private int idleCrossers() {
      int idle = 0;
      for (int axis = 0; axis < 2; axis++) {
        for (int layer = 0; layer < pairing.layers(); layer++) {
          idle += crossers[1 - axis][pairing.facing(layer)] == 0 ? crossers[axis][layer] : 0;
        }
      }
      return idle;
    }
  }
}
