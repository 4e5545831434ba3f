package org.lapwing.internal.index.pairs;

import java.util.Arrays;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;
import org.lapwing.internal.index.core.Boxes;
import org.lapwing.internal.index.core.IntList;
import org.lapwing.internal.index.core.PairSink;
import org.lapwing.internal.index.core.Pairing;
import org.lapwing.internal.index.core.RangeTree;
import org.lapwing.internal.index.core.Steps;
import org.lapwing.internal.index.core.Window;

/**
 * Each layer's boxes in a {@link RangeTree}. It is the second half of every query by seeds: it
 * finds the partners of a seed within the window. Immutable.
 */
final class Partners {
  private final Boxes boxes;
  private final Pairing pairing;
  private final RangeTree[] trees;

  Partners(Boxes boxes, Pairing pairing) {
    this.boxes = boxes;
    this.pairing = pairing;
    trees = new RangeTree[pairing.layers()];
    Arrays.setAll(trees, layer -> RangeTree.of(boxes, pairing.items(layer, boxes.size())));
  }

  static boolean isAmong(int[] seeds, int id) {
    return Arrays.binarySearch(seeds, id) >= 0;
  }

  /** Reports, once, each pair in the window that has a member among the ascending seeds. */
  void report(int[] seeds, Window window, PairSink sink, Steps steps) {
    for (int seed : seeds) {
      steps.add(1);
      if (boxes.meets(seed, window)) {
        forEach(
            seed,
            boxes.clip(seed, window),
            other -> {
              if (seed < other) {
                sink.accept(seed, other);
              } else if (!isAmong(seeds, other)) {
                sink.accept(other, seed);
              }
            },
            steps);
      }
    }
  }

  /** Visits the boxes that meet a place and may pair with the given box. */
  void forEach(int box, Window place, IntConsumer visitor, Steps steps) {
    IntPredicate others =
        other -> {
          if (other != box) {
            visitor.accept(other);
          }
          return true;
        };
    search(pairing.partnerLayer(box), place, others, steps);
  }

  boolean hasAny(int box) {
    return !search(pairing.partnerLayer(box), boxes.get(box), other -> other == box, new Steps());
  }

  /** As {@link RangeTree#search}, in one layer. */
  boolean search(int layer, Window place, IntPredicate visitor, Steps steps) {
    return trees[layer].search(place, visitor, steps);
  }

  /** A layer's boxes that hold a point, or none if no box of its partners' layer holds it. */
  int[] contesting(int layer, Window point, Steps steps) {
    IntList found = new IntList();
    if (pairing.layers() == 1 || !search(pairing.facing(layer), point, box -> false, steps)) {
      search(layer, point, found::collect, steps);
    }
    return found.toArray();
  }

  /**
   * A layer's boxes that hold the whole window, or none if no box of its partners' layer meets it.
   * They are among the partners of any one such box, so the answer pays for the search.
   */
  int[] holding(int layer, Window window, Steps steps) {
    IntList found = new IntList();
    IntPredicate holder = box -> !boxes.holds(box, window) || found.collect(box);
    IntPredicate probe =
        box -> {
          search(layer, boxes.clip(box, window).corner(0), holder, steps);
          return false;
        };
    search(pairing.facing(layer), window, probe, steps);
    return found.toArray();
  }

  /** The size of the trees, without the boxes. */
  long bytes() {
    return Arrays.stream(trees).mapToLong(RangeTree::bytes).sum();
  }
}
