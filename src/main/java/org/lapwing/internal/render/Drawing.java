package org.lapwing.internal.render;

import java.lang.reflect.Method;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.lapwing.Layer;
import org.lapwing.internal.crs.Crs;
import org.lapwing.internal.feature.FeatureNeeds;
import org.lapwing.internal.feature.FeatureSet;
import org.lapwing.internal.feature.reproject.Region;
import org.lapwing.internal.index.core.Boxes;
import org.lapwing.internal.load.Source;
import org.lapwing.internal.plan.Planner;
import org.lapwing.internal.work.Work;
import org.lapwing.model.Extent;
import org.lapwing.model.LapwingException;
import org.lapwing.model.RunOptions;
import org.locationtech.jts.geom.Envelope;

/**
 * One layer or two in memory, ready to be shown on a map at any zoom, in the first one's CRS. The
 * layers are numbered 0 and 1. Immutable: many threads may paint at once.
 */
public final class Drawing {
  private final FeatureSet features;
  private final Boxes boxes;
  private final Envelope bounds = new Envelope();

  final List<Source> sources;

  private Drawing(FeatureSet features, List<Source> sources) {
    this.sources = sources;
    this.features = features;
    boxes = features.boxes();
    for (int feature = 0; feature < features.size(); feature++) {
      bounds.expandToInclude(features.figure(feature).envelope());
    }
  }

  /** Reads one layer or two. Of a second in another CRS, only what lies near the first is read. */
  public static Drawing of(List<Layer> layers, RunOptions run) {
    List<Source> sources = layers.stream().map(Drawing::sourceOf).map(Source::pinned).toList();
    return new Drawing(
        Planner.run(sources, run, planner -> planner.read(FeatureNeeds.of())), sources);
  }

  /** The number of usable features in a layer. */
  public int size(int layer) {
    return end(layer) - start(layer);
  }

  /** A box around the features; a null envelope if there are none. */
  public Envelope bounds() {
    return new Envelope(bounds);
  }

  /** A box around an extent, which may be in another CRS. Warns if it misses the first layer. */
  public Envelope bounds(Extent extent, RunOptions run) {
    Envelope all = new Envelope();
    region(extent, run).boxes().forEach(all::expandToInclude);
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

  /** The metres that one unit of x spans at this y, midway across the features; 1 without a CRS. */
  public double metresPerUnit(double y) {
    double x = bounds.isNull() ? 0 : bounds.centre().x;
    return features.frame().metric().scaleAt(x, y).x();
  }

  FeatureSet features() {
    return features;
  }

  Boxes boxes() {
    return boxes;
  }

  Region region(Extent extent) {
    return region(extent, RunOptions.defaults());
  }

  private Region region(Extent extent, RunOptions run) {
    return Work.run(run, work -> features.regions(List.of(extent), work).get(0));
  }

  /** The number of a layer's first feature. */
  int start(int layer) {
    return features.start(layer);
  }

  int end(int layer) {
    return features.end(layer);
  }

  /** The error for a layer whose file no longer holds the features that were read. */
  LapwingException changed(int layer) {
    return new LapwingException(
        sources.get(layer).label() + " has changed since it was read. Open it again.");
  }

  /** {@code Layer.source} is package-private, since the public API must show no internal type. */
  private static Source sourceOf(Layer layer) {
    try {
      Method source = Layer.class.getDeclaredMethod("source");
      source.setAccessible(true);
      return (Source) Objects.requireNonNull(source.invoke(layer));
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("Layer.source cannot be called.", e);
    }
  }
}
