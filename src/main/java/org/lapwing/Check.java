package org.lapwing;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.feature.FeatureNeeds;
import org.lapwing.internal.feature.FeatureSet;
import org.lapwing.internal.feature.reproject.Region;
import org.lapwing.internal.load.Source;
import org.lapwing.internal.output.CopiedAttributes;
import org.lapwing.internal.output.GapWriter;
import org.lapwing.internal.output.OverlapWriter;
import org.lapwing.internal.output.ResultFile;
import org.lapwing.internal.output.ResultLayers;
import org.lapwing.internal.plan.CoveragePlan;
import org.lapwing.internal.plan.OverlapPlan;
import org.lapwing.internal.plan.Planner;
import org.lapwing.internal.plan.accepted.AcceptedFile;
import org.lapwing.internal.plan.accepted.AcceptedKind;
import org.lapwing.internal.query.accepted.AcceptedPair;
import org.lapwing.internal.query.check.CheckTotals;
import org.lapwing.internal.query.gap.GapEngine;
import org.lapwing.internal.query.gap.GapTotals;
import org.lapwing.internal.query.overlap.OverlapEngine;
import org.lapwing.internal.query.overlap.OverlapTotals;
import org.lapwing.internal.query.overlap.PairDetail;
import org.lapwing.internal.report.CheckTopic;
import org.lapwing.internal.report.Findings;
import org.lapwing.internal.report.Topic;
import org.lapwing.internal.work.Work;
import org.lapwing.model.CheckOptions;
import org.lapwing.model.CheckRow;
import org.lapwing.model.CheckSummary;
import org.lapwing.model.Extent;
import org.lapwing.model.Gap;
import org.lapwing.model.LapwingException;
import org.lapwing.model.Message;
import org.lapwing.model.OptionKey;
import org.lapwing.model.RunOptions;
import org.lapwing.model.WriteOptions;

/**
 * Every test of a layer that should be a coverage, on one reading of it. There is a row for each
 * test. Its layers are those of {@link Overlaps} and {@link Gaps}.
 *
 * <pre>{@code
 * boolean clean = Check.of(parcels, CheckOptions.defaults()).summary().passed();
 * }</pre>
 *
 * <p>A check that would look at no feature is refused, as under {@link RunOptions#withCheck}.
 */
public final class Check extends Question<CheckRow, CheckSummary> {
  private final CheckOptions options;
  private final List<Extent> extents;
  private final boolean namesExtents;

  /** Takes the pairs and the gaps for a report. It is set only on a copy that serves one run. */
  private @Nullable Findings findings;

  private Check(
      List<Source> sources,
      CheckOptions options,
      List<Extent> extents,
      boolean namesExtents,
      RunOptions run) {
    super(sources, run.withCheck(true));
    this.options = options;
    this.extents = List.copyOf(extents);
    this.namesExtents = namesExtents;
  }

  /** Checks a whole layer. */
  public static Check of(Layer layer, CheckOptions options) {
    return new Check(
        List.of(layer.source()),
        options,
        List.of(Extent.everything()),
        false,
        RunOptions.defaults());
  }

  /** Counts only the faults that meet this extent, in place of any given before. */
  public Check in(Extent extent) {
    return new Check(sources, options, List.of(extent), false, run);
  }

  /** Checks each extent in turn. Written layers gain a first column {@code extent}. */
  public Check in(List<Extent> many) {
    return new Check(sources, options, many, true, run);
  }

  /** With other threads, a listener, or one of {@link Overlaps#indexNames} for the pairs. */
  public Check with(RunOptions value) {
    return new Check(sources, options, extents, namesExtents, value);
  }

  @Override
  public CheckSummary summary() {
    return forEach(row -> {});
  }

  @Override
  CheckSummary search(Consumer<? super CheckRow> action, Planner planner) {
    return check(null, WriteOptions.defaults(), action, planner);
  }

  @Override
  Topic<CheckRow, CheckSummary> topic() {
    return new CheckTopic(options, extents);
  }

  @Override
  Check reportingTo(Findings into) {
    Check copy = with(run);
    copy.findings = into;
    return copy;
  }

  @Override
  List<String> layers(WriteOptions write) {
    List<String> layers =
        new ArrayList<>(
            testsPairs() ? OverlapWriter.layers(options.overlaps()) : List.of(ResultFile.PROBLEMS));
    if (testsGaps()) {
      layers.add(layers.size() - 1, GapWriter.GAPS);
    }
    return layers;
  }

