package org.lapwing.internal.index.pairs;

import java.util.Arrays;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;
import org.lapwing.internal.index.core.Boxes;
import org.lapwing.internal.index.core.PairSink;
import org.lapwing.internal.index.core.Pairing;
import org.lapwing.internal.index.core.RangeTree;
import org.lapwing.internal.index.core.RankSpace;
import org.lapwing.internal.index.core.Steps;
import org.lapwing.internal.index.core.Window;

/**
 * The common part of the papers' indexes of boxes with spans, which work in {@link RankSpace}. A
 * query first finds <em>seeds</em>, a set of boxes with a member of every pair in the window. It
 * then searches a range tree for each seed's <em>partners</em>, the boxes that meet it and may pair
 * with it.
 */
abstract class SeedIndex implements PairIndex {
  final RankSpace space;
  final Boxes boxes;
  final Pairing pairing;

  /** The ranked boxes of each layer. */
  final RangeTree[] trees;

  SeedIndex(Boxes original, Pairing pairing) {
    space = new RankSpace(original);
    boxes = space.boxes();
    this.pairing = pairing;
    trees = new RangeTree[pairing.layers()];
    Arrays.setAll(trees, layer -> new RangeTree(boxes, pairing.items(layer, boxes.size())));
  }

  @Override
  public final void pairs(Window window, PairSink sink, Steps steps) {
    report(space.map(window, steps), sink, steps);
  }

  /** Reports the pairs in a window that has been mapped to rank space. */
  abstract void report(Window window, PairSink sink, Steps steps);

  static boolean isAmong(int[] seeds, int id) {
    return Arrays.binarySearch(seeds, id) >= 0;
  }

  /** Reports each pair in the window that includes a seed, once. The seeds must be ascending. */
  final void expand(int[] seeds, Window window, PairSink sink, Steps steps) {
    for (int seed : seeds) {
      steps.add(1);
      if (boxes.meets(seed, window)) {
        forEachPartner(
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
  void forEachPartner(int box, Window place, IntConsumer visitor, Steps steps) {
    IntPredicate others =
        other -> {
          if (other != box) {
            visitor.accept(other);
          }
          return true;
        };
    trees[pairing.partnerLayer(box)].search(place, others, steps);
  }

  @Override
  public long bytes() {
    return space.bytes() + Arrays.stream(trees).mapToLong(RangeTree::bytes).sum();
  }
}
