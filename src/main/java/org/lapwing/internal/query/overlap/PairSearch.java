package org.lapwing.internal.query.overlap;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.feature.reproject.Region;
import org.lapwing.internal.geom.ValidGeometry;
import org.lapwing.internal.index.core.Steps;
import org.lapwing.internal.index.core.Window;
import org.lapwing.internal.work.Pipeline;
import org.lapwing.internal.work.Work;

/**
 * Streams the pairs of one region. Up to two million candidates at a time are gathered, sorted,
 * refined on all threads, and handed on in order. So an answer of ordinary size comes in the order
 * of the layer, whichever index found it, and a larger one takes no more memory.
 */
final class PairSearch {
  private static final int MOST_GATHERED = 1 << 21;

  /**
   * A batch ends when its pairs' smaller members have this many vertices, or at this many pairs.
   */
  private static final int BATCH_VERTICES = 8000;

  private static final int BATCH_PAIRS = 2048;

  /** Fewer pairs with shapes are under way at once, so that they die young. */
  private static final int BATCH_SHAPES = 256;

  private static final int PREFETCHED = 16;

  /** Takes the pairs on the calling thread, whatever their verdict. */
  interface Taker {
    void take(RefinedPair pair);

    /** As {@link OverlapEngine.Sink#owns}. */
    default boolean owns(int one, int other) {
      return true;
    }

    /** The totals to which a pair that surely lies in the region may be added unseen, if any. */
    default @Nullable OverlapTotals counter() {
      return null;
    }
  }

  private final PairIndexes indexes;
  private final DistinctFeatures entries;
  private final Region region;
  private final PairDetail detail;
  private final Steps steps;
  private final Work work;
  private final PairKeys gathered = new PairKeys();
  private final boolean alone;

  /** Keeps the compiler from dropping the loads of {@link #prefetch}. */
  @SuppressWarnings("UnusedVariable")
  private double touched;

  /**
   * @param alone whether this is the question's only region, so that progress is counted in
   *     candidates
   */
  PairSearch(
      PairIndexes indexes,
      Region region,
      PairDetail detail,
      boolean alone,
      Steps steps,
      Work work) {
    this.indexes = indexes;
    this.region = region;
    this.detail = detail;
    this.alone = alone;
    this.steps = steps;
    this.work = work;
    entries = indexes.entries();
  }

  /**
   * @param withHeavy whether to list the pairs of two heavy entries too
   */
  void run(Taker taker, boolean withHeavy) {
    List<Window> windows = entries.windows(region);
    OverlapTotals counter =
        windows.size() == 1 && region.outline() == null ? taker.counter() : null;
    Consumer<Batch> handOn =
        batch -> {
          batch.pairs.forEach(taker::take);
          work.advance(alone ? batch.candidates : 0);
        };
    try (Pipeline<Batch> pipeline = work.pipeline(handOn)) {
      for (Window window : windows) {
        if (counter != null) {
          indexes.light().count(window, counter, gathered::add);
        } else {
          indexes.light().collect(window, gathered::add, steps);
        }
      }
      Arrays.stream(indexes.seam().in(region, steps, work)).forEach(gathered::add);
      LongConsumer gather =
          key -> {
            gathered.add(key);
            if (gathered.size() >= MOST_GATHERED) {
              refineGathered(pipeline, taker, 0.15);
            }
          };
      indexes.heavyPairs().collect(withHeavy ? windows : List.of(), gather, steps);
      refineGathered(pipeline, taker, 0.8);
    }
  }

  private void refineGathered(Pipeline<Batch> pipeline, Taker taker, double shareOfBar) {
    long[] keys = gathered.drain();
    if (alone) {
      work.begin("Finding overlaps", keys.length, shareOfBar);
    }
    int next = 0;
    while (next < keys.length) {
      int from = next;
      int to = batchEnd(keys, from);
      pipeline.submit(() -> refine(keys, from, to, taker));
      next = to;
    }
    pipeline.finish();
  }

  private int batchEnd(long[] keys, int from) {
    int limit =
        Math.min(keys.length, from + (detail == PairDetail.GEOMETRY ? BATCH_SHAPES : BATCH_PAIRS));
    int to = from;
    boolean onlyNearness =
        detail == PairDetail.COUNT
            && entries.surroundings() != null
            && region.isEverywhere()
            && !PairCriteria.filters(entries.criteria().options());
    for (long vertices = 0; to < limit && vertices < BATCH_VERTICES; to++) {
      boolean needsNoGeometry =
          ((keys[to] & PairKeys.SURE) != 0 && detail != PairDetail.GEOMETRY)
              || (onlyNearness && NeighbourJoin.isLight(keys[to], indexes.heavy()));
      if (!needsNoGeometry) {
        vertices +=
            Math.min(vertices(PairKeys.first(keys[to])), vertices(PairKeys.second(keys[to])));
      }
    }
    return to;
  }

  private int vertices(int entry) {
    return entries.geometry(entry).vertexCount();
  }

  private Batch refine(long[] keys, int from, int to, Taker taker) {
    PairRefiner refiner = new PairRefiner(indexes, region, detail);
    List<RefinedPair> pairs = new ArrayList<>();
    for (int i = from; i < to; i++) {
      work.checkCancelled();
      if (detail == PairDetail.GEOMETRY && (i - from) % PREFETCHED == 0) {
        touched += prefetch(keys, i, Math.min(to, i + PREFETCHED));
      }
      boolean owned =
          taker.owns(
              entries.first(PairKeys.first(keys[i])), entries.first(PairKeys.second(keys[i])));
      RefinedPair pair = owned ? refiner.refine(keys[i]) : null;
      if (pair != null) {
        pairs.add(pair);
      }
    }
    return new Batch(pairs, to - from);
  }

  /**
   * Brings the geometries of some pairs into the cache. Partners lie anywhere in memory, and loads
   * that do not wait for each other take a fraction of the time.
   */
  private double prefetch(long[] keys, int from, int to) {
    ValidGeometry[] members = new ValidGeometry[2 * (to - from)];
    for (int i = from; i < to; i++) {
      members[2 * (i - from)] = entries.geometry(PairKeys.first(keys[i]));
      members[2 * (i - from) + 1] = entries.geometry(PairKeys.second(keys[i]));
    }
    double sum = 0;
    for (ValidGeometry member : members) {
      sum += member.minX() + member.vertexCount();
    }
    for (ValidGeometry member : members) {
      double[] xy = member.coordinates();
      for (int at = 8; xy.length <= 160 && at < xy.length; at += 8) {
        sum += xy[at];
      }
    }
    return sum;
  }

  private record Batch(List<RefinedPair> pairs, int candidates) {}
}