  @Override
  List<String> borrowedLayers() {
    return ResultLayers.OF_CHECK;
  }

  @Override
  CheckSummary write(
      ResultFile file, WriteOptions write, Consumer<? super CheckRow> action, Planner planner) {
    options
        .overlaps()
        .accepted()
        .filter(any -> testsPairs())
        .ifPresent(accepted -> AcceptedFile.spare(accepted, file, AcceptedKind.PAIRS));
    options
        .gaps()
        .accepted()
        .filter(any -> testsGaps())
        .ifPresent(accepted -> AcceptedFile.spare(accepted, file, AcceptedKind.GAPS));
    return check(file, write, action, planner);
  }

  private CheckSummary check(
      @Nullable ResultFile file,
      WriteOptions write,
      Consumer<? super CheckRow> action,
      Planner planner) {
    Work work = planner.work();
    if (options.overlaps().unrefined()) {
      throw LapwingException.of(
          "A check tells duplicates from other overlaps, which %s cannot. Leave it out.",
          OptionKey.UNREFINED);
    }
    if (testsGaps()) {
      CoveragePlan.requirePolygons(
          sources.get(0),
          Message.of(
              "Choose the other tests with %s.",
              OptionKey.TESTS.with("missing,invalid,duplicate,overlap")));
    }
    CopiedAttributes attributes = new CopiedAttributes(sources, write);
    // One file for both kinds of test needs to list only one kind.
    AcceptedFile.Contents shared =
        options
            .gaps()
            .accepted()
            .filter(
                named ->
                    testsPairs()
                        && testsGaps()
                        && options.overlaps().accepted().equals(Optional.of(named)))
            .map(named -> AcceptedFile.readEither(named, work))
            .orElse(null);
    List<AcceptedPair> acceptedGaps =
        shared != null
            ? shared.gaps()
            : testsGaps() ? CoveragePlan.acceptedGaps(planner, options.gaps()) : List.of();
    FeatureNeeds forGaps =
        testsGaps() ? GapEngine.needs(options.gaps()) : FeatureNeeds.of().within(extents);
    OverlapEngine engine =
        testsPairs()
            ? OverlapPlan.engine(
                planner,
                options.overlaps(),
                run.index(),
                extents,
                named ->
                    shared != null
                        ? shared.pairs()
                        : AcceptedFile.read(named, AcceptedKind.PAIRS, work),
                testsGaps() ? needs -> planner.read(needs.andAll(forGaps)) : null)
            : null;
    FeatureSet features = engine == null ? planner.read(forGaps) : engine.features();
    List<Region> regions =
        testsGaps() ? features.placed(extents, work) : planner.regions(features, extents);
    CheckTotals totals = new CheckTotals(features, options.tests(), regions);
    OverlapEngine.Sink sink = findings == null ? totals : CheckTopic.noting(totals, findings);
    OverlapTotals pairs =
        engine == null
            ? null
            : file == null
                ? engine.search(regions, PairDetail.MEASURES, sink, work)
                : new OverlapWriter(
                        engine, file, attributes, namesExtents, totals::counts, sink, work)
                    .write(regions);
    GapTotals gaps =
        testsGaps()
            ? planner.findGaps(
                CoveragePlan.gaps(planner, options.gaps(), acceptedGaps, features),
                extents,
                gapSink(file, work))
            : null;
    CheckSummary summary =
        totals.summary(
            pairs, gaps, file == null ? List.of() : file.commit(totals.problems(pairs)), work);
    summary.rows().forEach(action);
    return summary;
  }

  /** Null if only the totals are wanted. */
  private @Nullable Consumer<Gap> gapSink(@Nullable ResultFile file, Work work) {
    Findings into = findings;
    Consumer<Gap> writer = file == null ? null : new GapWriter(file, namesExtents, work);
    if (into == null) {
      return writer;
    }
    Consumer<Gap> noter = gap -> CheckTopic.takeGap(gap, into);
    return writer == null ? noter : writer.andThen(noter);
  }

  private boolean testsPairs() {
    return options.tests().contains(CheckRow.Test.DUPLICATE)
        || options.tests().contains(CheckRow.Test.OVERLAP);
  }

  private boolean testsGaps() {
    return options.tests().contains(CheckRow.Test.GAP);
  }
}
