package org.lapwing.internal.query.overlap;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.feature.Fault;
import org.lapwing.internal.feature.FeatureSet;
import org.lapwing.internal.feature.reproject.Region;
import org.lapwing.internal.index.core.BoxTree;
import org.lapwing.internal.index.pairs.PairStructure;
import org.lapwing.internal.query.CommonSummary;
import org.lapwing.internal.query.accepted.Accepted;
import org.lapwing.internal.work.Work;
import org.lapwing.internal.work.Work.Phase;
import org.lapwing.model.LapwingException;
import org.lapwing.model.OptionKey;
import org.lapwing.model.OverlapOptions;
import org.lapwing.model.OverlapOptions.Approximation;
import org.lapwing.model.Summary.WrittenLayer;

/**
 * A feature set and the indexes of its pairs. It is built once, and many threads may then search
 * it.
 */
public final class OverlapEngine {

  /** Up to this many queries, going through the light pairs costs less than indexing them. */
  private static final int FEW_QUERIES = 16;

  /** The number of queries to expect of an index that is kept. */
  public static final long ANY_QUERIES = 1_000_000;

  /** Takes the rows of a search. */
  public interface Sink {
    void accept(PairRow row);

    /**
     * Takes the rows of features that have copies. A sink that need not see each can save their
     * time.
     */
    default void acceptAll(PairsOfCopies pairs) {
      pairs.forEach(this::accept);
    }

    /**
     * Whether a search is to look at this pair of features at all. Exact copies must get the same
     * answer. Any thread may ask.
     */
    default boolean owns(int one, int other) {
      return true;
    }

    /** Called after the last row of each region. */
    default void end(Region region) {}
  }

  /** What the engine will be asked for, which decides what it builds in advance. */
  public enum Use {
    /** Anything. */
    PAIRS,
    /** Groups or the names of classes, which need no index of the heavy pairs. */
    LINKS,
    /** Shares of features, which need no pair in advance. */
    SHARES
  }

  private final PairIndexes indexes;
  private final boolean indexChosen;

  /** For each layer, a tree of its entries, from when it is first needed. */
  private final Map<Integer, BoxTree> trees = new ConcurrentHashMap<>();

  private final @Nullable Accepted accepted;
  private final CommonSummary.Cost cost;
  private final Work build;

  /**
   * @param features with all that {@link PairCriteria#needs} asks for
   * @param forced null to choose a structure
   * @param queries how many to expect
   */
  public OverlapEngine(
      FeatureSet features,
      OverlapOptions options,
      @Nullable PairStructure forced,
      long queries,
      @Nullable Accepted accepted,
      Work work) {
    this(features, options, forced, queries, accepted, Use.PAIRS, work);
  }

  /** An engine that serves only this use. */
  public OverlapEngine(
      FeatureSet features,
      OverlapOptions options,
      @Nullable PairStructure forced,
      long queries,
      @Nullable Accepted accepted,
      Use use,
      Work work) {
    this.accepted = accepted;
    build = work;
    work.begin("Indexing", features.size(), 0.05);
    indexChosen = !joinsNeighbours(forced, options);
    boolean joined = !indexChosen && use != Use.SHARES;
    ContestedFeatures found = new ContestedFeatures(features, options, joined, work);
    Optional.ofNullable(found.entries.criteria().earlier())
        .ifPresent(earlier -> earlier.warnings().forEach(work::warn));
    if (joined
        && queries == ANY_QUERIES
        && options.earlier().isEmpty()
        && (accepted == null || !accepted.needsLoners(features.hasIdField()))) {
      found = withoutLoners(found, options, work);
    }
    DistinctFeatures entries = found.entries;
    SeamPairs seam = found.seam;
    NeighbourJoin join = found.join;
    BitSet heavy = join.heavy();
    boolean stored = queries > FEW_QUERIES && use != Use.SHARES;
    LightPairs light =
        !stored
            ? new ListedPairs(found.lightPairs, entries.boxes())
            : options.distance().isPresent()
                ? new BoxedPairs(found.lightPairs, entries.boxes(), work)
                : new StoredPairs(found.lightPairs, entries, work);
    BitSet indexed = use == Use.PAIRS || indexChosen ? heavy : new BitSet();
    HeavyPairs heavyPairs =
        work.forking(
            features.size(), () -> new HeavyPairs(entries, seam, indexed, forced, queries));
    indexes =
        new PairIndexes(
            entries, seam, heavy, light, heavyPairs, new AtomicReferenceArray<>(heavy.length()));
    String ofHeavy = forced == null ? heavyPairs.name() : forced.label();
    boolean hasHeavy = !heavyPairs.isEmpty() && !ofHeavy.isEmpty();
    String name =
        joined
            ? (stored ? "stored" : "join") + (hasHeavy ? "+" + ofHeavy : "")
            : indexChosen ? ofHeavy : "join";
    FeatureSet.Preselection chosen = features.preselection();
    // Where nothing is kept for later queries, the join is the query itself.
    cost =
        new CommonSummary.Cost(
            chosen.route() + name,
            chosen.bytes() + indexes.bytes(),
            stored ? 0 : chosen.steps() + join.steps());
  }

