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
import org.lapwing.Coverage;
import org.lapwing.Layer;
import org.lapwing.model.CoverageOptions;

/** The process {@code lapwing:MeasureCoverage}. */
@DescribeProcess(
    title = "Measure coverage",
    description = "Measures the ground that polygons cover, and cuts it into pieces by depth.")
public final class MeasureCoverage {
  /** Called by GeoTools. */
  @DescribeResults({
    @DescribeResult(
        name = "depth",
        primary = true,
        type = SimpleFeatureCollection.class,
        description = "Pieces that do not overlap, with depth, ids and area_m2"),
    @DescribeResult(name = "gross_m2", type = Double.class, description = "The sum of the areas"),
    @DescribeResult(name = "net_m2", type = Double.class, description = "The ground covered"),
    @DescribeResult(
        name = "overlapped_m2",
        type = Double.class,
        description = "The ground covered twice or more"),
    @DescribeResult(name = "max_depth", type = Integer.class, description = "The deepest stack"),
    @DescribeResult(
        name = "problems",
        type = SimpleFeatureCollection.class,
        description = Results.PROBLEMS),
    @DescribeResult(name = "warnings", type = List.class, description = Results.WARNINGS)
  })
  public Map<String, Object> execute(
      @DescribeParameter(name = "features", description = Inputs.FEATURES)
          SimpleFeatureCollection features,
      @DescribeParameter(
              name = "extent",
              min = 0,
              description = "What to clip to; by default, nothing")
          @Nullable ReferencedEnvelope extent,
      @DescribeParameter(name = "minWidth", min = 0, description = Inputs.MIN_WIDTH)
          @Nullable Double minWidth,
      @DescribeParameter(
              name = "unrefined",
              min = 0,
              description = "Whether to measure the features' bounding boxes")
          @Nullable Boolean unrefined,
      @DescribeParameter(name = "id", min = 0, description = Inputs.ID) @Nullable String id,
      @DescribeParameter(
              name = "spans",
              min = 0,
              collectionType = String.class,
              description = Inputs.SPANS)
          @Nullable Collection<String> spans,
      @DescribeParameter(name = "crs", min = 0, description = Inputs.CRS) @Nullable String crs,
      @DescribeParameter(name = "longEdges", min = 0, description = Inputs.LONG_EDGES)
          @Nullable String longEdges,
      @DescribeParameter(name = "skipUnreadable", min = 0, description = Inputs.SKIP)
          @Nullable Boolean skipUnreadable,
      @Nullable ProgressListener listener) {
    CoverageOptions options =
        CoverageOptions.defaults().withUnrefined(unrefined != null && unrefined);
    Inputs given = new Inputs(extent, spans, longEdges, skipUnreadable, listener);
    try (Layer layer = given.layer(features, id, crs)) {
      return Results.of(
          Coverage.of(layer, minWidth == null ? options : options.withMinWidth(minWidth))
              .in(given.extent)
              .with(given.run));
    }
  }
}
