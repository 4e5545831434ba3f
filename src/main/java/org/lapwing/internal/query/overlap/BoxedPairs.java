package org.lapwing.internal.query.overlap;

import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.index.core.BoxTree;
import org.lapwing.internal.index.core.Boxes;
import org.lapwing.internal.index.core.Steps;
import org.lapwing.internal.index.core.Window;
import org.lapwing.internal.work.Work;

/**
 * Light pairs in a tree that has, for each, the common part of its two boxes. It serves a distance,
 * under which a pair may share nothing that {@link StoredPairs} could hold.
 */
final class BoxedPairs implements LightPairs {
  private final long[] keys;
  private final BoxTree tree;

  BoxedPairs(long[] keys, Boxes boxes, Work work) {
    this.keys = keys;
    int axes = boxes.dimensions();
    double[] bounds = new double[Math.multiplyExact(2 * axes, keys.length)];
    for (int pair = 0; pair < keys.length; pair++) {
      Window common =
          boxes.clip(PairKeys.first(keys[pair]), boxes.get(PairKeys.second(keys[pair])));
      System.arraycopy(common.bounds(axes), 0, bounds, 2 * axes * pair, 2 * axes);
    }
    tree = work.forking(keys.length, () -> BoxTree.of(new Boxes(axes, bounds)));
  }

  @Override
  public void collect(Window window, LongConsumer sink, Steps steps) {
    tree.search(
        window,
        pair -> {
          sink.accept(keys[pair]);
          return true;
        },
        steps);
  }

  @Override
  public @Nullable SharedSize measure(long key) {
    return null;
  }

  @Override
  public long bytes() {
    return 8L * keys.length + tree.bytes();
  }
}
