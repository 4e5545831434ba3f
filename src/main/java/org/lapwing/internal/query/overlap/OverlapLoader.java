package org.lapwing.internal.query.overlap;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.feature.FeatureSet;
import org.lapwing.internal.index.core.Steps;
import org.lapwing.internal.load.Loader;
import org.lapwing.internal.load.Source;
import org.lapwing.internal.load.Strip;
import org.lapwing.internal.saved.SavedIndex;
import org.lapwing.internal.work.Heap;
import org.lapwing.internal.work.Work;
import org.lapwing.model.Extent;
import org.lapwing.model.OverlapOptions;

/**
 * Reads the features that a question about overlaps needs.
 *
 * <p>A layer too large for the heap is surveyed strip by strip, and then only its features that
 * have a partner or a problem are read. Two features that share a point both meet the strip that
 * holds it, and those on the seam are all kept, so no pair is lost. Memory then follows the answer,
 * at the price of a pass a strip.
 */
final class OverlapLoader {
  /**
   * What was read.
   *
   * @param read the usable features that were looked at, which may be more than are held
   * @param route how they were chosen, as a prefix for the name of the index
   */
  record Loaded(
      FeatureSet features, PairCriteria rule, long read, String route, long bytes, long steps) {}

  private final List<Source> sources;
  private final OverlapOptions options;
  private final @Nullable List<Extent> extents;
  private final Work work;

  /**
   * @param extents the only extents that will be asked, or null for any
   */
  OverlapLoader(
      List<Source> sources, OverlapOptions options, @Nullable List<Extent> extents, Work work) {
    this.sources = sources;
    this.options = options;
    this.extents = extents;
    this.work = work;
  }

  /** Every feature in the extents. */
  Loaded all() {
    return load(loader(), "", 0, 0);
  }

  /** The features that a saved index names. */
  Loaded from(SavedIndex index) {
    Loader loader = loader();
    Steps steps = new Steps();
    loader.only(List.of(index.features(loader.windows(), steps)));
    return load(loader, "saved+", index.bytes(), steps.count());
  }

  /** At least those in pairs, or with problems. */
  Loaded enough() {
    return enough((long) (0.9 * Heap.available(0)));
  }

  Loaded enough(long room) {
    List<LongStream.Builder> wanted = new ArrayList<>();
    sources.forEach(source -> wanted.add(LongStream.builder()));
    Strip strip = new Strip(Double.NEGATIVE_INFINITY, room);
    Loaded whole = surveyUnlessWhole(strip, wanted, true);
    if (whole != null) {
      return whole;
    }
    long read = strip.seen();
    while (strip.east() != Double.POSITIVE_INFINITY) {
      strip = new Strip(strip.east(), room);
      surveyUnlessWhole(strip, wanted, false);
    }
    Loader loader =
        loader().only(wanted.stream().map(f -> f.build().sorted().distinct().toArray()).toList());
    Loaded chosen = load(loader, "strips+", 0, 0);
    return new Loaded(chosen.features, chosen.rule, read, chosen.route, 0, 0);
  }

  /** Null unless the first strip holds everything. No strip's features outlive this call. */
  private @Nullable Loaded surveyUnlessWhole(
      Strip strip, List<LongStream.Builder> wanted, boolean first) {
    Loaded loaded = load(loader().in(strip), "", 0, 0);
    if (first && strip.east() == Double.POSITIVE_INFINITY) {
      return loaded;
    }
    loaded.features.faults().forEach(fault -> wanted.get(fault.layer()).add(fault.fid()));
    work.time(Work.Phase.INDEX, () -> addContested(loaded, wanted));
    return null;
  }

  private void addContested(Loaded loaded, List<LongStream.Builder> wanted) {
    FeatureSet features = loaded.features;
    DistinctFeatures entries = new DistinctFeatures(features, loaded.rule, work);
    NeighbourJoin survey = NeighbourJoin.of(entries, work);
    BitSet contested = (BitSet) survey.heavy().clone();
    for (long key : survey.lightPairs()) {
      contested.set(PairKeys.first(key));
      contested.set(PairKeys.second(key));
    }
    entries.seam().reaching().forEach(contested::set);
    contested.stream()
        .flatMap(entries::members)
        .forEach(feature -> wanted.get(features.layer(feature)).add(features.fid(feature)));
  }

  private Loader loader() {
    Loader loader = new Loader(sources, work);
    return extents == null ? loader : loader.within(extents);
  }

  private Loaded load(Loader loader, String route, long bytes, long steps) {
    PairCriteria.Request request = new PairCriteria.Request(options, loader);
    FeatureSet features = loader.load();
    return new Loaded(features, request.on(features), features.size(), route, bytes, steps);
  }
}
