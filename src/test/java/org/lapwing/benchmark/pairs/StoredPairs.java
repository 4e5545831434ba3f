package org.lapwing.benchmark.pairs;

import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.index.core.BoxJoin;
import org.lapwing.internal.index.core.BoxTree;
import org.lapwing.internal.index.core.Boxes;
import org.lapwing.internal.index.core.IntList;
import org.lapwing.internal.index.core.PairSink;
import org.lapwing.internal.index.core.Steps;
import org.lapwing.internal.index.core.Window;
import org.lapwing.internal.index.pairs.PairIndex;

/** Every pair's intersection in a tree: the quickest to ask, and quadratic in size. */
final class StoredPairs implements PairIndex {
  private final int[] members;
  private final BoxTree tree;

  private StoredPairs(Boxes boxes, int[] members) {
    this.members = members;
    int dimensions = boxes.dimensions();
    double[] bounds = new double[dimensions * members.length];
    for (int at = 0; at < members.length; at += 2) {
      Window shared = boxes.clip(members[at], boxes.get(members[at + 1]));
      for (int axis = 0; axis < dimensions; axis++) {
        bounds[dimensions * at + axis] = shared.low(axis);
        bounds[dimensions * (at + 1) + axis] = shared.high(axis);
      }
    }
    tree = BoxTree.of(new Boxes(dimensions, bounds));
  }

  /** Null if the build would need more than these bytes. */
  static @Nullable StoredPairs of(Boxes boxes, long budget) {
    long most = budget / (36L * boxes.dimensions() + 24);
    IntList members = new IntList();
    PairSink store =
        (a, b) -> {
          if (members.size() / 2 >= most) {
            throw new CancellationException();
          }
          members.add(a);
          members.add(b);
        };
    try {
      BoxJoin.pairs(boxes, IntStream.range(0, boxes.size()).toArray(), -1, store, new Steps());
    } catch (CancellationException tooMany) {
      return null;
    }
    return new StoredPairs(boxes, members.toArray());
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
}
