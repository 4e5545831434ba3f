package org.lapwing.internal.feature;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.geom.ValidGeometry;
import org.lapwing.internal.index.core.Boxes;
import org.lapwing.internal.load.EmptyCheck;
import org.lapwing.internal.load.Source;
import org.lapwing.internal.load.reproject.ExtentPlacer;
import org.lapwing.internal.work.Work;
import org.lapwing.model.Extent;
import org.lapwing.model.LapwingException;
import org.lapwing.model.Message;
import org.lapwing.model.OptionKey;
import org.lapwing.model.Problem;
import org.locationtech.jts.geom.Envelope;

/**
 * The usable features of one layer or two, numbered from 0: the first layer's in the order of their
 * feature ids, and then the second's. Immutable.
 */
public final class FeatureSet {
  /** The {@link #split} of a single layer. */
  public static final int ONE_LAYER = -1;

  private static final int CHUNK = 1 << 14;

  private final List<Source> sources;
  private final WorkingCrs frame;
  private final ExtentPlacer placer;
  private final ValidGeometry[] figures;
  private final long[] fids;
  private final @Nullable Object @Nullable [] ids;
  private final int split;
  private final SpanColumns spans;
  private final List<ClassColumn> classes;
  private final List<Fault> faults;
  private final boolean complete;
  private final BitSet repaired = new BitSet();

  public FeatureSet(
      List<Source> sources,
      WorkingCrs frame,
      ExtentPlacer placer,
      ValidGeometry[] figures,
      long[] fids,
      @Nullable Object @Nullable [] ids,
      int split,
      SpanColumns spans,
      List<ClassColumn> classes,
      List<Fault> faults,
      boolean complete) {
    this.complete = complete;
    this.sources = sources;
    this.frame = frame;
    this.placer = placer;
    this.figures = figures;
    this.fids = fids;
    this.ids = ids;
    this.split = split;
    this.spans = spans;
    this.classes = classes;
    this.faults = faults;
    faults.stream()
        .filter(fault -> fault.action() == Problem.Action.REPAIRED)
        .mapToInt(fault -> withFid(fault.layer(), fault.fid()))
        .filter(feature -> feature >= 0)
        .forEach(repaired::set);
  }

  public List<Source> sources() {
    return sources;
  }

  public WorkingCrs frame() {
    return frame;
  }

  public ExtentPlacer placer() {
    return placer;
  }

  public int size() {
    return figures.length;
  }

  /** The number of the second layer's first feature, or {@link #ONE_LAYER}. */
  public int split() {
    return split;
  }

  /** 0 for a feature of the first layer, 1 for one of the second. */
  public int layer(int feature) {
    return split != ONE_LAYER && feature >= split ? 1 : 0;
  }

  public ValidGeometry figure(int feature) {
    return figures[feature];
  }

  /** The feature id in its table. */
  public long fid(int feature) {
    return fids[feature];
  }

  /** The number of the feature with this feature id, or a negative number if it was not loaded. */
  public int withFid(int layer, long fid) {
    int end = layer == 0 && split != ONE_LAYER ? split : size();
    return Arrays.binarySearch(fids, layer == 0 ? 0 : split, end, fid);
  }

  /** What results call the feature: its feature id, or the value of the id field. */
  public @Nullable Object id(int feature) {
    return ids == null ? (Object) fids[feature] : ids[feature];
  }

  /** Whether it has every feature of the extents that it was read for, and not a choice of them. */
  public boolean isComplete() {
    return complete;
  }

  public boolean isRepaired(int feature) {
    return repaired.get(feature);
  }

  public SpanColumns spans() {
    return spans;
  }

  /** The classes of a field, by the number that {@code Loader#addClasses} gave it. */
  public ClassColumn classes(int number) {
    return classes.get(number);
  }

  /** The problems of all features that were read, by layer and feature id. */
  public List<Fault> faults() {
    return faults;
  }

  /** The problems of the features that lie in any of the regions, by layer and feature id. */
  public List<Fault> faultsIn(List<Region> regions) {
    return faults.stream().filter(fault -> regions.stream().anyMatch(fault::isIn)).toList();
  }

  /** The features' boxes, with their spans as further axes. A new array each time. */
  public Boxes boxes() {
    return boxes(IntStream.range(0, size()).toArray());
  }

  /** The same, on all threads. */
  public Boxes boxes(Work work) {
    double[] bounds = newBounds(size());
    work.inChunks(size(), CHUNK, (from, to) -> putBoxes(from, to, bounds), done -> {});
    return new Boxes(2 + spans.count(), bounds);
  }

