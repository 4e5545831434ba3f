package org.lapwing.internal.query.overlap;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.feature.ClassColumn;
import org.lapwing.internal.feature.Fault;
import org.lapwing.internal.feature.reproject.Region;
import org.lapwing.internal.field.FieldType;
import org.lapwing.internal.index.core.BoxTree;
import org.lapwing.internal.index.core.Boxes;
import org.lapwing.internal.index.core.IntList;
import org.lapwing.internal.index.core.Steps;
import org.lapwing.internal.index.core.Window;
import org.lapwing.internal.query.CommonSummary;
import org.lapwing.internal.query.DelegatingSummary;
import org.lapwing.internal.work.Pipeline;
import org.lapwing.internal.work.Work;
import org.lapwing.model.Problem;
import org.lapwing.model.ShareSummary;
import org.lapwing.model.Surface;

/**
 * Finds, for each feature of the first layer, how much of it its partners cover. Each feature
 * searches a tree of the possible partners for itself, so the rows stream out in the layer's order,
 * and no pair is kept.
 */
public final class ShareFinder extends Digest<ShareRow, ShareSummary> {
  private static final int LARGEST_CHUNK = 1024;

  private final PairIndexes untested;
  private final @Nullable ClassColumn classes;
  private final int firstPartner;

  /** Each feature's entry. */
  private final int[] entryOf;

  private long rows;
  private long paired;
  private double area;

  /**
   * @param classes the classes of the partners' layer alone, to give a row for each; or null
   */
  public ShareFinder(
      OverlapEngine engine, @Nullable ClassColumn classes, List<Region> regions, Work work) {
    super(engine, regions, work);
    this.classes = classes;
    untested = indexes.untested();
    firstPartner = features.start(features.pairing().facing(0));
    entryOf = new int[features.end(0)];
    for (int entry = 0; entry < entries.pairing().end(0, entries.size()); entry++) {
      for (int copy = entries.first(entry);
          copy != DuplicateChains.END;
          copy = entries.next(copy)) {
        entryOf[copy] = entry;
      }
    }
  }

  /** The type of the classes, or null if the rows are not by class. */
  public @Nullable FieldType classType() {
    return classes == null ? null : classes.type();
  }

  @Override
  long search(Region region, Consumer<? super ShareRow> sink) {
    rows = 0;
    int[] chosen = candidatesIn(region);
    long[] listed = listedPairs(region);
    BoxTree partners =
        engine.isIndexChosen() ? null : engine.tree(features.pairing().facing(0), work);
    Deque<Fault> skipped = new ArrayDeque<>(classes == null ? skippedIn(region) : List.of());
    if (isAlone()) {
      work.begin("Measuring features", chosen.length, 0.9);
    }
    int chunk = Math.max(1, Math.min(LARGEST_CHUNK, chosen.length / (64 * work.threads())));
    try (Pipeline<Batch> pipeline = work.pipeline(batch -> take(batch, skipped, sink))) {
      for (int next = 0; next < chosen.length; next += chunk) {
        int[] some = Arrays.copyOfRange(chosen, next, Math.min(chosen.length, next + chunk));
        pipeline.submit(() -> new Batch(region, partners, listed).measure(some));
      }
      pipeline.finish();
    }
    skipped.forEach(fault -> handOn(ShareRow.of(features, region.name(), fault), sink));
    return rows;
  }

  /** The features of the first layer whose boxes meet a region, ascending. */
  private int[] candidatesIn(Region region) {
    if (region.isEverywhere()) {
      return IntStream.range(0, entryOf.length).toArray();
    }
    IntList found = new IntList();
    for (Window window : region.windows()) {
      engine
          .tree(0, work)
          .search(
              window,
              entry -> {
                entries.members(entry).forEach(found::add);
                return true;
              },
              steps);
    }
    return found.toSortedSet();
  }

  private List<Fault> skippedIn(Region region) {
    return features.faultsIn(List.of(region)).stream()
        .filter(fault -> fault.layer() == 0 && fault.action() == Problem.Action.SKIPPED)
        .toList();
  }

  /**
   * The candidates that the tree does not give, each in both orders, sorted: those at the
   * antimeridian, and those of an index that the user has chosen.
   */
  private long[] listedPairs(Region region) {
    LongStream.Builder both = LongStream.builder();
    LongConsumer add =
        key ->
            both.add((long) PairKeys.first(key) << 32 | PairKeys.second(key))
                .add((long) PairKeys.second(key) << 32 | PairKeys.first(key));
    Arrays.stream(indexes.seam().in(region, steps, work)).forEach(add);
    if (engine.isIndexChosen()) {
      indexes.heavyPairs().collect(entries.windows(region), add, steps);
    }
    return both.build().sorted().toArray();
  }

  private void take(Batch batch, Deque<Fault> skipped, Consumer<? super ShareRow> sink) {
    int last = AttributedRow.NONE;
    for (ShareRow row : batch.found) {
      while (!skipped.isEmpty() && skipped.getFirst().fid() < features.fid(row.feature())) {
        handOn(ShareRow.of(features, row.extent(), skipped.removeFirst()), sink);
      }
      paired += row.partners() > 0 && row.feature() != last ? 1 : 0;
      last = row.feature();
      if (Double.isNaN(row.percent())) {
        unmeasured.add(
            OverlapTotals.unmeasured(
                features, last, features.geometry(last).envelope(), OverlapTotals.UNKNOWN_COVER));
      } else {
        area += row.area();
      }
      handOn(row, sink);
    }
    steps.add(batch.steps.count());
    work.advance(isAlone() ? batch.size : 0);
  }

