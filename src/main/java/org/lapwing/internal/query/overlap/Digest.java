package org.lapwing.internal.query.overlap;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.feature.Fault;
import org.lapwing.internal.feature.FeatureSet;
import org.lapwing.internal.feature.reproject.Region;
import org.lapwing.internal.index.core.Steps;
import org.lapwing.internal.query.CommonSummary;
import org.lapwing.internal.work.Work;
import org.lapwing.model.OverlapOptions;
import org.lapwing.model.Summary;
import org.lapwing.model.Surface;

/**
 * One question whose answer is drawn from the pairs of an engine, but is not their list. For the
 * calling thread.
 *
 * @param <R> a row
 * @param <S> the totals
 */
public abstract class Digest<R, S extends Summary> {
  final OverlapEngine engine;
  final PairIndexes indexes;
  final DistinctFeatures entries;
  final FeatureSet features;
  final RowRules rules;
  final Work work;
  final Steps steps = new Steps();

  /** The features of which a measure is missing. */
  final List<Fault> unmeasured = new ArrayList<>();

  private final List<Region> regions;
  private final List<Long> counts = new ArrayList<>();

  Digest(OverlapEngine engine, List<Region> regions, Work work) {
    this.engine = engine;
    this.regions = regions;
    this.work = work;
    indexes = engine.indexes();
    entries = indexes.entries();
    features = entries.features();
    rules = new RowRules(entries, engine.accepted());
  }

  /** Hands on the rows of each region in turn. Call it once. */
  public final void run(Consumer<? super R> sink) {
    if (!isAlone()) {
      work.begin("Finding overlaps", regions.size(), 0.8);
    }
    for (Region region : regions) {
      counts.add(work.timed(Work.Phase.QUERY, () -> search(region, sink)));
      work.advance(1);
    }
  }

  public final FeatureSet features() {
    return features;
  }

  public final OverlapOptions options() {
    return engine.options();
  }

  /** The problems of the features in the regions, and then those of their measures. */
  public final List<Fault> problems() {
    return Stream.concat(features.faultsIn(regions).stream(), unmeasured.stream()).toList();
  }

  public final S summary(List<Summary.WrittenLayer> written) {
    PairCriteria criteria = entries.criteria();
    return totals(
        engine.report(problems(), written, steps.count(), work),
        criteria.metric().surface(),
        criteria.minWidth(),
        List.copyOf(counts));
  }

  /** Hands on the rows of a region, and returns its count. */
  abstract long search(Region region, Consumer<? super R> sink);

  abstract S totals(
      CommonSummary report, Surface surface, double minWidth, List<Long> countsByExtent);

  final boolean isAlone() {
    return regions.size() == 1;
  }

  /**
   * Hands on the reported pairs that are listed, and returns a search for the others. Those are the
   * pairs of two heavy entries, unless the user has chosen an index for them.
   */
  final @Nullable StackSearch listPairs(Region region, Consumer<RefinedPair> taker) {
    PairSearch.Taker reported =
        pair -> {
          if (pair.verdict == RefinedPair.Verdict.REPORTED) {
            taker.accept(pair);
          }
        };
    new PairSearch(indexes, region, PairDetail.COUNT, isAlone(), steps, work)
        .run(reported, engine.isIndexChosen());
    return engine.isIndexChosen() ? null : new StackSearch(indexes, region, steps, work);
  }
}
