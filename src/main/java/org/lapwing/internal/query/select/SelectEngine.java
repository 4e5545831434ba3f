package org.lapwing.internal.query.select;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.feature.ClassColumn;
import org.lapwing.internal.feature.ClassField;
import org.lapwing.internal.feature.FeatureNeeds;
import org.lapwing.internal.feature.FeatureSet;
import org.lapwing.internal.feature.reproject.Figure;
import org.lapwing.internal.feature.reproject.Region;
import org.lapwing.internal.feature.reproject.WorkingCrs;
import org.lapwing.internal.geom.ValidGeometry;
import org.lapwing.internal.index.core.Steps;
import org.lapwing.internal.query.CommonSummary;
import org.lapwing.internal.work.Heap;
import org.lapwing.internal.work.Work;
import org.lapwing.internal.work.Work.Phase;
import org.lapwing.model.Extent;
import org.lapwing.model.Range;
import org.lapwing.model.SelectOptions;
import org.lapwing.model.Selected;
import org.lapwing.text.IndexNames;

/** Loaded features and their indexes for ranges. Built once; many threads may then search it. */
public final class SelectEngine {
  private static final int LARGEST_CHUNK = 16;

  private final FeatureSet features;
  private final @Nullable ClassColumn by;
  private final Region everywhere;
  private final IndexPlan plan;
  private final CommonSummary.Cost cost;
  private final Work build;

  /**
   * @param index a structure's name, or {@code auto}
   * @param open whether other ranges than the expected ones may be asked
   */
  public SelectEngine(
      FeatureSet features,
      SelectOptions options,
      String index,
      boolean open,
      boolean firstOnly,
      Work work) {
    this.features = features;
    build = work;
    List<Range> expected = options.expected();
    by = options.by().map(ClassField::by).map(features::classes).orElse(null);
    everywhere = features.region(Extent.everything(), work);
    List<RangeQuery> queries = queries(expected, regions(expected, work), work);
    double weight = options.expectedCount() / Math.max(1.0, expected.size());
    work.begin("Indexing", 1, 0.5);
    plan =
        work.timed(
            Phase.INDEX,
            () ->
                new IndexPlanner(features, queries, weight, Heap.available(features.bytes()))
                    .plan(index, open, firstOnly, work));
    cost = new CommonSummary.Cost(plan.name(), plan.bytes(), 0);
  }

  /**
   * The features and fields that these options need. Refuses an unknown structure.
   *
   * @param workingCrs the layer's working CRS if only the expected ranges will be asked; else null
   */
  public static FeatureNeeds needs(
      SelectOptions options, String index, @Nullable WorkingCrs workingCrs) {
    IndexNames.check("select", index, structures());
    FeatureNeeds all =
        FeatureNeeds.of(options.by().map(ClassField::by).stream().toArray(ClassField[]::new));
    // A forced structure is tried on the whole extent, and not just on what the ranges reach.
    boolean auto = index.equals(IndexNames.AUTO);
    return workingCrs == null
        ? all
        : all.within(
            options.expected().stream()
                .map(range -> auto ? RangeQuery.reach(range, workingCrs) : range.extent())
                .distinct()
                .toList());
  }

  /** The names that force a structure. */
  public static List<String> structures() {
    return IndexPlanner.names();
  }

  public FeatureSet features() {
    return features;
  }

  /** Answers one range on the calling thread, without the totals. */
  public Selected find(Range range, boolean firstOnly, Work work) {
    Extent extent = range.extent();
    Region region = isBounded(extent) ? features.regions(List.of(extent), work).get(0) : everywhere;
    return find(query(range, region, work), region, firstOnly);
  }

  /** Answers ranges on all threads, and hands them to the sink in order, on the calling thread. */
  public SelectTotals search(
      List<Range> ranges, boolean firstOnly, Consumer<Found> sink, Work work) {
    List<Region> regions = regions(ranges, work);
    List<RangeQuery> queries = queries(ranges, regions, work);
    SelectTotals totals = new SelectTotals(features, queries, cost, build, work);
    work.begin("Selecting", queries.size(), 0.8);
    work.time(
        Phase.QUERY,
        () ->
            work.inChunks(
                queries.size(),
                Math.min(LARGEST_CHUNK, 1 + queries.size() / (64 * work.threads())),
                (from, to) ->
                    IntStream.range(from, to)
                        .mapToObj(i -> find(queries.get(i), regions.get(i), firstOnly))
                        .toList(),
                answers -> answers.forEach(sink.andThen(totals::add))));
    return totals;
  }

  public @Nullable ClassColumn by() {
    return by;
  }

  private Found find(RangeQuery query, Region region, boolean firstOnly) {
    Range.Kind kind = query.range().kind();
    Hits hits = new Hits(features, firstOnly, kind == Range.Kind.TRANSECT).within(region, kind);
    Steps steps = new Steps();
    boolean fellBack = plan.search(query, hits, steps);
    return new Found(this, query.range(), hits.finish(), steps.count() + hits.steps(), fellBack);
  }

  private static boolean isBounded(Extent extent) {
    return !extent.isEverywhere() || !extent.spanRanges().isEmpty();
  }

  private List<RangeQuery> queries(List<Range> ranges, List<Region> regions, Work work) {
    return IntStream.range(0, ranges.size())
        .mapToObj(i -> query(ranges.get(i), regions.get(i), work))
        .toList();
  }

  private RangeQuery query(Range range, Region region, Work work) {
    Figure figure = Figure.of(range, features.placer(), work);
    if (figure != null) {
      return RangeQuery.of(range, figure.within(region), region);
    }
    RangeQuery query = RangeQuery.of(range, region, features.workingCrs());
    ValidGeometry zone = region.outline();
    if (zone == null || range.kind() != Range.Kind.TRANSECT) {
      return query;
    }
    return new RangeQuery(
        range,
        query.rangeKind(),
        query.probes().stream().flatMap(probe -> probe.stretchesWithin(zone)).toList());
  }

  /** The region of each range. Many ranges share an extent, which may have to be transformed. */
  private List<Region> regions(List<Range> ranges, Work work) {
    IdentityHashMap<Extent, Region> regions = new IdentityHashMap<>();
    List<Extent> bounded = new ArrayList<>();
    for (Range range : ranges) {
      if (regions.put(range.extent(), everywhere) == null && isBounded(range.extent())) {
        bounded.add(range.extent());
      }
    }
    List<Region> placed = bounded.isEmpty() ? List.of() : features.regions(bounded, work);
    for (int i = 0; i < placed.size(); i++) {
      regions.put(bounded.get(i), placed.get(i));
    }
    return ranges.stream().map(range -> regions.getOrDefault(range.extent(), everywhere)).toList();
  }
}
