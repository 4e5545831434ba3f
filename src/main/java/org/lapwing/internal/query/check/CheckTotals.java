package org.lapwing.internal.query.check;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.feature.Fault;
import org.lapwing.internal.feature.FeatureSet;
import org.lapwing.internal.feature.reproject.Region;
import org.lapwing.internal.query.CommonSummary;
import org.lapwing.internal.query.DelegatingSummary;
import org.lapwing.internal.query.gap.GapTotals;
import org.lapwing.internal.query.overlap.OverlapEngine;
import org.lapwing.internal.query.overlap.OverlapTotals;
import org.lapwing.internal.query.overlap.PairRow;
import org.lapwing.internal.work.Work;
import org.lapwing.model.CheckRow;
import org.lapwing.model.CheckRow.Test;
import org.lapwing.model.CheckSummary;
import org.lapwing.model.GapSummary;
import org.lapwing.model.Overlap;
import org.lapwing.model.OverlapSummary;
import org.lapwing.model.Summary;
import org.lapwing.model.Summary.WrittenLayer;
import org.lapwing.model.Surface;

/** Counts what each test of a check finds in each region. For the calling thread. */
public final class CheckTotals implements OverlapEngine.Sink {
  private final FeatureSet features;
  private final Set<Test> tests;
  private final List<Region> regions;

  /** For each region, the number and the area of its duplicates, and then of its other overlaps. */
  private final double[][] pairSums;

  private int region;

  private record Row(String extent, Test test, long found, double area) implements CheckRow {}

  private record Totals(
      CommonSummary report,
      Surface surface,
      List<CheckRow> rows,
      Optional<OverlapSummary> overlaps,
      Optional<GapSummary> gaps)
      implements CheckSummary, DelegatingSummary {}

  public CheckTotals(FeatureSet features, Set<Test> tests, List<Region> regions) {
    this.features = features;
    this.tests = tests;
    this.regions = regions;
    pairSums = new double[regions.size()][4];
  }

  /** Whether one of the tests counts this pair. */
  public boolean counts(PairRow pair) {
    return tests.contains(testOf(pair));
  }

  @Override
  public void accept(PairRow pair) {
    int at = testOf(pair) == Test.DUPLICATE ? 0 : 2;
    pairSums[region][at]++;
    pairSums[region][at + 1] += Double.isNaN(pair.area()) ? 0 : pair.area();
  }

  @Override
  public void end(Region ended) {
    region++;
  }

  /** The problems of the features in the regions, and then those of their pairs. */
  public List<Fault> problems(@Nullable OverlapTotals pairs) {
    return pairs == null ? features.faultsIn(regions) : pairs.problems();
  }

  /** Takes the totals of the searches that were made. */
  public CheckSummary summary(
      @Nullable OverlapTotals pairs,
      @Nullable GapTotals gaps,
      List<WrittenLayer> written,
      Work work) {
    List<CheckRow> rows = new ArrayList<>();
    for (int at = 0; at < regions.size(); at++) {
      for (Test test : tests) {
        rows.add(row(test, at, gaps));
      }
    }
    Optional<OverlapSummary> ofPairs =
        Optional.ofNullable(pairs).map(totals -> totals.summary(written));
    Optional<GapSummary> ofGaps = Optional.ofNullable(gaps).map(totals -> totals.summary(written));
    List<Summary.Stats> stats =
        Stream.<Summary>concat(ofPairs.stream(), ofGaps.stream()).map(Summary::stats).toList();
    CommonSummary.Cost cost =
        new CommonSummary.Cost(
            stats.stream().map(Summary.Stats::index).collect(Collectors.joining("+")),
            stats.stream().mapToLong(Summary.Stats::indexBytes).sum(),
            stats.stream().mapToLong(Summary.Stats::steps).sum());
    return new Totals(
        CommonSummary.of(
            features.preselection().examined(), problems(pairs), written, cost, work, work),
        features.workingCrs().metric().surface(),
        List.copyOf(rows),
        ofPairs,
        ofGaps);
  }

  private CheckRow row(Test test, int at, @Nullable GapTotals gaps) {
    String name = regions.get(at).name();
    return switch (test) {
      case MISSING, INVALID ->
          new Row(
              name,
              test,
              features.faultsIn(List.of(regions.get(at))).stream()
                  .filter(fault -> fault.isMissing() == (test == Test.MISSING))
                  .count(),
              Double.NaN);
      case DUPLICATE -> new Row(name, test, (long) pairSums[at][0], pairSums[at][1]);
      case OVERLAP -> new Row(name, test, (long) pairSums[at][2], pairSums[at][3]);
      case GAP -> new Row(name, test, Objects.requireNonNull(gaps).count(at), gaps.area(at));
    };
  }

  private static Test testOf(PairRow pair) {
    return pair.kind() == Overlap.Kind.DUPLICATE ? Test.DUPLICATE : Test.OVERLAP;
  }
}
