package org.lapwing.internal.index.pairs;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.lapwing.internal.index.core.BoxJoin;
import org.lapwing.internal.index.core.BoxTree;
import org.lapwing.internal.index.core.Boxes;
import org.lapwing.internal.index.core.IntList;
import org.lapwing.internal.index.core.PairSink;
import org.lapwing.internal.index.core.Pairing;
import org.lapwing.internal.index.core.Steps;
import org.lapwing.internal.index.core.Window;

/**
 * Stores the intersection of every pair of boxes in a {@link BoxTree}, in any dimension. It has the
 * quickest queries, but takes O(p) space for p pairs, so it suits layers with few pairs.
 */
final class ListedIndex implements PairIndex {
  private static final int MOST_SAMPLES = 4096;
  private static final int FEWEST_SAMPLES = 32;
  private static final long HITS_ENOUGH = 1 << 22;

  /** Pair i is members 2i and 2i + 1. */
  private final int[] members;

  private final BoxTree tree;

  ListedIndex(Boxes boxes, Pairing pairing) {
    members = list(boxes, pairing);
    int dimensions = boxes.dimensions();
    double[] bounds = new double[Math.multiplyExact(dimensions, members.length)];
    for (int at = 0; at < members.length; at += 2) {
      for (int axis = 0; axis < dimensions; axis++) {
        bounds[dimensions * at + axis] =
            Math.max(boxes.low(members[at], axis), boxes.low(members[at + 1], axis));
        bounds[dimensions * (at + 1) + axis] =
            Math.min(boxes.high(members[at], axis), boxes.high(members[at + 1], axis));
      }
    }
    tree = BoxTree.of(new Boxes(dimensions, bounds));
  }

  /**
   * Estimates the number of pairs from a sample of boxes. Each pair counts for its smaller box, so
   * the estimate does not depend on whether the sample happens to hit one of a few huge boxes.
   */
  static double estimatePairs(Boxes boxes, Pairing pairing) {

    if (!pairing.hasPairs(boxes.size())) {
      return 0;
    }
    BoxTree[] trees = new BoxTree[pairing.layers()];
    Arrays.setAll(trees, layer -> BoxTree.of(boxes, pairing.items(layer, boxes.size())));
    SplittableRandom random = new SplittableRandom(0);
    IntList hits = new IntList();
    Steps steps = new Steps();
    long pairs = 0;
    int samples = 0;
    while (samples < FEWEST_SAMPLES || (samples < MOST_SAMPLES && steps.count() < HITS_ENOUGH)) {
      int box = random.nextInt(boxes.size());
      hits.clear();
      trees[pairing.partnerLayer(box)].search(boxes.get(box), hits::collect, steps);
      for (int i = 0; i < hits.size(); i++) {
        pairs += isSmaller(boxes, box, hits.get(i)) ? 1 : 0;
      }
      samples++;
    }
    return (double) pairs / samples * boxes.size();
  }

  @Override
  public void pairs(Window window, PairSink sink, Steps steps) {
    tree.search(
        window,
        pair -> {
          sink.accept(members[2 * pair], members[2 * pair + 1]);
          return true;
        },
        steps);
  }

  @Override
  public long bytes() {
    return 4L * members.length + tree.bytes();
  }

  private static int[] list(Boxes boxes, Pairing pairing) {
    IntList members = new IntList();
    PairSink store =
        (a, b) -> {
          members.add(a);
          members.add(b);
        };
    BoxJoin.pairs(boxes, boxes.ids(), pairing, store, new Steps());
    return members.toArray();
  }

  private static boolean isSmaller(Boxes boxes, int box, int other) {
    int order = Double.compare(girth(boxes, box), girth(boxes, other));
    return order < 0 || (order == 0 && box < other);
  }

  /** Width plus height. Spans are left out, because they have other units. */
  private static double girth(Boxes boxes, int box) {
    double girth = 0;
    for (int axis = 0; axis < Math.min(2, boxes.dimensions()); axis++) {
      girth += boxes.high(box, axis) - boxes.low(box, axis);
    }
    return girth;
  }
}
