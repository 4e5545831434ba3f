package org.lapwing.internal.feature;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.crs.antimeridian.LongitudeRange;
import org.lapwing.internal.feature.reproject.ExtentPlacer;
import org.lapwing.internal.feature.reproject.Region;
import org.lapwing.internal.feature.reproject.WorkingCrs;
import org.lapwing.internal.field.FieldType;
import org.lapwing.internal.geom.GeometryBlock;
import org.lapwing.internal.geom.ValidGeometry;
import org.lapwing.internal.index.core.Boxes;
import org.lapwing.internal.index.core.Pairing;
import org.lapwing.internal.work.Work;
import org.lapwing.model.Extent;
import org.lapwing.model.LapwingException;
import org.lapwing.model.LayerOptions;
import org.lapwing.model.Message;
import org.lapwing.model.OptionKey;
import org.lapwing.model.Problem;

/**
 * The usable features of one layer or two, which is all that an engine is given. It needs no file.
 * Features are numbered from 0: the first layer's in the order of their feature ids, and then the
 * second's. Immutable: each {@code with} method returns a view that shares the geometries.
 */
public final class FeatureSet {
  private static final int CHUNK = 1 << 14;

  /** The layer that some of the features came from. */
  public record Origin(String label, FieldType idType, LayerOptions options) {}

  /**
   * How the features were chosen, where only those that matter to the question are held.
   *
   * @param route a prefix for the name of the index
   * @param examined the usable features that were looked at, held or not
   */
  public record Preselection(String route, long examined, long bytes, long steps) {}

  /** One feature of a set. */
  public record Pick(FeatureSet set, int feature) {
    public int layer() {
      return set.layer(feature);
    }

    public long fid() {
      return set.fid(feature);
    }

    public ValidGeometry geometry() {
      return set.geometry(feature);
    }

    public @Nullable Object valueOf(ClassField field) {
      ClassColumn column = set.classes(field);
      return column.value(column.code(feature));
    }
  }

  private final List<Origin> origins;
  private final Pairing pairing;
  private final ValidGeometry[] geometries;
  private final long[] fids;
  private final @Nullable Object @Nullable [] ids;
  private List<Fault> faults;
  private ExtentPlacer placer;
  private BitSet repaired = new BitSet();
  private SpanColumns spans = new SpanColumns(List.of(), false);
  private Map<ClassField, ClassColumn> classes = Map.of();
  private Preselection preselection;
  private int @Nullable [] related;

  private FeatureSet(
      List<Origin> origins,
      Pairing pairing,
      ExtentPlacer placer,
      ValidGeometry[] geometries,
      long[] fids,
      @Nullable Object @Nullable [] ids,
      List<Fault> faults) {
    this.origins = origins;
    this.pairing = pairing;
    this.placer = placer;
    this.geometries = geometries;
    this.fids = fids;
    this.ids = ids;
    this.faults = faults;
    preselection = new Preselection("", geometries.length, 0, 0);
  }

  /**
   * The features of one layer, without spans or classes. Takes ownership of the arrays.
   *
   * @param fids the ascending feature ids
   * @param ids what results call the features; null to use the feature ids
   * @param faults the problems of the layer, by feature id
   */
  public static FeatureSet of(
      Origin origin,
      WorkingCrs workingCrs,
      ValidGeometry[] geometries,
      long[] fids,
      @Nullable Object @Nullable [] ids,
      List<Fault> faults) {
    return new FeatureSet(
            List.of(origin),
            new Pairing.Within(),
            new ExtentPlacer(workingCrs),
            geometries,
            fids,
            ids,
            faults)
        .notingRepairs();
  }

  /** This layer and a second one in the same working CRS, with the same spans and class fields. */
  public FeatureSet and(FeatureSet second) {
    List<FeatureSet> layers = List.of(this, second);
    FeatureSet both =
        new FeatureSet(
            List.of(origin(0), second.origin(0)),
            new Pairing.Between(size()),
            placer,
            layers.stream()
                .flatMap(layer -> Arrays.stream(layer.geometries))
                .toArray(ValidGeometry[]::new),
            layers.stream().flatMapToLong(layer -> Arrays.stream(layer.fids)).toArray(),
            hasIdField() || second.hasIdField()
                ? layers.stream()
                    .flatMap(layer -> IntStream.range(0, layer.size()).mapToObj(layer::id))
                    .toArray()
                : null,
            Stream.concat(faults.stream(), second.faults.stream().map(Fault::inSecondLayer))
                .toList());
    both.spans = spans.and(second.spans);
    both.classes = new HashMap<>(classes);
    both.classes.replaceAll((field, column) -> column.and(second.classes(field)));
    return both.notingRepairs();
  }

  public FeatureSet withSpans(SpanColumns columns) {
    return with(view -> view.spans = columns);
  }

  public FeatureSet withClasses(Map<ClassField, ClassColumn> columns) {
    return with(view -> view.classes = Map.copyOf(columns));
  }

