package org.lapwing.internal.query.overlap;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.feature.reproject.Region;
import org.lapwing.internal.index.core.Window;
import org.lapwing.internal.query.accepted.Accepted;
import org.lapwing.internal.work.Pipeline;
import org.lapwing.internal.work.Work;
import org.lapwing.model.Overlap;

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
  private static final int BATCH_VERTICES = 16_000;

  private static final int BATCH_PAIRS = 2048;

  private final PairIndexes indexes;
  private final @Nullable Accepted accepted;
  private final DistinctFeatures entries;
  private final Region region;
  private final PairDetail detail;
  private final Consumer<PairRow> sink;
  private final OverlapTotals totals;
  private final Work work;
  private final PairKeys gathered = new PairKeys();

  /** Whether this is the question's only region, so that progress is counted in candidates. */
  private final boolean alone;

  PairSearch(
      PairIndexes indexes,
      @Nullable Accepted accepted,
      Region region,
      PairDetail detail,
      Consumer<PairRow> sink,
      OverlapTotals totals) {
    this.indexes = indexes;
    this.accepted = accepted;
    this.region = region;
    this.detail = detail;
    this.sink = sink;
    this.totals = totals;
    entries = indexes.entries();
    work = totals.work();
    alone = totals.regions().size() == 1;
  }

  void run() {
    List<Window> windows = region.windows();
    try (Pipeline<Batch> pipeline = work.pipeline(this::take)) {
      for (Window window : windows) {
        if (windows.size() == 1 && region.outline() == null && onlyCounts()) {
          indexes.light().count(window, totals, gathered::add);
        } else {
          indexes.light().collect(window, gathered::add, totals.steps);
        }
      }
      Arrays.stream(indexes.seam().in(region, totals.steps, work)).forEach(gathered::add);
      indexes
          .heavyPairs()
          .collect(
              windows,
              key -> {
                gathered.add(key);
                if (gathered.size() >= MOST_GATHERED) {
                  refineGathered(pipeline, 0.15);
                }
              },
              totals.steps);
      refineGathered(pipeline, 0.8);
    }
  }

  private boolean onlyCounts() {
    return detail == PairDetail.COUNT
        && accepted == null
        && entries.criteria().options().minArea() == 0;
  }

  private void refineGathered(Pipeline<Batch> pipeline, double shareOfBar) {
    long[] keys = gathered.drain();
    if (alone) {
      work.begin("Finding overlaps", keys.length, shareOfBar);
    }
    int next = 0;
    while (next < keys.length) {
      int from = next;
      int to = batchEnd(keys, from);
      pipeline.submit(() -> refine(keys, from, to));
      next = to;
    }
    pipeline.finish();
  }

  private int batchEnd(long[] keys, int from) {
    int limit = Math.min(keys.length, from + BATCH_PAIRS);
    int to = from;
    for (long vertices = 0; to < limit && vertices < BATCH_VERTICES; to++) {
      boolean needsNoGeometry = (keys[to] & PairKeys.SURE) != 0 && detail != PairDetail.GEOMETRY;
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

  private Batch refine(long[] keys, int from, int to) {
    PairRefiner refiner = new PairRefiner(indexes, region, detail);
    List<RefinedPair> pairs = new ArrayList<>();
    for (int i = from; i < to; i++) {
      work.checkCancelled();
      RefinedPair pair = refiner.refine(keys[i]);
      if (pair != null) {
        pairs.add(pair);
      }
    }
    return new Batch(pairs, to - from);
  }

  private void take(Batch batch) {

    for (RefinedPair pair : batch.pairs) {
      long count = entries.pairsOf(pair.a, pair.b);
      if (pair.verdict == RefinedPair.Verdict.HAIRLINE) {
        totals.hairlines += count;
      } else if (pair.verdict == RefinedPair.Verdict.TOO_SMALL) {
        totals.belowMinArea += count;
        if (accepted != null) {
          // An accepted pair that is too small to report is not gone.
          expand(pair, row -> accepted.accepts(row, entries.features(), totals.acceptedRows));
        }
      } else if (detail == PairDetail.COUNT && accepted == null) {
        totals.count(count);
      } else {
        expand(pair, this::report);
      }
    }
    work.advance(alone ? batch.candidates : 0);
  }

  /** Hands on each pair of the two entries' members. */
  private void expand(RefinedPair pair, Consumer<PairRow> taker) {
    for (int a = entries.first(pair.a); a != DuplicateChains.END; a = entries.next(a)) {
      int b = pair.a == pair.b ? entries.next(a) : entries.first(pair.b);
      for (; b != DuplicateChains.END; b = entries.next(b)) {
        taker.accept(new PairRow(pair, a, b));
      }
      if (entries.next(a) != DuplicateChains.END) {
        work.advance(0);
      }
    }
  }

  private void report(PairRow row) {
    if (accepted != null && accepted.accepts(row, entries.features(), totals.acceptedRows)) {
      totals.accepted++;
      return;
    }
    totals.acceptedButChanged += row.status() == Overlap.Status.GROWN ? 1 : 0;
    totals.count(1);
    if (detail != PairDetail.COUNT) {
      totals.measure(row);
      sink.accept(row);
    }
  }

  private record Batch(List<RefinedPair> pairs, int candidates) {}
}
