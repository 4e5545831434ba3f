package org.lapwing;

import java.awt.image.BufferedImage;
import java.util.ArrayList;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.crs.Crs;
import org.lapwing.internal.feature.ClassColumn;
import org.lapwing.internal.feature.ClassField;
import org.lapwing.internal.feature.FeatureNeeds;
import org.lapwing.internal.feature.FeatureSet;
import org.lapwing.internal.feature.reproject.Bearings;
import org.lapwing.internal.feature.reproject.Region;
import org.lapwing.internal.geom.Jts;
import org.lapwing.internal.index.core.Boxes;
import org.lapwing.internal.index.core.Window;
import org.lapwing.internal.load.Source;
import org.lapwing.internal.output.CopiedAttributes;
import org.lapwing.internal.plan.Planner;
import org.lapwing.internal.plan.Sample;
import org.lapwing.internal.query.clean.FeatureChange;
import org.lapwing.internal.query.coverage.DepthRow;
import org.lapwing.internal.query.gap.GapRow;
import org.lapwing.internal.query.overlap.FeatureRow;
import org.lapwing.internal.query.overlap.PairRow;
import org.lapwing.internal.render.Painter;
import org.lapwing.internal.work.Work;
import org.lapwing.model.Change;
import org.lapwing.model.DepthPiece;
import org.lapwing.model.Extent;
import org.lapwing.model.Gap;
import org.lapwing.model.GroupMember;
import org.lapwing.model.LapwingException;
import org.lapwing.model.Overlap;
import org.lapwing.model.PixelGrid;
import org.lapwing.model.Range;
import org.lapwing.model.RunOptions;
import org.lapwing.model.WriteOptions;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateList;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;

/**
 * One layer or two in memory, to be shown on a map at any zoom, in the first layer's CRS. The
 * layers are numbered 0 and 1, and their usable features from 0 on, the first layer's first.
 *
 * <p>A drawing of {@link Layer#shared} layers holds no geometries of its own. Attributes are read
 * when they are asked for, so the layers must then be open. Many threads may use it at once.
 */
public final class Drawing {
  /**
   * One feature with its attributes.
   *
   * @param id a {@code Long}, or the value of the layer's id field
   * @param attributes the values by the names of their fields, in the layer's order
   * @param geometry repaired if need be, and in the CRS of the first layer
   */
  public record Feature(
      @Nullable Object id, Map<String, @Nullable Object> attributes, Geometry geometry) {}

  private final List<Source> sources;
  private final FeatureSet features;
  private final Boxes boxes;
  private final Envelope bounds = new Envelope();
  private final boolean hasPolygons;
  private final boolean sketch;

  private Drawing(Planner planner, FeatureSet features, boolean sketch) {
    sources = planner.sources();
    this.features = features;
    this.sketch = sketch;
    boxes = features.boxes(planner.work());
    hasPolygons =
        IntStream.range(0, features.end(0))
            .anyMatch(feature -> features.geometry(feature).dimension() == 2);
    for (int feature = 0; feature < features.size(); feature++) {
      bounds.expandToInclude(boxes.low(feature, 0), boxes.low(feature, 1));
      bounds.expandToInclude(boxes.high(feature, 0), boxes.high(feature, 1));
    }
    if (sketch) {
      bounds.expandToInclude(sources.get(0).bounds());
    }
  }

  /** Reads one layer or two. Of a second in another CRS, only what lies near the first is read. */
  public static Drawing of(List<Layer> layers, RunOptions run) {
    return Planner.run(
        sourcesOf(layers).stream().map(Source::shared).toList(),
        run,
        planner -> new Drawing(planner, planner.read(FeatureNeeds.of()), false));
  }

  /**
   * Reads a sample of each layer, for a picture to show while {@link #of} reads them whole. Its
   * {@link #bounds()} hold all of the first layer. A fault in any other feature goes unnoticed. It
   * is quickest on layers that are not shared, since it then does not wait until their state has
   * been noted.
   *
   * @param size about how many features to read of each layer
   */
  public static Drawing sketch(List<Layer> layers, int size, RunOptions run) {
    return Planner.run(
        sourcesOf(layers), run, planner -> new Drawing(planner, Sample.read(planner, size), true));
  }

  /** About how many features the layers' files hold, filtered or not. None is read. */
  public static long estimatedSize(List<Layer> layers) {
    return layers.stream().mapToLong(layer -> layer.source().table().estimatedSize()).sum();
  }

  private static List<Source> sourcesOf(List<Layer> layers) {
    if (layers.isEmpty() || layers.size() > 2) {
      throw new IllegalArgumentException("A drawing has one layer or two, not " + layers.size());
    }
    return layers.stream().map(Layer::source).toList();
  }

