package org.lapwing.internal.query.gap;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.feature.ClassField;
import org.lapwing.internal.feature.Envelopes;
import org.lapwing.internal.feature.FeatureNeeds;
import org.lapwing.internal.feature.FeatureSet;
import org.lapwing.internal.feature.SpanColumns;
import org.lapwing.internal.feature.reproject.Region;
import org.lapwing.internal.geom.GeometryParts;
import org.lapwing.internal.geom.PackedGeometry;
import org.lapwing.internal.geom.ValidGeometry;
import org.lapwing.internal.geom.overlay.Overlay;
import org.lapwing.internal.index.core.BoxTree;
import org.lapwing.internal.index.core.IntList;
import org.lapwing.internal.index.core.Steps;
import org.lapwing.internal.query.accepted.AcceptedGaps;
import org.lapwing.internal.work.Work;
import org.lapwing.model.Extent;
import org.lapwing.model.Gap;
import org.lapwing.model.GapOptions;
import org.lapwing.model.LapwingException;
import org.lapwing.model.Message;
import org.lapwing.model.OptionKey;

/** A feature set and its gaps. Many threads may search it at once. */
public sealed class GapEngine permits EditableGaps {
  private static final int CHUNK = 256;

  /** The gaps of at most this many sets of span ranges are kept. */
  static final int MOST_KEPT = 16;

  private final FeatureSet features;
  final GapOptions options;
  AcceptedGaps accepted;
  final @Nullable ValidGeometry within;
  private final Work build;

  /** The ranges of the spans choose the features, so each set of ranges has gaps of its own. */
  private final Map<List<Double>, Indexed> bySpanRanges = new HashMap<>();

  private record Indexed(List<FoundGap> gaps, BoxTree tree, long steps) {}

  /**
   * @param features all of a layer, with what {@link #needs} asks for
   */
  public GapEngine(FeatureSet features, GapOptions options, AcceptedGaps accepted, Work work) {
    this.features = features;
    this.options = options;
    this.accepted = accepted;
    build = work;
    within = options.within().isEmpty() ? null : groundOf(options.within(), work);
    long others =
        IntStream.range(0, features.size())
            .filter(feature -> features.geometry(feature).dimension() < 2)
            .count();
    if (others > 0 && others == features.size()) {
      throw LapwingException.of(
          "%s holds lines or points, and only polygons have gaps. Name a layer of polygons.",
          features.workingCrs().label());
    } else if (others > 0) {
      work.warn(
          Message.of(
              "%d of the features of %s are lines or points, which cover no ground.",
              others, features.workingCrs().label()));
    }
  }

  /**
   * A gap may reach anywhere, so every feature is needed, whatever the extent. Refuses sizes that
   * no gap can have.
   */
  public static FeatureNeeds needs(GapOptions options) {
    requireOrder(options.minWidth(), OptionKey.MIN_WIDTH, options.maxWidth(), OptionKey.MAX_WIDTH);
    requireOrder(options.minArea(), OptionKey.MIN_AREA, options.maxArea(), OptionKey.MAX_AREA);
    return new FeatureNeeds(ClassField.same(options.same()), false, null);
  }

  public FeatureSet features() {
    return features;
  }

  /** Finds the gaps now, unless they depend on the ranges of spans. */
  public GapEngine ready(Work work) {
    if (features.spans().count() == 0) {
      gapsFor(features.region(Extent.everything(), work), work);
    }
    return this;
  }

  /**
   * Hands the gaps of each region in turn to the sink, on the calling thread.
   *
   * @param sink null if only the totals are wanted, for which no width is measured
   */
  public GapTotals search(List<Region> regions, @Nullable Consumer<? super Gap> sink, Work work) {
    GapTotals totals =
        new GapTotals(features(), regions, FoundGap.minWidth(options, features), build, work);
    for (Region region : regions) {
      work.time(
          Work.Phase.QUERY,
          () -> report(totals.add(meeting(region, totals, work)), region, sink, work));
    }
    return totals;
  }

