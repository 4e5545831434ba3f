package org.lapwing;

import java.awt.image.BufferedImage;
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
import org.lapwing.internal.draw.Coloured;
import org.lapwing.internal.draw.Painter;
import org.lapwing.internal.geometry.Jts;
import org.lapwing.internal.index.core.Boxes;
import org.lapwing.internal.index.core.Window;
import org.lapwing.internal.layer.Features;
import org.lapwing.internal.layer.Loader;
import org.lapwing.internal.layer.Region;
import org.lapwing.internal.layer.Source;
import org.lapwing.internal.overlap.PairRow;
import org.lapwing.internal.result.Attributes;
import org.lapwing.internal.work.Work;
import org.lapwing.model.Extent;
import org.lapwing.model.LapwingException;
import org.lapwing.model.Overlap;
import org.lapwing.model.RunOptions;
import org.lapwing.model.WriteOptions;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;

/**
 * One layer or two in memory, ready to be shown on a map at any zoom, in the first one's CRS. The
 * layers are numbered 0 and 1. Immutable: many threads may paint at once.
 *
 * <pre>{@code
 * BufferedImage map = Drawing.of(parcels, run).paint(0, extent, 800, 600, 1, c -> 0xFF99BBDD, run);
 * }</pre>
 */
public final class Drawing {
  private final Features features;
  private final Boxes boxes;
  private final Envelope bounds;
  private final @Nullable Coloured coloured;

  private Drawing(Features features, Boxes boxes, Envelope bounds, @Nullable Coloured coloured) {
    this.features = features;
    this.boxes = boxes;
    this.bounds = bounds;
    this.coloured = coloured;
  }

  /** Reads a layer. */
  public static Drawing of(Layer layer, RunOptions run) {
    return read(List.of(layer.source()), run);
  }

  /** Reads two layers. Of a second one in another CRS, only what lies near the first is read. */
  public static Drawing of(Layer a, Layer b, RunOptions run) {
    return read(List.of(a.source(), b.source()), run);
  }

  /** The same features, with those of the first layer in classes by the values of a field. */
  public Drawing by(String field, RunOptions run) {
    Coloured read = Work.run(run, work -> Coloured.read(features, size(0), field, work));
    return new Drawing(features, boxes, bounds, read);
  }

  /** The classes that {@link #by} has found, the commonest first. The empty value is null. */
  public List<@Nullable Object> classes() {
    return coloured == null ? List.of() : coloured.values();
  }

  /** The number of usable features in a layer. */
  public int size(int layer) {
    return end(layer) - start(layer);
  }

  /** A box around the features; a null envelope if there are none. */
  public Envelope bounds() {
    return new Envelope(bounds);
  }

  /** A box around an extent, which may be in another CRS. That of everything is {@link #bounds}. */
  public Envelope bounds(Extent extent) {
    Envelope all = new Envelope();
    region(extent).boxes().forEach(all::expandToInclude);
    return Double.isFinite(all.getArea()) ? all : all.intersection(bounds);
  }

  /** The CRS's code or name; empty if the layer has none. */
  public Optional<String> crsName() {
    Crs crs = features.frame().crs();
    return crs.isDefined() ? Optional.of(crs.name()) : Optional.empty();
  }

  /** Whether x and y are longitude and latitude. */
  public boolean isGeographic() {
    return features.frame().crs().isGeographic();
  }

  /** The metres that one unit of x spans at this y; 1 without a CRS. */
  public double metresPerUnit(double y) {
    return features.frame().metric().metresPerUnitX(y);
  }

  /**
   * The least and the greatest value that features start or end at in a span, each moved into the
   * extent's range: two {@code Double}s, {@code LocalDate}s or {@code Instant}s. Empty if all ends
   * are open.
   */
  public List<Object> spanLimits(int span, Extent extent) {
    DoubleSummaryStatistics ends = new DoubleSummaryStatistics();
    for (int feature = 0; feature < features.size(); feature++) {
      double low = features.spans().low(feature, span);
      double high = features.spans().high(feature, span);
      if (Double.isFinite(low)) {
        ends.accept(low);
      }
      if (Double.isFinite(high)) {
        // A span's last value lies just before its end.
        ends.accept(high > low ? Math.nextUp(high) : high);
      }
    }
    if (ends.getCount() == 0) {
      return List.of();
    }
    Region region = region(extent);
    return Stream.of(region.spanFrom()[span], region.spanTo()[span])
        .map(end -> Math.max(ends.getMin(), Math.min(ends.getMax(), end)))
        .map(features.spans().axis(span)::value)
        .toList();
  }

  /**
   * Paints a layer's features on a clear image, with darker outlines. A colour without any opacity
   * gives outlines alone.
   *
   * @param view the image's edges in the drawing's own coordinates, and the span ranges to show
   * @param density 1, or more for a screen of high resolution: outlines and dots grow with it
   * @param colours the ARGB colour for a position in {@link #classes}, or for 0 without classes
   */
  public BufferedImage paint(
      int layer,
      Extent view,
      int width,
      int height,
      double density,
      IntUnaryOperator colours,
      RunOptions run) {
    int[] codes = coloured == null || layer != 0 ? null : coloured.codes();
    return Work.run(
        run,
        work ->
            painter(layer, view, width, height, density, work)
                .paint(feature -> colours.applyAsInt(codes == null ? 0 : codes[feature])));
  }

