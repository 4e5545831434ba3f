package org.lapwing.internal.query.overlap;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.feature.Fault;
import org.lapwing.internal.feature.FeatureSet;
import org.lapwing.internal.feature.Region;
import org.lapwing.internal.geom.predicate.InteriorSamples;
import org.lapwing.internal.index.pairs.PairStructure;
import org.lapwing.internal.load.EmptyCheck;
import org.lapwing.internal.load.Source;
import org.lapwing.internal.query.CommonSummary;
import org.lapwing.internal.query.accepted.Accepted;
import org.lapwing.internal.query.overlap.OverlapLoader.Loaded;
import org.lapwing.internal.saved.SavedIndex;
import org.lapwing.internal.work.Work;
import org.lapwing.internal.work.Work.Phase;
import org.lapwing.model.Extent;
import org.lapwing.model.LapwingException;
import org.lapwing.model.Message;
import org.lapwing.model.OptionKey;
import org.lapwing.model.OverlapOptions;
import org.lapwing.model.OverlapOptions.Approximation;
import org.lapwing.model.Summary.WrittenLayer;
import org.lapwing.text.IndexNames;

/** Loaded features and the index of their pairs. Built once; many threads may then search it. */
public final class OverlapEngine {
  /** The number of queries to expect of an index that is kept. */
  static final long MANY_QUERIES = 1_000_000;

  /** Up to this many queries, going through the light pairs costs less than indexing them. */
  private static final int FEW_QUERIES = 16;

  /** Takes the rows of a search. */
  public interface Sink {
    void accept(PairRow row);

    /** Called after the last row of each region. */
    default void end(Region region) {}
  }

  final DistinctFeatures entries;
  final BitSet heavy;
  final LightPairs light;
  final HeavyPairs heavyPairs;
  final AtomicReferenceArray<@Nullable InteriorSamples> signatures;
  final @Nullable Accepted accepted;
  private final CommonSummary.Cost cost;
  private final long read;
  private final Work build;

  /**
   * @param forced null to choose a structure
   * @param queries how many to expect
   */
  OverlapEngine(
      Loaded loaded,
      @Nullable PairStructure forced,
      long queries,
      @Nullable Accepted accepted,
      Work work) {
    FeatureSet features = loaded.features();
    PairCriteria rule = loaded.rule();
    read = loaded.read();
    this.accepted = accepted;
    build = work;
    work.begin("Indexing", features.size(), 0.05);
    entries = new DistinctFeatures(features, rule, work);
    boolean surveyed = isDefault(forced, rule.options());
    NeighbourJoin survey =
        surveyed ? NeighbourJoin.of(entries, work) : NeighbourJoin.allHeavy(entries, work);
    heavy = survey.heavy();
    boolean stored = queries > FEW_QUERIES;
    light =
        stored
            ? new StoredPairs(survey.lightPairs(), entries, work)
            : new ListedPairs(survey.lightPairs(), entries.boxes());
    heavyPairs = work.forking(() -> new HeavyPairs(entries, heavy, forced, queries));
    signatures = new AtomicReferenceArray<>(heavy.length());
    String ofHeavy = forced == null ? heavyPairs.name() : forced.label();
    boolean hasHeavy = !heavyPairs.isEmpty() && !ofHeavy.isEmpty();
    String name =
        surveyed ? (stored ? "stored" : "join") + (hasHeavy ? "+" + ofHeavy : "") : ofHeavy;
    long bytes = loaded.bytes() + entries.bytes() + light.bytes() + heavyPairs.bytes();
    // The survey is the query itself where nothing is kept for later ones.
    cost =
        new CommonSummary.Cost(
            loaded.route() + name, bytes, stored ? 0 : loaded.steps() + survey.steps());
  }

  /**
   * Reads one layer or two, and indexes them.
   *
   * @param structure a structure's name, or {@code auto}
   * @param extents the only extents that will be asked, or null for any
   */
  public static OverlapEngine open(
      List<Source> sources,
      OverlapOptions options,
      String structure,
      @Nullable List<Extent> extents,
      Work work) {
    check(options, sources);
    PairStructure forced = structure(structure, options, sources.get(0).spanFields().size());
    Accepted accepted = options.accepted().map(f -> new Accepted(f, sources, work)).orElse(null);
    // A disk reaches beyond its feature's box, which is all that a file's index knows.
    boolean ofDisks = options.unrefined() && options.approximation() == Approximation.FAT;
    OverlapLoader intake = new OverlapLoader(sources, options, ofDisks ? null : extents, work);
    Loaded loaded;
    if (isDefault(forced, options)) {
      SavedIndex saved = SavedOverlaps.open(sources, options, work);
      loaded = saved == null ? intake.enough() : intake.from(saved);
    } else {
      loaded = intake.all();
    }
    long queries = extents == null ? MANY_QUERIES : extents.size();
    return work.timed(
        Phase.INDEX, () -> new OverlapEngine(loaded, forced, queries, accepted, work));
  }

