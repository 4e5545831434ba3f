package org.lapwing.internal.query.classes;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.feature.ClassField;
import org.lapwing.internal.feature.Fault;
import org.lapwing.internal.feature.FeatureSet;
import org.lapwing.internal.feature.reproject.Region;
import org.lapwing.internal.index.colour.ColourSearch;
import org.lapwing.internal.index.colour.ColourStructure;
import org.lapwing.internal.index.colour.ColouredSet;
import org.lapwing.internal.work.Heap;
import org.lapwing.internal.work.Work;
import org.lapwing.model.ClassRow.Detail;
import org.lapwing.model.Message;
import org.lapwing.model.OptionKey;

/** Features that do not change, with an index for each kind of range that has been asked. */
public final class FixedCatalog extends Catalog {
  /** The number of queries to expect of an index that is kept: a day at a map. */
  private static final long MANY_QUERIES = 10_000;

  private static final Kind EXTENTS = new Kind(HalfSpaceRange.PLANE, false);
  private static final Kind SPANS = new Kind(List.of(), false);

  private final @Nullable ColourStructure forced;
  private final boolean kept;
  private final Map<Kind, Built> built = new ConcurrentHashMap<>();

  private record Kind(List<Integer> axes, boolean isHalfSpace) {}

  private record Built(ItemProjection projection, ColourSearch search) {}

  /**
   * @param index a structure's name, or {@code auto}
   * @param kept whether it will answer many questions
   */
  public FixedCatalog(
      FeatureSet features, ClassField field, String index, boolean kept, Work work) {
    super(features, field, work);
    forced = ClassStructures.forced(index);
    this.kept = kept;
  }

  /** Indexes the features for extents now, unless the forced structure is for other ranges. */
  public FixedCatalog readyForExtents() {
    if (forced != ColourStructure.SPAN && forced != ColourStructure.ENVELOPE) {
      build(EXTENTS, field -> new double[0], MANY_QUERIES, true, build);
    }
    return this;
  }

  @Override
  Lookup lookup(
      @Nullable HalfSpaceRange halfSpace,
      IntFunction<double[]> numbers,
      List<Region> regions,
      Detail detail,
      Work work) {
    Kind kind = halfSpace == null ? kindOf(regions) : new Kind(halfSpace.axes(), true);
    boolean counts = detail == Detail.COUNTS || detail == Detail.AREAS;
    Built index = built.get(kind);
    if (index == null) {
      index = build(kind, numbers, kept ? MANY_QUERIES : regions.size(), counts, work);
    }
    ColourSearch search = index.search;
    if (counts) {
      work.time(Work.Phase.INDEX, () -> search.prepare(detail == Detail.AREAS));
    }
    int missing = index.projection.missing();
    if (missing > 0) {
      work.warn(
          Message.of(
              "%s: %d %s no number in a field of %s, and %s in no range.",
              features.workingCrs().label(),
              missing,
              missing == 1 ? "feature has" : "features have",
              OptionKey.HALFSPACE,
              missing == 1 ? "is" : "are"));
    }
    return index.projection.lookup(search);
  }

  @Override
  @Nullable Object value(int colour) {
    return classes.value(colour);
  }

  @Override
  boolean isOrdered() {
    return true;
  }

  @Override
  int size() {
    return features.size();
  }

  @Override
  List<Fault> faultsIn(List<Region> regions) {
    return features.faultsIn(regions);
  }

  @Override
  <T> T reading(Supplier<T> step) {
    return step.get();
  }

  /**
   * Without bounds in x and y, the spans alone are indexed, if the forced structure can do that.
   */
  private Kind kindOf(List<Region> regions) {
    int spans = features.spans().count();
    boolean needsPlace =
        forced == ColourStructure.PERSISTENT
            || (forced == ColourStructure.RESTRICTED && spans == 1);
    return spans > 0 && !needsPlace && regions.stream().allMatch(Region::isEverywhere)
        ? SPANS
        : EXTENTS;
  }

  private synchronized Built build(
      Kind kind, IntFunction<double[]> numbers, long queries, boolean forCounts, Work work) {
    Built index = built.get(kind);
    if (index == null) {
      index =
          work.timed(
              Work.Phase.INDEX,
              () -> {
                ItemProjection items =
                    new ItemProjection(features, classes, kind.axes, numbers, kind.isHalfSpace);
                work.begin("Indexing", 1, 0.5);
                return new Built(items, work.forking(() -> index(items.set(), queries, forCounts)));
              });
      built.put(kind, index);
    }
    return index;
  }

  private ColourSearch index(ColouredSet items, long queries, boolean forCounts) {
    long indexes = built.values().stream().mapToLong(other -> other.search.bytes()).sum();
    long room = Heap.available(features.bytes() + indexes);
    if (forced == null) {
      return ColourSearch.choose(items, queries, forCounts, room);
    }
    if (!forced.serves(items)) {
      throw ClassStructures.unfit(
          forced, features.workingCrs().label(), other -> other.serves(items));
    }
    Heap.require(OptionKey.INDEX.with(forced.label()), forced.estimatedBytes(items), room);
    return ColourSearch.of(items, forced);
  }
}
