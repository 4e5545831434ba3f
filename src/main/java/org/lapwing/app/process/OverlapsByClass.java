package org.lapwing.app.process;

import java.util.Collection;
import org.geotools.api.util.ProgressListener;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.geometry.jts.ReferencedEnvelope;
import org.geotools.process.factory.DescribeParameter;
import org.geotools.process.factory.DescribeProcess;
import org.geotools.process.factory.DescribeResult;
import org.jspecify.annotations.Nullable;
import org.lapwing.Layer;
import org.lapwing.model.OverlapOptions;

/** The process {@code lapwing:OverlapsByClass}. */
@DescribeProcess(
    title = "Overlaps by class",
    description = "Says which classes overlap which, in how many pairs, and over what area.")
public final class OverlapsByClass {
  /** Called by GeoTools. */
  @DescribeResult(name = "result", description = "Rows of class_a, class_b, pairs and area_m2")
  public SimpleFeatureCollection execute(
      @DescribeParameter(name = "features", description = Inputs.FEATURES)
          SimpleFeatureCollection features,
      @DescribeParameter(name = "by", description = Inputs.BY) String by,
      @DescribeParameter(name = "featuresB", min = 0, description = Inputs.FEATURES_B)
          @Nullable SimpleFeatureCollection featuresB,
      @DescribeParameter(
              name = "byB",
              min = 0,
              description = "The second layer's field, where it has another name")
          @Nullable String byB,
      @DescribeParameter(name = "extent", min = 0, description = Inputs.EXTENT)
          @Nullable ReferencedEnvelope extent,
      @DescribeParameter(name = "minWidth", min = 0, description = Inputs.MIN_WIDTH)
          @Nullable Double minWidth,
      @DescribeParameter(name = "minArea", min = 0, description = Inputs.MIN_AREA)
          @Nullable Double minArea,
      @DescribeParameter(name = "clip", min = 0, description = Inputs.CLIP) @Nullable Boolean clip,
      @DescribeParameter(
              name = "spans",
              min = 0,
              collectionType = String.class,
              description = Inputs.SPANS)
          @Nullable Collection<String> spans,
      @Nullable ProgressListener listener) {
    OverlapOptions options = Inputs.sizes(minWidth, minArea, clip).withBy(by);
    options = byB == null ? options : options.withByB(byB);
    Inputs given = new Inputs(extent, spans, listener);
    try (Layer a = given.layer(features, null);
        Layer b = featuresB == null ? null : given.layer(featuresB, null)) {
      return Inputs.only("overlaps_by_class", given.overlaps(a, b, options));
    }
  }
}
