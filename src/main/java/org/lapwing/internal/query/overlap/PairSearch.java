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
 * Streams the pairs of one region. Candidates are gathered up to a limit, sorted, judged on all
 * threads, and handed on in order. So an answer of ordinary size comes in the order of the layer,
 * whatever the index, and a larger one takes no more memory.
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
  private final OverlapTotals tally;
  private final Work work;
  private final PairKeys gathered = new PairKeys();

  /** Whether this search is the whole task, so that progress goes by its candidates. */
  private final boolean alone;

  PairSearch(
      PairIndexes indexes,
      @Nullable Accepted accepted,
      Region region,
      PairDetail detail,
      Consumer<PairRow> sink,
      OverlapTotals tally) {
    this.indexes = indexes;
    this.accepted = accepted;
    this.region = region;
    this.detail = detail;
    this.sink = sink;
    this.tally = tally;
    entries = indexes.entries();
    work = tally.work();
    alone = tally.regions().size() == 1;
  }

  void run() {
    List<Window> windows = region.windows();
    try (Pipeline<Batch> pipeline = work.pipeline(this::take)) {
      for (Window window : windows) {
        if (windows.size() == 1 && region.outline() == null && onlyCounts()) {
          indexes.light().count(window, tally, gathered::add);
        } else {
          indexes.light().collect(window, gathered::add, tally.steps);
        }
      }
      Arrays.stream(indexes.seam().in(region, tally.steps, work)).forEach(gathered::add);
      indexes
          .heavyPairs()
          .collect(
              windows,
              key -> {
                gathered.add(key);
                if (gathered.size() >= MOST_GATHERED) {
                  judgeGathered(pipeline, 0.15);
                }
              },
              tally.steps);
      judgeGathered(pipeline, 0.8);
    }
  }

  private boolean onlyCounts() {
    return detail == PairDetail.COUNT
        && accepted == null
        && entries.rule().options().minArea() == 0;
  }

  private void judgeGathered(Pipeline<Batch> pipeline, double shareOfBar) {
    long[] keys = gathered.drain();
    if (alone) {
      work.begin("Finding overlaps", keys.length, shareOfBar);
    }
    int next = 0;
    while (next < keys.length) {
      int from = next;
      int to = batchEnd(keys, from);
      pipeline.submit(() -> judge(keys, from, to));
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
    return entries.figure(entry).shape().vertexCount();
  }

  private Batch judge(long[] keys, int from, int to) {
    PairRefiner judge = new PairRefiner(indexes, region, detail);
    List<RefinedPair> findings = new ArrayList<>();
    for (int i = from; i < to; i++) {
      work.checkCancelled();
      RefinedPair finding = judge.judge(keys[i]);
      if (finding != null) {
        findings.add(finding);
      }
    }
    return new Batch(findings, to - from);
  }

  private void take(Batch batch) {

    for (RefinedPair finding : batch.findings) {
      long pairs = entries.pairsOf(finding.a, finding.b);
      if (finding.verdict == RefinedPair.Verdict.HAIRLINE) {
        tally.hairlines += pairs;
      } else if (finding.verdict == RefinedPair.Verdict.TOO_SMALL) {
        tally.belowMinArea += pairs;
        if (accepted != null) {
          // An accepted pair that is too small to report is not gone.
          expand(finding, row -> accepted.accepts(row, entries.features(), tally.acceptedRows));
        }
      } else if (detail == PairDetail.COUNT && accepted == null) {
        tally.count(pairs);
      } else {
        expand(finding, this::report);
      }
    }
    work.advance(alone ? batch.candidates : 0);
  }

  /** Hands on each pair of the two entries' members. */
  private void expand(RefinedPair finding, Consumer<PairRow> taker) {
    for (int a = entries.first(finding.a); a != DuplicateChains.END; a = entries.next(a)) {
      int b = finding.a == finding.b ? entries.next(a) : entries.first(finding.b);
      for (; b != DuplicateChains.END; b = entries.next(b)) {
        taker.accept(new PairRow(finding, a, b));
      }
      if (entries.next(a) != DuplicateChains.END) {
        work.advance(0);
      }
    }
  }

  private void report(PairRow row) {
    if (accepted != null && accepted.accepts(row, entries.features(), tally.acceptedRows)) {
      tally.accepted++;
      return;
    }
    tally.acceptedButChanged += row.status() == Overlap.Status.GROWN ? 1 : 0;
    tally.count(1);
    if (detail != PairDetail.COUNT) {
      tally.measure(row);
      sink.accept(row);
    }
  }

  private record Batch(List<RefinedPair> findings, int candidates) {}
}