  /** The boxes of some features, numbered in that order. */
  public Boxes boxes(int[] features) {
    double[] bounds = newBounds(features.length);
    for (int box = 0; box < features.length; box++) {
      putBox(features[box], bounds, box);
    }
    return new Boxes(2 + spans.count(), bounds);
  }

  private double[] newBounds(int count) {
    return new double[Math.multiplyExact(2 * (2 + spans.count()), count)];
  }

  private double[] putBoxes(int from, int to, double[] bounds) {
    for (int feature = from; feature < to; feature++) {
      putBox(feature, bounds, feature);
    }
    return bounds;
  }

  private void putBox(int feature, double[] bounds, int box) {
    int dimensions = 2 + spans.count();
    int at = 2 * dimensions * box;
    ValidGeometry figure = figures[feature];
    bounds[at] = figure.minX();
    bounds[at + 1] = figure.minY();
    bounds[at + dimensions] = figure.maxX();
    bounds[at + dimensions + 1] = figure.maxY();
    for (int axis = 2; axis < dimensions; axis++) {
      bounds[at + axis] = spans.low(feature, axis - 2);
      bounds[at + dimensions + axis] = spans.high(feature, axis - 2);
    }
  }

  /** Some of one layer's features, ascending, with other figures and without spans or classes. */
  public FeatureSet standIns(int[] kept, ValidGeometry[] others) {
    return new FeatureSet(
        sources,
        frame,
        placer,
        others,
        Arrays.stream(kept).mapToLong(this::fid).toArray(),
        ids == null ? null : Arrays.stream(kept).mapToObj(this::id).toArray(),
        ONE_LAYER,
        new SpanColumns(List.of(), false),
        List.of(),
        faults,
        false);
  }

  /** About how much heap the features hold. */
  public long bytes() {
    long bytes = 0;
    for (ValidGeometry figure : figures) {
      bytes += bytes(figure);
    }
    return bytes;
  }

  /** A large figure has a tree of its edges too. */
  public static long bytes(ValidGeometry figure) {
    int vertices = figure.vertexCount();
    return 60 + (vertices > 33 ? 22L : 16L) * vertices + 100L * (figure.pathCount() - 1);
  }

  /** The extents in these features' terms. Warns where they all miss a layer. */
  public List<Region> regions(List<Extent> extents, Work work) {
    EmptyCheck.requireFeatures(this, work);
    List<Region> regions = new ArrayList<>();
    extents.forEach(extent -> regions.add(region(extent, work)));
    if (!regions.isEmpty() && regions.stream().noneMatch(Region::isEverywhere)) {
      Envelope bounds = sources.get(0).bounds();
      if (!bounds.isNull() && frame.boxes(bounds).stream().noneMatch(box -> meet(regions, box))) {
        work.warnOrRefuseCheck(missed(bounds, extents));
      }
    }
    return regions;
  }

  private static boolean meet(List<Region> regions, Envelope box) {
    return regions.stream().anyMatch(region -> region.meets(box));
  }

  private Message missed(Envelope bounds, List<Extent> extents) {
    return Message.of(
        "%s %s, which lies in %s%s. For an extent in another CRS, add %s.",
        extents.size() == 1 ? "The extent " + extents.get(0) + " misses" : "All extents miss",
        frame.label(),
        Extent.of(bounds),
        frame.crs().isDefined() ? " (" + frame.crs().name() + ")" : "",
        OptionKey.EXTENT_CRS);
  }

  private Region region(Extent extent, Work work) {
    double[] from = new double[spans.count()];
    double[] to = new double[spans.count()];
    Arrays.fill(from, Double.NEGATIVE_INFINITY);
    Arrays.fill(to, Double.POSITIVE_INFINITY);
    extent
        .spanRanges()
        .forEach(
            (span, range) -> {
              if (span < 0 || span >= from.length) {
                throw new LapwingException(
                    "The extent has a range in span %d, but %s was opened with %d spans."
                        .formatted(span, frame.label(), from.length));
              }
              from[span] = spans.axis(span).from(range.from());
              to[span] = spans.axis(span).to(range.to());
              if (from[span] > to[span]) {
                throw new LapwingException(
                    Message.of(
                        "The range %s,%s of %s is reversed. The order is FROM,TO.",
                        range.from(), range.to(), OptionKey.SPAN));
              }
            });
    Region plane = placer.place(extent, work);
    return new Region(extent.name(), plane.boxes(), plane.outline(), from, to);
  }
}