  /** A key that is equal for the same two features in any answer, even where their ids repeat. */
  public static Object keyOf(Overlap pair) {
    PairRow row = (PairRow) pair;
    return List.of(row.features().fid(row.a()), row.features().fid(row.b()));
  }

  /** The feature id of a group's member, as {@link Overlap#featureIdA} gives that of a pair. */
  public static long featureIdOf(GroupMember member) {
    FeatureRow row = (FeatureRow) member;
    return row.features().fid(row.feature());
  }

  /** The geometry of a group's member, as {@link Feature#geometry} has it. No file is read. */
  public static Geometry geometryOf(GroupMember member) {
    FeatureRow row = (FeatureRow) member;
    return Jts.geometry(row.features().geometry(row.feature()));
  }

  /** Whether this is a {@link #sketch}, which may lack most of the features. */
  public boolean isSketch() {
    return sketch;
  }

  /** The number of usable features in a layer. */
  public int size(int layer) {
    return features.end(Objects.checkIndex(layer, sources.size())) - features.start(layer);
  }

  /** Whether the first layer has a polygon. Without one, it has no gaps and cannot be cleaned. */
  public boolean hasPolygons() {
    return hasPolygons;
  }

  /** A box around the features, or a null envelope if there are none. */
  public Envelope bounds() {
    return new Envelope(bounds);
  }

  /** A box around an extent, which may be in another CRS. Warns if it misses the first layer. */
  public Envelope bounds(Extent extent, RunOptions run) {
    Envelope all = new Envelope();
    region(extent, run).boxes().forEach(all::expandToInclude);
    return Double.isFinite(all.getArea()) ? all : all.intersection(bounds);
  }

  /** The CRS's code or name, if the first layer has one. */
  public Optional<String> crsName() {
    return Optional.of(features.workingCrs().crs()).filter(Crs::isDefined).map(Crs::name);
  }

  /** The metres that one unit of x spans at this y, midway across the features; 1 without a CRS. */
  public double metresPerUnit(double y) {
    return features.workingCrs().metric().scaleAt(bounds.isNull() ? 0 : bounds.centre().x, y).x();
  }

  /**
   * The least and the greatest value at which features start or end in a span, each moved into the
   * extent's range. They are two {@code Double}s, {@code LocalDate}s or {@code Instant}s. The list
   * is empty if all ends are open.
   */
  public List<Object> spanLimits(int span, Extent extent) {
    boolean inclusive = sources.get(0).options().inclusiveEnd();
    DoubleSummaryStatistics ends = new DoubleSummaryStatistics();
    for (int feature = 0; feature < features.size(); feature++) {
      double low = features.spans().low(feature, span);
      double high = features.spans().high(feature, span);
      if (Double.isFinite(low)) {
        ends.accept(low);
      }
      if (Double.isFinite(high)) {
        // A span that excludes its end is held as a closed one that stops just short of it.
        ends.accept(high > low && !inclusive ? Math.nextUp(high) : high);
      }
    }
    Region region = region(extent, RunOptions.defaults());
    return Stream.of(region.spanFrom()[span], region.spanTo()[span])
        .filter(end -> ends.getCount() > 0)
        .map(end -> Math.max(ends.getMin(), Math.min(ends.getMax(), end)))
        .map(end -> features.spans().axis(span).value(end))
        .toList();
  }

  /** Reads a field of the first layer, and gives each feature's class. Empty text is null. */
  public List<@Nullable Object> classes(String field, RunOptions run) {
    ClassField by = ClassField.by(field);
    ClassColumn column =
        Planner.run(sources.subList(0, 1), run, planner -> planner.read(FeatureNeeds.of(by)))
            .classes(by);
    return IntStream.of(column.codes()).<@Nullable Object>mapToObj(column::value).toList();
  }

  /**
   * Paints a layer's features on a transparent image, with darker outlines.
   *
   * @param colours the ARGB colour of the feature with this number. If it is fully transparent,
   *     only the outline is painted.
   */
  public BufferedImage paint(int layer, PixelGrid grid, IntUnaryOperator colours, RunOptions run) {
    Objects.checkIndex(layer, sources.size());
    return Work.run(run, work -> new Painter(features, boxes, layer, grid, work).features(colours));
  }

  /**
   * Paints how deep the first layer's polygons are stacked.
   *
   * @param colours the ARGB colour of a pixel whose centre lies in this many polygons
   */
  public BufferedImage paintDepth(PixelGrid grid, IntUnaryOperator colours, RunOptions run) {
    return Work.run(run, work -> new Painter(features, boxes, 0, grid, work).depth(colours));
  }

  /** The two features of a pair, which must have been found in the layers of this drawing. */
  public List<Feature> features(Overlap pair) {
    PairRow row = (PairRow) pair;
    return List.of(read(row.features(), row.a()), read(row.features(), row.b()));
  }