  public FeatureSet withPlacer(ExtentPlacer other) {
    return with(view -> view.placer = other);
  }

  /** With other problems listed. Which features count as repaired stays as it is. */
  public FeatureSet withFaults(List<Fault> others) {
    return with(view -> view.faults = others);
  }

  /**
   * A set like this one, of features that were read in the same way, with no problems listed.
   *
   * @param picks by layer, and then by feature id
   */
  public FeatureSet gathered(List<Pick> picks) {
    int ofFirst = (int) picks.stream().filter(pick -> pick.layer() == 0).count();
    boolean named =
        hasIdField()
            || picks.stream()
                .anyMatch(pick -> !Objects.equals(pick.set.id(pick.feature), pick.fid()));
    FeatureSet some =
        new FeatureSet(
            origins,
            pairing instanceof Pairing.Within ? pairing : new Pairing.Between(ofFirst),
            placer,
            picks.stream().map(Pick::geometry).toArray(ValidGeometry[]::new),
            picks.stream().mapToLong(Pick::fid).toArray(),
            named ? picks.stream().map(pick -> pick.set.id(pick.feature)).toArray() : null,
            List.of());
    for (int at = 0; at < picks.size(); at++) {
      some.repaired.set(at, picks.get(at).set.isRepaired(picks.get(at).feature));
    }
    some.spans =
        spans.gathered(
            picks.stream().map(pick -> pick.set.spans).toList(),
            picks.stream().mapToInt(Pick::feature).toArray());
    some.classes = new HashMap<>(classes);
    some.classes.replaceAll(
        (field, column) -> {
          ClassColumn.Builder values = new ClassColumn.Builder(column.type());
          picks.forEach(pick -> values.add(pick.valueOf(field)));
          return values.build();
        });
    return some;
  }

  /** The features of a single layer that pass a screen, with the problems of all. */
  public FeatureSet passing(Screen screen) {
    List<GeometryBlock> blocks = new ArrayList<>();
    for (int from = 0; from < size(); from += GeometryBlock.MOST_ROWS) {
      GeometryBlock block = new GeometryBlock(Math.min(size() - from, GeometryBlock.MOST_ROWS), 0);
      for (int row = 0; row < block.rows(); row++) {
        block.put(row, geometries[from + row]);
      }
      blocks.add(block);
    }
    Screen.Outcome outcome = screen.apply(blocks, workingCrs());
    return outcome == null ? this : only(outcome.kept().stream()).screenedFrom(size(), outcome);
  }

  /** Notes that these features are those of so many that have passed a screen. */
  public FeatureSet screenedFrom(int examined, Screen.Outcome outcome) {
    return with(
        view -> {
          view.preselection = new Preselection("", examined, 0, outcome.steps());
          view.related = outcome.pairs();
        });
  }

  /**
   * The two numbers of each pair whose geometries relate as a screen has asked. Null unless it has
   * found them all.
   */
  public int @Nullable [] related() {
    return related;
  }

  /** The features with these ascending numbers, with the problems of all. */
  public FeatureSet only(IntStream features) {
    return gathered(features.mapToObj(feature -> new Pick(this, feature)).toList())
        .withFaults(faults)
        .withPreselection(preselection);
  }

  public FeatureSet withPreselection(Preselection how) {
    return with(view -> view.preselection = how);
  }

  /** Some of one layer's features, ascending, with other geometries and no spans or classes. */
  public FeatureSet standIns(int[] kept, ValidGeometry[] others) {
    FeatureSet some =
        new FeatureSet(
            List.of(origin(0)),
            new Pairing.Within(),
            new ExtentPlacer(workingCrs()),
            others,
            Arrays.stream(kept).mapToLong(this::fid).toArray(),
            hasIdField() ? Arrays.stream(kept).mapToObj(this::id).toArray() : null,
            faults);
    IntStream.range(0, kept.length).filter(at -> isRepaired(kept[at])).forEach(some.repaired::set);
    return some;
  }

  /** The same features as mere shapes in the plane, in which longitudes do not wrap. */
  public FeatureSet inPlane() {
    WorkingCrs own = workingCrs();
    return withPlacer(
        new ExtentPlacer(
            new WorkingCrs(
                own.crs(), own.metric(), LongitudeRange.NONE, own.bounds(), own.label())));
  }

  private FeatureSet with(Consumer<FeatureSet> change) {
    FeatureSet view = new FeatureSet(origins, pairing, placer, geometries, fids, ids, faults);
    view.repaired = repaired;
    view.spans = spans;
    view.classes = classes;
    view.preselection = preselection;
    view.related = related;
    change.accept(view);
    return view;
  }

  private FeatureSet notingRepairs() {
    faults.stream()
        .filter(fault -> fault.action() == Problem.Action.REPAIRED)
        .mapToInt(
            fault ->
                Arrays.binarySearch(fids, start(fault.layer()), end(fault.layer()), fault.fid()))
        .filter(feature -> feature >= 0)
        .forEach(repaired::set);
    return this;
  }

