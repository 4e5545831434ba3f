package org.lapwing.internal.query.overlap;

import java.util.function.LongConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.index.core.Boxes;
import org.lapwing.internal.index.core.Steps;
import org.lapwing.internal.index.core.Window;

/** Light pairs in a plain list. With few windows, a scan of the list costs less than an index. */
record ListedPairs(long[] keys, Boxes boxes) implements LightPairs {
  @Override
  public void collect(Window window, LongConsumer sink, Steps steps) {
    steps.add(keys.length);
    boolean everything =
        IntStream.range(0, window.dimensions())
            .allMatch(
                axis ->
                    window.low(axis) == Double.NEGATIVE_INFINITY
                        && window.high(axis) == Double.POSITIVE_INFINITY);
    for (long key : keys) {
      if (everything
          || (boxes.meets(PairKeys.first(key), window)
              && boxes.meets(PairKeys.second(key), window))) {
        sink.accept(key);
      }
    }
  }

  @Override
  public @Nullable SharedSize measure(long key) {
    return null;
  }

  @Override
  public long bytes() {
    return 8L * keys.length;
  }
}
