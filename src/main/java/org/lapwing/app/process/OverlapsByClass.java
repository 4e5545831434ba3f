package org.lapwing.app.process;

import java.util.Collection;
import java.util.List;
import org.geotools.api.util.ProgressListener;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.geometry.jts.ReferencedEnvelope;
import org.geotools.process.factory.DescribeParameter;
import org.geotools.process.factory.DescribeProcess;
import org.geotools.process.factory.DescribeResult;
import org.jspecify.annotations.Nullable;
import org.lapwing.Layer;
import org.lapwing.Overlaps;
import org.lapwing.model.OverlapOptions;
import org.lapwing.model.WriteOptions;

/** The process {@code lapwing:OverlapsByClass}. */
@DescribeProcess(
    title = "Overlaps by class",
    description = "Says which classes overlap which, in how many pairs, and over what area.")
public final class OverlapsByClass {
  private static final String LAYER = "overlaps_by_class";

  /** Called by GeoTools. */
  @DescribeResult(name = "result", description = "Rows of class_a, class_b, pairs and area_m2")
  public SimpleFeatureCollection execute(
      @DescribeParameter(name = "features", description = "The layer")
          SimpleFeatureCollection features,
      @DescribeParameter(name = "by", description = "The field that gives the classes") String by,
      @DescribeParameter(name = "featuresB", min = 0, description = "A second layer, in any CRS")
          @Nullable SimpleFeatureCollection featuresB,
      @DescribeParameter(
              name = "byB",
              min = 0,
              description = "The second layer's field, where it has another name")
          @Nullable String byB,
      @DescribeParameter(
              name = "extent",
              min = 0,
              description = "Where to look; by default, everywhere")
          @Nullable ReferencedEnvelope extent,
      @DescribeParameter(
              name = "minWidth",
              min = 0,
              description = "The least width of an overlap in metres; by default 0.001")
          @Nullable Double minWidth,
      @DescribeParameter(
              name = "minArea",
              min = 0,
              description = "The least area of an overlap in square metres")
          @Nullable Double minArea,
      @DescribeParameter(
              name = "clip",
              min = 0,
              description = "Whether to measure only what lies in the extent")
          @Nullable Boolean clip,
      @DescribeParameter(
              name = "spans",
              min = 0,
              collectionType = String.class,
              description = Inputs.SPANS)
          @Nullable Collection<String> spans,
      @Nullable ProgressListener listener) {
    OverlapOptions options = Inputs.sizes(minWidth, minArea, clip).withBy(by);
    options = byB == null ? options : options.withByB(byB);
    try (Layer a = Inputs.layer(features, null, spans);
        Layer b = featuresB == null ? null : Inputs.layer(featuresB, null, spans)) {
      return (b == null ? Overlaps.of(a, options) : Overlaps.of(a, b, options))
          .in(Inputs.extent(extent, spans))
          .with(Inputs.run(listener))
          .toFeatureCollections(WriteOptions.defaults().withOnly(List.of(LAYER)))
          .values()
          .iterator()
          .next();
    }
  }
}
