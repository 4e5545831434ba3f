package org.lapwing.app.process;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.geotools.api.util.ProgressListener;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.geometry.jts.ReferencedEnvelope;
import org.geotools.process.factory.DescribeParameter;
import org.geotools.process.factory.DescribeProcess;
import org.geotools.process.factory.DescribeResult;
import org.geotools.process.factory.DescribeResults;
import org.jspecify.annotations.Nullable;
import org.lapwing.Layer;
import org.lapwing.model.OverlapOptions;

/** The process {@code lapwing:OverlapsByClass}. */
@DescribeProcess(
    title = "Overlaps by class",
    description = "Says which classes overlap which, in how many pairs, and over what area.")
public final class OverlapsByClass {
  /** Called by GeoTools. */
  @DescribeResults({
    @DescribeResult(
        name = "result",
        primary = true,
        type = SimpleFeatureCollection.class,
        description = "Rows of class_a, class_b, pairs and area_m2"),
    @DescribeResult(
        name = "problems",
        type = SimpleFeatureCollection.class,
        description = Results.PROBLEMS),
    @DescribeResult(name = "hairlines", type = Long.class, description = Results.HAIRLINES),
    @DescribeResult(name = "warnings", type = List.class, description = Results.WARNINGS)
  })
  public Map<String, Object> execute(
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
      @DescribeParameter(name = "crs", min = 0, description = Inputs.CRS) @Nullable String crs,
      @DescribeParameter(name = "crsB", min = 0, description = Inputs.CRS_B) @Nullable String crsB,
      @DescribeParameter(name = "longEdges", min = 0, description = Inputs.LONG_EDGES)
          @Nullable String longEdges,
      @DescribeParameter(name = "skipUnreadable", min = 0, description = Inputs.SKIP)
          @Nullable Boolean skipUnreadable,
      @Nullable ProgressListener listener) {
    OverlapOptions options = Inputs.sizes(minWidth, minArea, clip).withBy(by);
    options = byB == null ? options : options.withByB(byB);
    Inputs given = new Inputs(extent, spans, longEdges, skipUnreadable, listener);
    try (Layer a = given.layer(features, null, crs);
        Layer b = featuresB == null ? null : given.layer(featuresB, null, crsB)) {
      return Results.table("overlaps_by_class", given.overlaps(a, b, options));
    }
  }
}