  /**
   * Drops the features that have no partner, if they are most. An index that is kept then holds
   * little more than its answer, and what a query reads of it stays in the cache.
   */
  private static ContestedFeatures withoutLoners(
      ContestedFeatures found, OverlapOptions options, Work work) {
    FeatureSet all = found.entries.features();
    int[] kept = found.features().sorted().toArray();
    if (kept.length > all.size() / 4) {
      return found;
    }
    return new ContestedFeatures(all.only(Arrays.stream(kept)), options, work);
  }

  /** Whether pairs are found by testing neighbours first. Otherwise all go to one pair index. */
  public static boolean joinsNeighbours(@Nullable PairStructure forced, OverlapOptions options) {
    return forced == null && options.approximation() != Approximation.FAT && !options.unrefined();
  }

  /** The names that force a structure. */
  public static List<String> structures() {
    return Arrays.stream(PairStructure.values()).map(PairStructure::label).toList();
  }

  public FeatureSet features() {
    return indexes.entries().features();
  }

  public OverlapOptions options() {
    return criteria().options();
  }

  public PairCriteria criteria() {
    return indexes.entries().criteria();
  }

  /** Hands the pairs of each region in turn to the sink, on the calling thread. */
  public OverlapTotals search(List<Region> regions, PairDetail detail, Sink sink, Work work) {
    if (PairCriteria.reportsDisks(options())
        && regions.stream().anyMatch(region -> region.outline() != null)) {
      throw LapwingException.of(
          "%s with %s takes only rectangles in the layer's own CRS. Give such an extent, or %s.",
          OptionKey.UNREFINED,
          OptionKey.APPROX.with(OverlapOptions.Approximation.FAT),
          OptionKey.APPROX.with(OverlapOptions.Approximation.BOX));
    }

    OverlapTotals totals = new OverlapTotals(this, accepted, regions, detail, work);
    PairReporter rows = new PairReporter(indexes.entries(), accepted, detail, sink, totals);
    if (regions.size() > 1) {
      work.begin("Finding overlaps", regions.size(), 0.8);
    }
    for (Region region : regions) {
      work.time(
          Phase.QUERY,
          () ->
              new PairSearch(indexes, region, detail, regions.size() == 1, totals.steps, work)
                  .run(rows, true));
      totals.endRegion();
      sink.end(region);
      work.advance(1);
    }
    return totals;
  }

  PairIndexes indexes() {
    return indexes;
  }

  @Nullable Accepted accepted() {
    return accepted;
  }

  /** Whether the user has chosen the index that gives all candidates. */
  boolean isIndexChosen() {
    return indexChosen;
  }

  BoxTree tree(int layer, Work work) {
    DistinctFeatures entries = indexes.entries();
    return trees.computeIfAbsent(
        layer,
        key -> {
          int[] items = entries.pairing().items(layer, entries.size());
          return work.timed(
              Phase.INDEX,
              () -> work.forking(items.length, () -> BoxTree.of(entries.boxes(), items)));
        });
  }

  CommonSummary report(List<Fault> problems, List<WrittenLayer> written, long steps, Work work) {
    return CommonSummary.of(
        features().preselection().examined(), problems, written, cost.plus(steps), build, work);
  }
}