  public Origin origin(int layer) {
    return origins.get(layer);
  }

  public WorkingCrs workingCrs() {
    return placer.workingCrs();
  }

  public ExtentPlacer placer() {
    return placer;
  }

  /** Whether features that have no partner may have been left out. */
  public boolean isPreselected() {
    return !preselection.route().isEmpty() || preselection.examined() > size();
  }

  public Preselection preselection() {
    return preselection;
  }

  public int size() {
    return geometries.length;
  }

  /** Whether there is one layer or two, and where the second begins. */
  public Pairing pairing() {
    return pairing;
  }

  /** 0 for a feature of the first layer, 1 for one of the second. */
  public int layer(int feature) {
    return pairing.layerOf(feature);
  }

  /** The number of a layer's first feature. */
  public int start(int layer) {
    return pairing.start(layer);
  }

  /** One past the number of a layer's last feature. */
  public int end(int layer) {
    return pairing.end(layer, size());
  }

  public ValidGeometry geometry(int feature) {
    return geometries[feature];
  }

  /** The feature id in its table. */
  public long fid(int feature) {
    return fids[feature];
  }

  /** The number of the first layer's feature with this feature id; negative if there is none. */
  public int numberOf(long fid) {
    return Arrays.binarySearch(fids, 0, end(0), fid);
  }

  /** What results call the feature: its feature id, or the value of the id field. */
  public @Nullable Object id(int feature) {
    return ids == null ? (Object) fids[feature] : ids[feature];
  }

  /** Whether ids come from a field, and so may repeat. */
  public boolean hasIdField() {
    return ids != null;
  }

  public boolean isRepaired(int feature) {
    return repaired.get(feature);
  }

  public SpanColumns spans() {
    return spans;
  }

  /** The fields that were read as classes. */
  public List<ClassField> classFields() {
    return List.copyOf(classes.keySet());
  }

  /** The classes of one of the fields that were read. */
  public ClassColumn classes(ClassField field) {
    return Objects.requireNonNull(classes.get(field));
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

  /** The same boxes, gathered on all threads. */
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
    ValidGeometry geometry = geometries[feature];
    bounds[at] = geometry.minX();
    bounds[at + 1] = geometry.minY();
    bounds[at + dimensions] = geometry.maxX();
    bounds[at + dimensions + 1] = geometry.maxY();
    for (int axis = 2; axis < dimensions; axis++) {
      bounds[at + axis] = spans.low(feature, axis - 2);
      bounds[at + dimensions + axis] = spans.high(feature, axis - 2);
    }
  }

  /** About how much heap the features hold. */
  public long bytes() {
    long bytes = 0;
    for (ValidGeometry geometry : geometries) {
      bytes += geometry.bytes();
    }
    return bytes;
  }

  /** The extents in the working CRS. Warns if they all miss the first layer. */
  public List<Region> regions(List<Extent> extents, Work work) {
    List<Region> regions = placed(extents, work);
    WorkingCrs workingCrs = workingCrs();
    if (!regions.isEmpty()
        && regions.stream().noneMatch(Region::isEverywhere)
        && workingCrs.isMissedBy(box -> regions.stream().anyMatch(region -> region.meets(box)))) {
      work.warnOrRefuseCheck(
          Message.of(
              "%s %s, which lies in %s%s. If the extent is in another CRS, name that with %s.",
              extents.size() == 1 ? "The extent " + extents.get(0) + " misses" : "All extents miss",
              workingCrs.label(),
              Extent.of(workingCrs.bounds()),
              workingCrs.crs().isDefined() ? " (" + workingCrs.crs().name() + ")" : "",
              OptionKey.EXTENT_CRS));
    }
    return regions;
  }

  /** The extents in the working CRS, wherever they lie. */
  public List<Region> placed(List<Extent> extents, Work work) {
    return extents.stream().map(extent -> region(extent, work)).toList();
  }

  /** One extent in the working CRS, wherever it lies. */
  public Region region(Extent extent, Work work) {
    double[] from = new double[spans.count()];
    double[] to = new double[spans.count()];
    Arrays.fill(from, Double.NEGATIVE_INFINITY);
    Arrays.fill(to, Double.POSITIVE_INFINITY);
    extent
        .spanRanges()
        .forEach(
            (span, range) -> {
              if (span < 0 || span >= from.length) {
                throw LapwingException.of(
                    "The extent has a range in span %d, but %s was opened with %d spans.",
                    span, workingCrs().label(), from.length);
              }
              from[span] = spans.axis(span).from(range.from());
              to[span] = spans.axis(span).to(range.to());
              if (from[span] > to[span]) {
                throw LapwingException.of(
                    "The range %s,%s of %s is reversed. The order is FROM,TO.",
                    range.from(), range.to(), OptionKey.SPAN_RANGE);
              }
            });
    Region plane = placer.place(extent, work);
    return new Region(extent.name(), plane.boxes(), plane.outline(), from, to);
  }
}