  /**
   * Paints how deep a layer's polygons are stacked.
   *
   * @param colours the ARGB colour of a pixel whose centre this many polygons hold
   */
  public BufferedImage paintDepth(
      int layer, Extent view, int width, int height, IntUnaryOperator colours, RunOptions run) {
    return Work.run(run, work -> painter(layer, view, width, height, 1, work).paintDepth(colours));
  }

  /** The two features of a pair that was found in the same layers, under the same options. */
  public List<Feature> featuresOf(Overlap pair) {
    Envelope shared = pair.geometry().getEnvelopeInternal();
    int a = numberOf(0, pair.idA(), shared, pair instanceof PairRow row ? row.a() : -1, -1);
    int b =
        numberOf(
            features.sources().size() - 1,
            pair.idB(),
            shared,
            pair instanceof PairRow row ? row.b() : -1,
            a);
    return List.of(feature(a), feature(b));
  }

  /** The feature of a layer that is painted last among those that meet a small extent. */
  public Optional<Feature> featureAt(int layer, Extent extent) {
    for (Window window : region(extent).windows()) {
      Envelope box = new Envelope(window.low(0), window.high(0), window.low(1), window.high(1));
      for (int feature = end(layer) - 1; feature >= start(layer); feature--) {
        if (boxes.meets(feature, window) && features.figure(feature).meets(box)) {
          return Optional.of(feature(feature));
        }
      }
    }
    return Optional.empty();
  }

  private static Drawing read(List<Source> sources, RunOptions run) {
    Features features = Work.run(run, work -> new Loader(sources, work).load());
    Envelope bounds = new Envelope();
    for (int feature = 0; feature < features.size(); feature++) {
      bounds.expandToInclude(features.figure(feature).envelope());
    }
    return new Drawing(features, features.boxes(), bounds, null);
  }

  private Painter painter(
      int layer, Extent view, int width, int height, double density, Work work) {
    Envelope edges = new Envelope(view.minX(), view.maxX(), view.minY(), view.maxY());
    if (!(view.minX() < view.maxX() && edges.getHeight() > 0 && Double.isFinite(edges.getArea()))
        || width < 1
        || height < 1) {
      throw new LapwingException(
          "Cannot paint %s on %d by %d pixels. Give a finite extent with an area, and a pixel or more."
              .formatted(view, width, height));
    }
    return new Painter(features, boxes, edges, width, height, density, work)
        .add(start(layer), end(layer), region(view).windows().get(0));
  }

  private Region region(Extent extent) {
    return Work.run(RunOptions.defaults(), work -> features.regions(List.of(extent), work).get(0));
  }

  private int start(int layer) {
    return Objects.checkIndex(layer, features.sources().size()) == 0 ? 0 : features.split();
  }

  private int end(int layer) {
    return layer + 1 < features.sources().size() ? features.split() : features.size();
  }

  /**
   * Ids from a field may repeat, so the place counts too. An index of the whole layers numbers its
   * features as we do, which is quick, and tells even duplicates apart.
   */
  private int numberOf(int layer, @Nullable Object id, Envelope shared, int likely, int other) {
    return IntStream.concat(IntStream.of(likely), IntStream.range(start(layer), end(layer)))
        .filter(number -> number >= start(layer) && number < end(layer) && number != other)
        .filter(number -> shared.isNull() || features.figure(number).envelope().intersects(shared))
        .filter(number -> Objects.deepEquals(features.id(number), id))
        .findFirst()
        .orElseThrow(
            () ->
                new LapwingException(
                    features.sources().get(layer).label()
                        + " has changed since it was read. Open it again."));
  }

  private Feature feature(int number) {
    Attributes all = new Attributes(features.sources(), WriteOptions.defaults());
    var values = Objects.requireNonNull(all.fetch(features, new int[] {number}).get(number));
    Map<String, @Nullable Object> attributes = new LinkedHashMap<>();
    var fields = all.fields(features.layer(number), "");
    for (int field = 0; field < values.length; field++) {
      attributes.put(fields.get(field).name(), values[field]);
    }
    return new Read(
        features.id(number),
        Collections.unmodifiableMap(attributes),
        Jts.geometry(features.figure(number).shape()));
  }

  /** One feature. */
  public interface Feature {
    /** A {@code Long}, or the value of the layer's id field. */
    @Nullable Object id();

    /** The values by the names of their fields, in the layer's order. */
    Map<String, @Nullable Object> attributes();

    /** The geometry, repaired if need be, in the CRS of the first layer. */
    Geometry geometry();
  }

  private record Read(
      @Nullable Object id, Map<String, @Nullable Object> attributes, Geometry geometry)
      implements Feature {}
}