  /** The names that force a structure. */
  public static List<String> structures() {
    return Arrays.stream(PairStructure.values()).map(PairStructure::label).toList();
  }

  public FeatureSet features() {
    return entries.features();
  }

  public OverlapOptions options() {
    return entries.rule().options();
  }

  /** Hands the pairs of each region in turn to the sink, on the calling thread. */
  public OverlapTotals search(List<Region> regions, PairDetail detail, Sink sink, Work work) {
    boolean ofDisks = options().unrefined() && options().approximation() == Approximation.FAT;
    if (ofDisks && regions.stream().anyMatch(region -> region.outline() != null)) {
      throw new LapwingException(
          Message.of(
              "%s with %s takes only rectangles in the layer's own CRS. Give such an extent, or %s.",
              OptionKey.UNREFINED,
              OptionKey.APPROX.with(OverlapOptions.Approximation.FAT),
              OptionKey.APPROX.with(OverlapOptions.Approximation.BOX)));
    }
    EmptyCheck.requireFeatureIn(features(), regions, work);
    OverlapTotals tally = new OverlapTotals(this, regions, detail, work);
    Consumer<PairRow> rows = sink::accept;
    if (regions.size() > 1) {
      work.begin("Finding overlaps", regions.size(), 0.8);
    }
    for (Region region : regions) {
      work.time(Phase.QUERY, () -> new PairSearch(this, region, detail, rows, tally).run());
      tally.endRegion();
      sink.end(region);
      work.advance(1);
    }
    return tally;
  }

  CommonSummary report(List<Fault> problems, List<WrittenLayer> written, long steps, Work work) {
    CommonSummary.Cost all =
        new CommonSummary.Cost(cost.index(), cost.bytes(), cost.steps() + steps);
    return CommonSummary.of(read, problems, written, all, build, work);
  }

  private static boolean isDefault(@Nullable PairStructure forced, OverlapOptions options) {
    return forced == null && options.approximation() != Approximation.FAT && !options.unrefined();
  }

  private static void check(OverlapOptions options, List<Source> sources) {
    if (options.byB().isPresent() && (options.by().isEmpty() || sources.size() == 1)) {
      throw new LapwingException(
          Message.of(
              "%s names the classes of a second layer. It needs two layers, and %s.",
              OptionKey.BY_B, OptionKey.BY));
    }
    if (options.relation() == OverlapOptions.Relation.INTERSECT
        && options.minWidth().orElse(0) > 0) {
      throw new LapwingException(
          Message.of(
              "%s has no effect under %s, which hides no hairline. Leave one out.",
              OptionKey.MIN_WIDTH, OptionKey.RELATION.with(OverlapOptions.Relation.INTERSECT)));
    }
    if (options.different().isPresent()) {
      Source first = sources.get(0);
      int different = first.field(options.different().get(), OptionKey.DIFFERENT);
      if (options.same().stream()
          .anyMatch(same -> first.field(same, OptionKey.SAME) == different)) {
        throw new LapwingException(
            Message.of(
                "%s and %s name one field, so no pair could be found. Leave one out.",
                OptionKey.SAME, OptionKey.DIFFERENT));
      }
    }
    boolean measures =
        options.minWidth().orElse(0) > 0
            || options.minArea() > 0
            || options.clip()
            || options.by().isPresent();
    if (options.unrefined() && measures) {
      throw new LapwingException(
          Message.of(
              "%s measures nothing, so it cannot go with %s, %s, %s or %s. Leave one out.",
              OptionKey.UNREFINED,
              OptionKey.MIN_WIDTH,
              OptionKey.MIN_AREA,
              OptionKey.CLIP,
              OptionKey.BY));
    }
  }

  private static @Nullable PairStructure structure(String name, OverlapOptions options, int spans) {
    IndexNames.check("overlaps", name, structures());
    PairStructure structure = PairStructure.named(name).orElse(null);
    if (structure == null) {
      return null;
    }
    if (options.approximation() == Approximation.FAT) {
      throw new LapwingException(
          Message.of(
              "%s is for boxes, and %s has an index of its own. Leave one out.",
              OptionKey.INDEX.with(name), OptionKey.APPROX.with(OverlapOptions.Approximation.FAT)));
    }
    if (!structure.serves(2 + spans)) {
      List<String> fitting =
          Arrays.stream(PairStructure.values())
              .filter(other -> other.serves(2 + spans))
              .map(PairStructure::label)
              .toList();
      throw new LapwingException(
          Message.of(
              "%s does not serve a layer with %d %s%s. Give one of: auto, %s.",
              OptionKey.INDEX.with(name), spans, OptionKey.SPAN, spans == 1 ? "" : "s", fitting));
    }
    return structure;
  }
}
