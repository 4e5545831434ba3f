package org.lapwing.internal.plan;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.feature.ClassColumn;
import org.lapwing.internal.feature.FeatureNeeds;
import org.lapwing.internal.feature.FeatureSet;
import org.lapwing.internal.feature.Screen;
import org.lapwing.internal.feature.reproject.Region;
import org.lapwing.internal.feature.reproject.WorkingCrs;
import org.lapwing.internal.index.core.Steps;
import org.lapwing.internal.io.spi.Rows;
import org.lapwing.internal.io.spi.Snapshot;
import org.lapwing.internal.load.ColumnReader;
import org.lapwing.internal.load.EmptyCheck;
import org.lapwing.internal.load.Loader;
import org.lapwing.internal.load.ScanColumns;
import org.lapwing.internal.load.Source;
import org.lapwing.internal.load.Strip;
import org.lapwing.internal.query.gap.GapEngine;
import org.lapwing.internal.query.gap.GapTotals;
import org.lapwing.internal.saved.SavedIndex;
import org.lapwing.internal.work.Heap;
import org.lapwing.internal.work.Work;
import org.lapwing.model.Extent;
import org.lapwing.model.Gap;
import org.lapwing.model.LapwingException;
import org.lapwing.model.OptionKey;
import org.lapwing.model.RunOptions;
import org.locationtech.jts.geom.Envelope;

/** Gets the features for one question, by the cheapest way of reading that loses none of them. */
public final class Planner {
  private final List<Source> sources;
  private final Work work;
  private @Nullable Loader loader;

  public Planner(List<Source> sources, Work work) {
    this.sources = sources;
    this.work = work;
  }

  /** Does a job on one snapshot of the sources. */
  public static <T> T run(List<Source> sources, RunOptions run, Function<Planner, T> job) {
    return Snapshot.during(
        sources.stream().map(Source::table).toList(),
        () -> Work.run(run, work -> job.apply(new Planner(sources, work))));
  }

  public List<Source> sources() {
    return sources;
  }

  public Work work() {
    return work;
  }

  public WorkingCrs workingCrs() {
    return loader().workingCrs();
  }

  /** The boxes, in the working CRS, that hold the extents. */
  List<Envelope> windows(List<Extent> extents) {
    return loader().windows(extents);
  }

  /** Every feature that is needed, and perhaps more. */
  public FeatureSet read(FeatureNeeds needs) {
    return isShared() ? loader().readShared(needs) : loader().read(needs, null, Strip.unlimited());
  }

  /**
   * At least the needed features that have a partner or a problem.
   *
   * @param reach how far apart in x two partners may be, which is asked only if strips are needed
   * @param screen drops features of a single layer that have no partner; null to keep them
   * @param inPairs finds the features of a set that have a partner
   * @param saved gives the saved index that serves the question, if there is one
   */
  public FeatureSet readContested(
      FeatureNeeds needs,
      DoubleSupplier reach,
      @Nullable Screen screen,
      Function<FeatureSet, IntStream> inPairs,
      Supplier<Optional<SavedIndex>> saved) {
    Screen sorter = sources.size() == 1 ? screen : null;
    if (isShared()) {
      return sorter != null ? read(needs).passing(sorter) : read(needs);
    }
    return saved
        .get()
        .map(index -> readNamedBy(index, needs))
        .orElseGet(
            () ->
                readInStrips(
                    sorter != null ? needs.screenedBy(sorter) : needs,
                    reach,
                    inPairs,
                    (long) (0.9 * Heap.available(0))));
  }

  /**
   * The classes of the features of the last layer alone, in a field that the first need not have.
   */
  public ClassColumn partnerClasses(FeatureSet features, int field) {
    int layer = sources.size() - 1;
    Source source = sources.get(layer);
    ScanColumns columns = new ScanColumns();
    int slot = columns.add(field);
    long[] fids =
        IntStream.range(features.start(layer), features.end(layer))
            .mapToLong(features::fid)
            .toArray();
    ClassColumn.Builder classes = new ClassColumn.Builder(source.type(field));
    try (Rows rows = source.table().fetch(fids, columns.fields())) {
      for (long fid : fids) {
        if (!rows.next() || rows.id() != fid) {
          throw ColumnReader.lost(source, fid);
        }
        classes.add(ScanColumns.value(rows, slot));
      }
    }
    return classes.build();
  }

  /** Each feature's number in a field of the first layer, or NaN where it has none. */
  public double[] numbers(FeatureSet features, int field) {
    return work.timed(
        Work.Phase.READ, () -> ColumnReader.numbers(sources.get(0), field, features, work));
  }