  /** The features of members of one group, in the order of their answer. */
  public List<Feature> features(List<GroupMember> members) {
    List<FeatureRow> rows = members.stream().map(FeatureRow.class::cast).toList();
    List<Feature> found = new ArrayList<>();
    if (!rows.isEmpty()) {
      FeatureSet from = rows.get(0).features();
      int[] numbers = rows.stream().mapToInt(FeatureRow::feature).toArray();
      found.addAll(read(from, IntStream.of(numbers).filter(n -> from.layer(n) == 0).toArray()));
      found.addAll(read(from, IntStream.of(numbers).filter(n -> from.layer(n) == 1).toArray()));
    }
    return Collections.unmodifiableList(found);
  }

  /** The first so many of the features that are stacked on a piece of the first layer. */
  public List<Feature> stack(DepthPiece piece, int limit) {
    DepthRow row = (DepthRow) piece;
    return read(row.features(), IntStream.of(row.memberNumbers()).limit(limit).toArray());
  }

  /** The neighbours of a gap, which must have been found in the first layer of this drawing. */
  public List<Feature> neighbours(Gap gap) {
    GapRow row = (GapRow) gap;
    return read(row.features(), row.neighbourNumbers());
  }

  /**
   * The feature of the first layer that cleaning would change, as it is before. There is none if
   * its geometry could not be used.
   */
  public Optional<Feature> feature(Change change) {
    long fid = ((FeatureChange) change).fid();
    return IntStream.range(0, features.end(0))
        .filter(feature -> features.fid(feature) == fid)
        .mapToObj(feature -> read(features, feature))
        .findFirst();
  }

  /** The feature of a layer that is painted on top of all others that meet a small extent. */
  public Optional<Feature> featureAt(int layer, Extent extent) {
    Objects.checkIndex(layer, sources.size());
    for (Window window : region(extent, RunOptions.defaults()).windows()) {
      Envelope box = new Envelope(window.low(0), window.high(0), window.low(1), window.high(1));
      for (int feature = features.end(layer) - 1; feature >= features.start(layer); feature--) {
        if (boxes.meets(feature, window) && features.geometry(feature).meets(box)) {
          return Optional.of(read(features, feature));
        }
      }
    }
    return Optional.empty();
  }

  /** The sector that reaches from an observer to a target. Beyond a pole, its length is 0. */
  public Range sector(Coordinate observer, Coordinate target, double width) {
    double[] way =
        new Bearings(features.workingCrs()).between(observer.x, observer.y, target.x, target.y);
    return Double.isFinite(way[1])
        ? Range.sector(observer.x, observer.y, way[0], width, way[1])
        : Range.sector(observer.x, observer.y, 0, width, 0);
  }

  /** The convex hull of a sector on the map, or only its observer if a query would refuse it. */
  public Geometry outline(Range sector) {
    CoordinateList corners = new CoordinateList();
    try {
      for (double[] piece : new Bearings(features.workingCrs()).sector(sector)) {
        for (int i = 0; i < piece.length; i += 2) {
          corners.add(new Coordinate(piece[i], piece[i + 1]));
        }
      }
    } catch (LapwingException e) {
      corners.add(sector.observer().orElseThrow());
    }
    return Jts.FACTORY.createMultiPointFromCoords(corners.toCoordinateArray()).convexHull();
  }

  private Region region(Extent extent, RunOptions run) {
    return Work.run(run, work -> features.regions(List.of(extent), work).get(0));
  }

  private Feature read(FeatureSet from, int feature) {
    return read(from, new int[] {feature}).get(0);
  }

  /** Reads features of one layer, whose numbers ascend. */
  private List<Feature> read(FeatureSet from, int[] numbers) {
    if (numbers.length == 0) {
      return List.of();
    }
    int layer = from.layer(numbers[0]);
    if (layer >= sources.size() || !from.origin(layer).label().equals(sources.get(layer).label())) {
      throw new IllegalArgumentException("The row was not found in the layers of this drawing.");
    }
    CopiedAttributes all = new CopiedAttributes(sources, WriteOptions.defaults());
    all.fetch(from, numbers);
    var fields = all.fields(layer, "");
    List<Feature> found = new ArrayList<>();
    for (int feature : numbers) {
      var values = all.of(feature);
      Map<String, @Nullable Object> attributes = new LinkedHashMap<>();
      for (int field = 0; field < values.length; field++) {
        attributes.put(fields.get(field).name(), values[field]);
      }
      Geometry geometry = Jts.geometry(from.geometry(feature));
      found.add(new Feature(from.id(feature), Collections.unmodifiableMap(attributes), geometry));
    }
    return Collections.unmodifiableList(found);
  }
}