  /** The gaps that meet a region, whatever their verdicts, in order. */
  List<FoundGap> meeting(Region region, GapTotals totals, Work work) {
    Indexed all = gapsFor(region, work);
    totals.addIndex(all.tree, all.tree.bytes(), all.steps);
    IntList near = new IntList();
    region
        .windows()
        .forEach(window -> all.tree.search(window.project(0, 1), near::collect, totals.steps));
    return Arrays.stream(near.toSortedSet())
        .mapToObj(all.gaps::get)
        .filter(gap -> region.meets(gap.geometry))
        .toList();
  }

  private static void report(
      List<FoundGap> gaps, Region region, @Nullable Consumer<? super Gap> sink, Work work) {
    if (sink != null) {
      work.begin("Measuring gaps", gaps.size(), 0.5);
      work.inChunks(
          gaps.size(),
          CHUNK,
          (from, to) -> {
            gaps.subList(from, to).forEach(FoundGap::width);
            return IntStream.range(from, to);
          },
          positions ->
              positions.forEach(at -> sink.accept(gaps.get(at).asRow(region.name(), at + 1))));
    }
  }

  private synchronized Indexed gapsFor(Region region, Work work) {
    List<Double> ranges = rangesOf(region);
    if (bySpanRanges.size() == MOST_KEPT && !bySpanRanges.containsKey(ranges)) {
      bySpanRanges.clear();
    }
    return bySpanRanges.computeIfAbsent(
        ranges, key -> work.timed(Work.Phase.INDEX, () -> index(region, work)));
  }

  static List<Double> rangesOf(Region region) {
    return DoubleStream.concat(Arrays.stream(region.spanFrom()), Arrays.stream(region.spanTo()))
        .boxed()
        .toList();
  }

  private Indexed index(Region region, Work work) {
    Steps steps = new Steps();
    List<FoundGap> gaps = find(features, region, work, steps);
    gaps.sort(FoundGap.ORDER);
    return new Indexed(
        gaps,
        BoxTree.of(Envelopes.boxes(gaps.size(), at -> gaps.get(at).geometry.envelope())),
        steps.count());
  }

  /** All gaps among those of some features that lie in the region's ranges of spans. */
  final List<FoundGap> find(FeatureSet features, Region region, Work work, Steps steps) {
    work.begin("Finding gaps", features.size(), 0.6);
    SpanColumns spans = features.spans();
    IntPredicate covers =
        feature ->
            features.geometry(feature).dimension() == 2
                && (spans.count() == 0 || spans.meet(feature, region));
    List<FoundGap> gaps = new ArrayList<>();
    for (int[] members : PolygonGroups.of(features, options.same(), covers)) {
      Mosaic mosaic = Mosaic.of(features, members, work);
      List<GapShape> shapes =
          GlobeGaps.find(mosaic, features.workingCrs().longitudes(), within, work, steps);
      work.inBatches(
          shapes,
          shape -> 1,
          CHUNK,
          shape -> new FoundGap(shape, members, features, options, accepted),
          gaps::add);
    }
    return gaps;
  }

  private ValidGeometry groundOf(List<Extent> zones, Work work) {
    List<PackedGeometry> polygons = new ArrayList<>();
    for (Extent zone : zones) {
      Region region = features.region(zone, work);
      ValidGeometry outline = region.outline();
      List<ValidGeometry> parts =
          outline != null
              ? List.of(outline)
              : region.boxes().stream()
                  .filter(box -> Double.isFinite(box.getArea()))
                  .map(GeometryParts::box)
                  .toList();
      parts.forEach(part -> polygons.add(GeometryParts.ofDimension(part, 2)));
    }
    polygons.removeIf(PackedGeometry::isEmpty);
    if (polygons.isEmpty()) {
      throw LapwingException.of(
          "%s holds no polygon near %s. Give it the ground that the layer should cover.",
          OptionKey.WITHIN, features.workingCrs().label());
    }
    return ValidGeometry.ofValid(Overlay.union(polygons));
  }

  private static void requireOrder(
      OptionalDouble least, OptionKey leastKey, OptionalDouble most, OptionKey mostKey) {
    if (least.orElse(0) > most.orElse(Double.POSITIVE_INFINITY)) {
      throw LapwingException.of(
          "%s is above %s, so no gap could be found. Change one.", leastKey, mostKey);
    }
  }
}
