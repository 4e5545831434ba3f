package org.lapwing.internal.query.overlap;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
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
import org.lapwing.internal.index.core.LeafOrder;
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

  /**
   * So many features in a row are measured place by place, whatever their order in the layer, since
   * neighbours share their partners, which are then still in the cache.
   */
  private static final int BLOCK = 1 << 18;

  private final PairIndexes untested;
  private final @Nullable ClassColumn classes;
  private final int firstPartner;

  /** Each feature's entry. */
  private final int[] entryOf;

  /**
   * The members of each partner entry that has copies, by class, from when they are first needed.
   */
  private final Map<Integer, List<int[]>> byClass = new ConcurrentHashMap<>();

  private long paired;
  private long hairlines;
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
    int[] chosen = candidatesIn(region);
    long[] listed = listedPairs(region);
    BoxTree partners =
        engine.isIndexChosen() ? null : engine.tree(features.pairing().facing(0), work);
    Rows rows = new Rows(region, chosen.length, sink);
    if (isAlone()) {
      work.begin("Measuring features", chosen.length, 0.9);
    }
    int chunk = Math.max(1, Math.min(LARGEST_CHUNK, chosen.length / (64 * work.threads())));
    try (Pipeline<Batch> pipeline = work.pipeline(rows::take)) {
      for (int start = 0; start < chosen.length; start += BLOCK) {
        int[] order = byPlace(chosen, start, Math.min(chosen.length, start + BLOCK));
        for (int next = 0; next < order.length; next += chunk) {
          int[] some = Arrays.copyOfRange(order, next, Math.min(order.length, next + chunk));
          pipeline.submit(() -> new Batch(region, partners, listed, some).measureAll(chosen));
        }
      }
      pipeline.finish();
    }
    return rows.finish();
  }

  /** Some positions in a list of features, in an order that keeps neighbours together. */
  private int[] byPlace(int[] chosen, int from, int to) {
    Boxes boxes =
        entries
            .boxes()
            .select(Arrays.stream(chosen, from, to).map(feature -> entryOf[feature]).toArray());
    return Arrays.stream(work.forking(to - from, () -> LeafOrder.of(boxes, boxes.ids())))
        .map(at -> from + at)
        .toArray();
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

  private int classOf(int partner) {
    return classes == null ? 0 : classes.code(partner - firstPartner);
  }

  private List<int[]> membersByClass(int entry) {
    Map<Integer, IntList> members = new HashMap<>();
    entries
        .members(entry)
        .forEach(copy -> members.computeIfAbsent(classOf(copy), code -> new IntList()).add(copy));
    return members.values().stream().map(IntList::toArray).toList();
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

  @Override
  ShareSummary totals(
      CommonSummary report, Surface surface, double minWidth, List<Long> countsByExtent) {
    return new Totals(report, surface, minWidth, countsByExtent, paired, hairlines, area);
  }

  private record Totals(
      CommonSummary report,
      Surface surface,
      double minWidth,
      List<Long> rowsByExtent,
      long paired,
      long hairlines,
      double area)
      implements ShareSummary, DelegatingSummary {}

  /**
   * Puts the rows back into the order of the layer, among those of the features that were skipped.
   */
  private final class Rows {
    private final String extent;
    private final Deque<Fault> skipped;
    private final Consumer<? super ShareRow> sink;

    /** Each feature's rows, from when it is measured until they are handed on. */
    private final List<List<ShareRow>> waiting;

    private int measured;
    private int handedOn;
    private long count;

    Rows(Region region, int size, Consumer<? super ShareRow> sink) {
      this.sink = sink;
      extent = region.name();
      skipped = new ArrayDeque<>(classes == null ? skippedIn(region) : List.of());
      waiting = new ArrayList<>(Collections.nCopies(size, List.of()));
    }

    /**
     * Hands on as many features of a finished block as it takes, so the other threads stay busy.
     */
    void take(Batch batch) {
      for (int at = 0; at < batch.positions.length; at++) {
        waiting.set(batch.positions[at], batch.found.get(at));
      }
      measured += batch.positions.length;
      handOnUpTo(Math.min(measured - measured % BLOCK, handedOn + batch.positions.length));
      steps.add(batch.steps.count());
      hairlines += batch.hairlines;
      work.advance(isAlone() ? batch.positions.length : 0);
    }

    long finish() {
      handOnUpTo(measured);
      while (!skipped.isEmpty()) {
        handOnSkipped();
      }
      return count;
    }

    private void handOnUpTo(int end) {
      for (; handedOn < end; handedOn++) {
        List<ShareRow> own = waiting.set(handedOn, List.of());
        paired += !own.isEmpty() && own.get(0).partners() > 0 ? 1 : 0;
        own.forEach(this::handOn);
      }
    }

    private void handOn(ShareRow row) {
      int feature = row.feature();
      while (!skipped.isEmpty() && skipped.getFirst().fid() < features.fid(feature)) {
        handOnSkipped();
      }
      if (Double.isNaN(row.percent())) {
        unmeasured.add(
            OverlapTotals.unmeasured(
                features,
                feature,
                features.geometry(feature).envelope(),
                OverlapTotals.UNKNOWN_COVER));
      } else {
        area += row.area();
      }
      count++;
      sink.accept(row);
    }

    private void handOnSkipped() {
      count++;
      sink.accept(ShareRow.of(features, extent, skipped.removeFirst()));
    }
  }

  /** Measures some features on one thread. */
  private final class Batch {
    final int[] positions;
    final List<List<ShareRow>> found = new ArrayList<>();
    final Steps steps = new Steps();
    long hairlines;
    private final Region region;
    private final List<Window> windows;
    private final @Nullable BoxTree partners;
    private final long[] listed;
    private final PairRefiner refiner;
    private final IntList candidates = new IntList();

    /** The current feature's rows, by the code of their class. */
    private final Map<Integer, ShareRow.Builder> builders = new TreeMap<>();

    Batch(Region region, @Nullable BoxTree partners, long[] listed, int[] positions) {
      this.positions = positions;
      this.region = region;
      this.partners = partners;
      this.listed = listed;
      windows = entries.windows(region);
      refiner = new PairRefiner(untested, region, PairDetail.MEASURES);
    }

    Batch measureAll(int[] chosen) {
      boolean all = region.isEverywhere() && !region.limitsSpans();
      for (int position : positions) {
        int feature = chosen[position];
        boolean inside =
            all
                || (region.meets(features.geometry(feature))
                    && features.spans().meet(feature, region));
        found.add(inside ? measure(feature) : List.of());
      }
      return this;
    }

    private List<ShareRow> measure(int feature) {
      int entry = entryOf[feature];
      gatherCandidates(entry);
      for (int at = 0; at < candidates.size(); at++) {
        work.checkCancelled();
        RefinedPair pair = refiner.refine(PairKeys.of(entry, candidates.get(at)));
        if (pair != null && pair.verdict == RefinedPair.Verdict.REPORTED) {
          add(pair, feature, candidates.get(at));
        } else if (pair != null
            && pair.verdict == RefinedPair.Verdict.HAIRLINE
            && counts(pair, feature)) {
          hairlines += entries.pairsOf(pair.a, pair.b);
        }
      }
      if (builders.isEmpty() && classes == null) {
        return List.of(new ShareRow(features, region.name(), feature, null));
      }
      List<ShareRow> own = new ArrayList<>(builders.size());
      for (ShareRow.Builder builder : builders.values()) {
        own.add(builder.build(options().clip() ? region : null, work));
      }
      builders.clear();
      return own;
    }

    /** Both entries of a pair and all their copies may come to it. One feature counts it. */
    private boolean counts(RefinedPair pair, int feature) {
      return feature
          == entries.first(entries.criteria().earlier() == null ? pair.a : entryOf[feature]);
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

    /** Adds the members of the other entry: a class at a time, unless they must be told apart. */
    private void add(RefinedPair pair, int feature, int other) {
      if (rules.vary(pair) || entries.count(other) == 1) {
        for (int copy = entries.first(other);
            copy != DuplicateChains.END;
            copy = entries.next(copy)) {
          if (copy != feature) {
            add(pair, feature, other, copy, 1);
          }
        }
        return;
      }
      for (int[] alike : byClass.computeIfAbsent(other, ShareFinder.this::membersByClass)) {
        boolean holdsFeature = pair.a == pair.b && classOf(alike[0]) == classOf(feature);
        if (!holdsFeature || alike.length > 1) {
          add(
              pair,
              feature,
              other,
              alike[alike[0] == feature ? 1 : 0],
              alike.length - (holdsFeature ? 1 : 0));
        }
      }
    }

    private void add(RefinedPair pair, int feature, int other, int partner, int copies) {
      int first = pair.b == other ? feature : partner;
      int second = pair.b == other ? partner : feature;
      if (!rules.vary(pair) || rules.pass(pair, first, second)) {
        builder(feature, partner).add(new PairRow(pair, first, second), copies);
      }
    }

    private ShareRow.Builder builder(int feature, int partner) {
      ClassColumn column = classes;
      return builders.computeIfAbsent(
          classOf(partner),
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
