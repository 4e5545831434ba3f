package org.lapwing.internal.load;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.feature.FeatureSet;
import org.lapwing.internal.work.Work;
import org.lapwing.model.Message;
import org.locationtech.jts.geom.Envelope;

/** Keeps the features of a layer that is read once, for every later question. Thread-safe. */
public final class SharedFeatures {
  private record Read(FeatureSet features, List<Message> warnings) {}

  /** By the first layer of the question, whose CRS the features are in. */
  private final Map<Source, Read> byFirstLayer = new WeakHashMap<>();

  private final ReentrantLock reading = new ReentrantLock();
  private volatile @Nullable Envelope bounds;

  Envelope bounds(Supplier<Envelope> finder) {
    Envelope known = bounds;
    if (known == null) {
      known = finder.get();
      bounds = known;
    }
    return known;
  }

  /**
   * The features, which only the first caller reads. The others wait, and get the same warnings.
   *
   * @param reader reads them, and hands its warnings to its argument
   */
  FeatureSet get(Source first, Function<Consumer<Message>, FeatureSet> reader, Work work) {
    while (!reading.tryLock()) {
      work.advance(0);
      LockSupport.parkNanos(20_000_000);
    }
    try {
      Read read =
          byFirstLayer.computeIfAbsent(
              first,
              key -> {
                List<Message> warnings = new ArrayList<>();
                return new Read(reader.apply(warnings::add), warnings);
              });
      read.warnings.forEach(work::warn);
      return read.features;
    } finally {
      reading.unlock();
    }
  }
}