  private void handOn(ShareRow row, Consumer<? super ShareRow> sink) {
    rows++;
    sink.accept(row);
  }

  @Override
  ShareSummary totals(
      CommonSummary report, Surface surface, double minWidth, List<Long> countsByExtent) {
    return new Totals(report, surface, minWidth, countsByExtent, paired, area);
  }

  private record Totals(
      CommonSummary report,
      Surface surface,
      double minWidth,
      List<Long> rowsByExtent,
      long paired,
      double area)
      implements ShareSummary, DelegatingSummary {}

  /** Measures some features on one thread. */
  private final class Batch {
    final List<ShareRow> found = new ArrayList<>();
    final Steps steps = new Steps();
    int size;
    private final Region region;
    private final List<Window> windows;
    private final @Nullable BoxTree partners;
    private final long[] listed;
    private final PairRefiner refiner;
    private final IntList candidates = new IntList();

    /** The current feature's rows, by the code of their class. */
    private final Map<Integer, ShareRow.Builder> builders = new TreeMap<>();

    Batch(Region region, @Nullable BoxTree partners, long[] listed) {
      this.region = region;
      this.partners = partners;
      this.listed = listed;
      windows = entries.windows(region);
      refiner = new PairRefiner(untested, region, PairDetail.MEASURES);
    }

    Batch measure(int[] some) {
      size = some.length;
      for (int feature : some) {
        if ((region.isEverywhere() || region.meets(features.geometry(feature)))
            && (features.spans().count() == 0 || features.spans().meet(feature, region))) {
          measure(feature);
        }
      }
      return this;
    }

    private void measure(int feature) {
      int entry = entryOf[feature];
      gatherCandidates(entry);
      for (int at = 0; at < candidates.size(); at++) {
        work.checkCancelled();
        RefinedPair pair = refiner.refine(PairKeys.of(entry, candidates.get(at)));
        if (pair != null && pair.verdict == RefinedPair.Verdict.REPORTED) {
          add(pair, feature, candidates.get(at));
        }
      }
      if (builders.isEmpty() && classes == null) {
        found.add(new ShareRow(features, region.name(), feature, null));
      }
      for (ShareRow.Builder builder : builders.values()) {
        found.add(builder.build(options().clip() ? region : null, work));
      }
      builders.clear();
    }

    private void gatherCandidates(int entry) {
      candidates.clear();
      if (entries.pairsWithItself(entry)) {
        candidates.add(entry);
      }
      int at = Arrays.binarySearch(listed, (long) entry << 32);
      for (at = at < 0 ? -at - 1 : at; at < listed.length && listed[at] >>> 32 == entry; at++) {
        if (mayCount(entry, (int) listed[at])) {
          candidates.add((int) listed[at]);
        }
      }
      Boxes boxes = entries.boxes();
      for (int next = 0; partners != null && next < windows.size(); next++) {
        if (boxes.meets(entry, windows.get(next))) {
          int window = next;
          partners.search(
              boxes.clip(entry, windows.get(window)),
              other ->
                  other == entry
                      || !mayCount(entry, other)
                      || !indexes.seam().mayPairInPlane(entry, other)
                      || meetEarlier(entry, other, window)
                      || candidates.collect(other),
              steps);
        }
      }
    }

    /** Only partners that are earlier count, if that is asked for. */
    private boolean mayCount(int entry, int other) {
      Precedence earlier = entries.criteria().earlier();
      return earlier == null || earlier.follows(entries.first(entry), entries.first(other));
    }

    private boolean meetEarlier(int entry, int other, int window) {
      return window > 0
          && windows.subList(0, window).stream()
              .anyMatch(
                  earlier ->
                      entries.boxes().meets(entry, earlier)
                          && entries.boxes().meets(other, earlier));
    }

    /** Adds the members of the other entry: all at once, unless they must be told apart. */
    private void add(RefinedPair pair, int feature, int other) {
      boolean isFirst = pair.b == other;
      boolean eachAlone = classes != null || rules.vary(pair);
      for (int partner = entries.first(other);
          partner != DuplicateChains.END;
          partner = entries.next(partner)) {
        int first = isFirst ? feature : partner;
        int second = isFirst ? partner : feature;
        if (partner != feature && (!rules.vary(pair) || rules.pass(pair, first, second))) {
          int copies = eachAlone ? 1 : entries.count(other) - (pair.a == pair.b ? 1 : 0);
          builder(feature, partner).add(new PairRow(pair, first, second), copies);
          if (!eachAlone) {
            return;
          }
        }
      }
    }

    private ShareRow.Builder builder(int feature, int partner) {
      ClassColumn column = classes;
      return builders.computeIfAbsent(
          column == null ? 0 : column.code(partner - firstPartner),
          code ->
              new ShareRow.Builder(
                  new ShareRow(
                      features,
                      region.name(),
                      feature,
                      column == null ? null : column.value(code))));
    }
  }
}
