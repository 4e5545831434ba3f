package org.lapwing.internal.plan;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.lapwing.internal.feature.Fault;
import org.lapwing.internal.feature.FeatureNeeds;
import org.lapwing.internal.feature.FeatureSet;
import org.lapwing.internal.io.spi.Rows;
import org.lapwing.internal.io.spi.UnreadableGeometry;
import org.lapwing.internal.load.Source;
import org.lapwing.internal.output.WrittenItem;
import org.lapwing.internal.query.CommonSummary;
import org.lapwing.internal.query.overlap.ContestedFeatures;
import org.lapwing.internal.query.overlap.LonerScreen;
import org.lapwing.internal.query.overlap.OverlapEngine;
import org.lapwing.internal.query.overlap.OverlapTotals;
import org.lapwing.internal.query.overlap.PairDetail;
import org.lapwing.internal.saved.LayerTotals;
import org.lapwing.internal.saved.Places;
import org.lapwing.internal.saved.SavedIndex;
import org.lapwing.internal.work.Work;
import org.lapwing.model.Extent;
import org.lapwing.model.LayerOptions;
import org.lapwing.model.OverlapOptions;
import org.lapwing.model.OverlapSummary;
import org.lapwing.model.Summary;

/**
 * Builds the {@link SavedIndex} of a layer's overlaps. It holds a box for each piece of a light
 * pair, for each feature that is heavy or at the antimeridian, and for each problem. It is built
 * from the whole layer with no hairline hidden, so it serves every question whose options can only
 * leave pairs out.
 */
public final class SavedOverlaps {
  private final Source source;
  private final Work work;
  private long featureCount;
  private List<Fault> problems = List.of();

  private SavedOverlaps(Source source, Work work) {
    this.source = source;
    this.work = work;
  }

  /** Indexes the layer, and saves the index beside it. */
  public static Summary save(Source source, Work work) {
    SavedOverlaps job = new SavedOverlaps(source, work);
    SavedIndex saved = SavedIndex.save(source, job::places, work);
    WrittenItem file = new WrittenItem("index", saved.file(), saved.places());
    CommonSummary.Cost cost = new CommonSummary.Cost("saved", saved.bytes(), 0);
    return CommonSummary.of(job.featureCount, job.problems, List.of(file), cost, work, work);
  }

  /** Whether a layer has an index file, current or not, that a question about it alone can use. */
  public static boolean exists(Source source, OverlapOptions options) {
    // A span may be faulty in any feature, and such features must be listed.
    return source.spanFields().isEmpty()
        && options.distance().isEmpty()
        && options.relation() == OverlapOptions.Relation.OVERLAP
        && SavedIndex.exists(source);
  }

  /** The saved index that serves this question, if there is one. */
  static Optional<SavedIndex> open(Planner planner, OverlapOptions options) {
    Source source = planner.sources().get(0);
    Work work = planner.work();
    boolean serves = planner.sources().size() == 1 && exists(source, options);
    return Optional.ofNullable(
        serves ? SavedIndex.open(source, new SavedOverlaps(source, work)::places, work) : null);
  }

  /**
   * The totals of a whole layer under the default options, if its saved index holds them. Only the
   * features that have a problem are read.
   */
  public static Optional<OverlapSummary> counted(
      Planner planner, OverlapOptions options, List<Extent> extents) {
    LayerOptions reading = planner.sources().get(0).options();
    boolean isPlain =
        options.equals(OverlapOptions.defaults())
            && extents.size() == 1
            && extents.get(0).isEverywhere()
            && extents.get(0).spanRanges().isEmpty()
            && reading.where().isEmpty()
            && reading.crs().isEmpty()
            && planner.sources().get(0).sharedFeatures() == null;
    return (isPlain ? open(planner, options) : Optional.<SavedIndex>empty())
        .flatMap(
            index ->
                index
                    .totals()
                    .filter(totals -> totals.pairs() >= 0)
                    .map(totals -> counted(planner, index, totals, extents)));
  }

  private static OverlapSummary counted(
      Planner planner, SavedIndex index, LayerTotals totals, List<Extent> extents) {
    FeatureSet faulty =
        planner
            .readIds(totals.problems())
            .withPreselection(
                new FeatureSet.Preselection("saved+", totals.features(), index.bytes(), 0));
    OverlapTotals found =
        new OverlapEngine(faulty, OverlapOptions.defaults(), null, 1, null, planner.work())
            .search(planner.regions(faulty, extents), PairDetail.COUNT, row -> {}, planner.work());
    found.addKnown(totals.pairs(), totals.hairlines());
    return found.summary(List.of());
  }

  private Places places() {
    OverlapOptions exact = OverlapOptions.defaults().withMinWidth(0);
    FeatureSet features =
        new Planner(List.of(source.whole()), work)
            .readContested(
                FeatureNeeds.of(),
                () -> 0,
                LonerScreen.of(exact, work),
                held -> new ContestedFeatures(held, exact, work).features(),
                Optional::empty);
    featureCount = features.preselection().examined();
    problems = features.faults();
    Places places = new Places();
    work.time(
        Work.Phase.INDEX,
        () -> {
          ContestedFeatures contested = new ContestedFeatures(features, exact, work);
          contested.places(places::add, work);
          // A stack may have far more pairs than the index has places.
          places.setTotals(
              totals(features, !contested.hasStacks() && source.options().crs().isEmpty()));
        });
    problems.forEach(fault -> places.add(fault.box(), fault.fid()));
    addUnreadable(places);
    return places;
  }

  private LayerTotals totals(FeatureSet features, boolean counted) {
    long[] faulty = problems.stream().mapToLong(Fault::fid).sorted().distinct().toArray();
    if (!counted) {
      return new LayerTotals(source.bounds(), featureCount, -1, 0, faulty);
    }
    OverlapSummary all = count(features);
    OverlapSummary ofFaulty =
        count(
            features.gathered(
                Arrays.stream(faulty)
                    .mapToInt(features::numberOf)
                    .filter(n -> n >= 0)
                    .mapToObj(n -> new FeatureSet.Pick(features, n))
                    .toList()));
    return new LayerTotals(
        source.bounds(),
        featureCount,
        all.pairs() - ofFaulty.pairs(),
        all.hairlines() - ofFaulty.hairlines(),
        faulty);
  }

  private OverlapSummary count(FeatureSet features) {
    return new OverlapEngine(features, OverlapOptions.defaults(), null, 1, null, work)
        .search(
            List.of(features.region(Extent.everything(), work)), PairDetail.COUNT, row -> {}, work)
        .summary(List.of());
  }

  /** A feature that was skipped as unreadable must come up in every extent that it may lie in. */
  private void addUnreadable(Places places) {
    long[] placeless =
        problems.stream().filter(f -> f.box().isNull()).mapToLong(Fault::fid).distinct().toArray();
    try (Rows rows = source.table().fetch(placeless, new int[0])) {
      while (rows.next()) {
        try {
          rows.shape();
        } catch (UnreadableGeometry e) {
          // Its longitudes may lie a turn away from those of an extent.
          places.add(
              source.crs().isGeographic() ? UnreadableGeometry.anywhere() : e.place(), rows.id());
        }
      }
    }
  }
}