  /**
   * The features of the first layer that pass a second filter.
   *
   * @param option the option that gives the filter, for errors
   */
  public BitSet passing(FeatureSet features, String filter, OptionKey option) {
    try {
      return work.timed(
          Work.Phase.READ,
          () -> ColumnReader.passing(sources.get(0).filteredBy(filter), features, work));
    } catch (LapwingException e) {
      throw e.replacing(key -> key == OptionKey.WHERE ? option : key);
    }
  }

  /** The extents in the working CRS. A check that would look at no feature in them is refused. */
  public List<Region> regions(FeatureSet features, List<Extent> extents) {
    requireFeatures(features);
    List<Region> regions = features.regions(extents, work);
    EmptyCheck.requireFeatureIn(sources.get(0), features, regions, work);
    return regions;
  }

  /**
   * Searches for gaps. An extent may lie wholly in a gap, so one that holds no feature is warned
   * of, or refused in a check, only if no gap is found either.
   *
   * @param sink null if only the totals are wanted
   */
  public GapTotals findGaps(
      GapEngine engine, List<Extent> extents, @Nullable Consumer<? super Gap> sink) {
    GapTotals totals = engine.search(engine.features().placed(extents, work), sink, work);
    if (IntStream.range(0, extents.size()).allMatch(extent -> totals.count(extent) == 0)) {
      regions(engine.features(), extents);
    }
    return totals;
  }

  /** Refuses a check of a layer that has no usable feature at all. */
  public void requireFeatures(FeatureSet features) {
    EmptyCheck.requireFeatures(sources, features, work);
  }

  /** The first layer's features with these ascending ids. */
  FeatureSet readIds(long[] fids) {
    return loader().read(FeatureNeeds.of(), List.of(fids), Strip.unlimited());
  }

  private FeatureSet readNamedBy(SavedIndex index, FeatureNeeds needs) {
    Steps steps = new Steps();
    long[] fids = index.features(loader().windows(needs.extents()), steps);
    FeatureSet named = loader().read(needs, List.of(fids), Strip.unlimited());
    return named.withPreselection(
        new FeatureSet.Preselection("saved+", named.size(), index.bytes(), steps.count()));
  }

  /**
   * Reads everything if it fits the room. Otherwise it goes through north-south strips, notes the
   * features that have a partner or a problem, and then reads those alone. Two features that share
   * a point both meet the strip that holds it, and strips overlap by the reach of a pair, so no
   * pair is lost. Memory then follows the answer, at the price of one pass for each strip.
   */
  FeatureSet readInStrips(
      FeatureNeeds needs,
      DoubleSupplier reach,
      Function<FeatureSet, IntStream> inPairs,
      long room) {
    List<LongStream.Builder> wanted = sources.stream().map(source -> LongStream.builder()).toList();
    long examined = 0;
    for (double west = Double.NEGATIVE_INFINITY; west != Double.POSITIVE_INFINITY; ) {
      Strip strip = new Strip(west, room);
      FeatureSet whole = readStrip(needs, strip, inPairs, wanted);
      if (whole != null) {
        return whole;
      }
      examined = Math.max(examined, strip.seen());
      double overlap = reach.getAsDouble();
      if (strip.east() - west < 2 * overlap || Double.isInfinite(overlap)) {
        // Strips that overlap by most of their width cannot help.
        return read(needs);
      }
      west = strip.east() - overlap;
    }
    List<long[]> fids =
        wanted.stream().map(layer -> layer.build().sorted().distinct().toArray()).toList();
    return loader()
        .read(needs, fids, Strip.unlimited())
        .withPreselection(new FeatureSet.Preselection("strips+", examined, 0, 0));
  }

  /**
   * Null unless the strip holds everything, so that no other strip's features outlive this call.
   */
  private @Nullable FeatureSet readStrip(
      FeatureNeeds needs,
      Strip strip,
      Function<FeatureSet, IntStream> inPairs,
      List<LongStream.Builder> wanted) {
    FeatureSet held = loader().read(needs, null, strip);
    if (strip.isWhole()) {
      return held;
    }
    held.faults().forEach(fault -> wanted.get(fault.layer()).add(fault.fid()));
    work.time(
        Work.Phase.INDEX,
        () ->
            inPairs
                .apply(held)
                .forEach(feature -> wanted.get(held.layer(feature)).add(held.fid(feature))));
    return null;
  }

  private boolean isShared() {
    return sources.get(0).sharedFeatures() != null;
  }

  private Loader loader() {
    if (loader == null) {
      loader = new Loader(sources, work);
    }
    return loader;
  }
}
