package org.lapwing.internal.query.select;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.feature.ClassColumn;
import org.lapwing.internal.feature.FeatureSet;
import org.lapwing.internal.feature.Region;
import org.lapwing.internal.feature.WorkingCrs;
import org.lapwing.internal.geom.ValidGeometry;
import org.lapwing.internal.index.core.Steps;
import org.lapwing.internal.load.Loader;
import org.lapwing.internal.load.Source;
import org.lapwing.internal.query.CommonSummary;
import org.lapwing.internal.work.Heap;
import org.lapwing.internal.work.Work;
import org.lapwing.internal.work.Work.Phase;
import org.lapwing.model.Extent;
import org.lapwing.model.OptionKey;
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

  private SelectEngine(
      Source source,
      SelectOptions options,
      String index,
      boolean open,
      boolean firstOnly,
      Work work) {
    IndexNames.check("select", index, structures());
    build = work;
    List<Range> expected = options.expected();
    Loader loader = new Loader(List.of(source), work);
    options.by().ifPresent(field -> loader.addClasses(field, OptionKey.BY));
    if (!open) {
      // A forced structure is tried on the whole extent, and not just on what the ranges reach.
      boolean auto = index.equals(IndexNames.AUTO);
      WorkingCrs frame = WorkingCrs.of(source);
      loader.within(
          expected.stream()
              .map(r -> auto ? RangeQuery.reach(r, frame) : r.extent())
              .distinct()
              .toList());
    }
    features = loader.load();
    by = options.by().isPresent() ? features.classes(0) : null;
    everywhere = features.regions(List.of(Extent.everything()), work).get(0);
    List<RangeQuery> queries = queries(expected, regions(expected, work));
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
   * Reads a whole layer, and indexes it for any range.
   *
   * @param index a structure's name, or {@code auto}
   */
  public static SelectEngine forAny(Source source, SelectOptions options, String index, Work work) {
    return new SelectEngine(source, options, index, true, false, work);
  }

  /** Reads and builds only what the expected ranges need. No others may be asked. */
  public static SelectEngine forExpected(
      Source source, SelectOptions options, String index, boolean firstOnly, Work work) {
    return new SelectEngine(source, options, index, false, firstOnly, work);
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
    return find(query(range, region), region, firstOnly);
  }

  /** Answers ranges on all threads, and hands them to the sink in order, on the calling thread. */
  public SelectTotals search(
      List<Range> ranges, boolean firstOnly, Consumer<? super Selected> sink, Work work) {
    return run(ranges, firstOnly, sink::accept, work);
  }

  SelectTotals run(List<Range> ranges, boolean firstOnly, Consumer<Found> sink, Work work) {
    List<Region> regions = regions(ranges, work);
    List<RangeQuery> queries = queries(ranges, regions);
    SelectTotals tally = new SelectTotals(features, queries, cost, build, work);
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
                answers -> answers.forEach(sink.andThen(tally::add))));
    return tally;
  }

  @Nullable ClassColumn by() {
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

  private List<RangeQuery> queries(List<Range> ranges, List<Region> regions) {
    return IntStream.range(0, ranges.size())
        .mapToObj(i -> query(ranges.get(i), regions.get(i)))
        .toList();
  }

  private RangeQuery query(Range range, Region region) {
    RangeQuery query = RangeQuery.of(range, region, features.frame());
    ValidGeometry zone = region.outline();
    if (zone == null || range.kind() != Range.Kind.TRANSECT) {
      return query;
    }
    return new RangeQuery(
        range,
        query.purpose(),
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
