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

/** The process {@code lapwing:FindOverlaps}. A layer that would be empty may be absent. */
@DescribeProcess(
    title = "Find overlapping features in extent",
    description =
        "Finds the features whose interiors share a point, within a layer or between two.")
public final class FindOverlaps {
  /** Called by GeoTools. */
  @DescribeResults({
    @DescribeResult(
        name = "overlaps",
        primary = true,
        type = SimpleFeatureCollection.class,
        description = "The pairs that share an area"),
    @DescribeResult(
        name = "overlaps_lines",
        type = SimpleFeatureCollection.class,
        description = "The pairs that share lines"),
    @DescribeResult(
        name = "overlaps_points",
        type = SimpleFeatureCollection.class,
        description = "The pairs that share points"),
    @DescribeResult(
        name = "overlapping",
        type = SimpleFeatureCollection.class,
        description = "The features that are in a pair"),
    @DescribeResult(
        name = "overlapping_lines",
        type = SimpleFeatureCollection.class,
        description = "Those that are lines, beside polygons"),
    @DescribeResult(
        name = "overlapping_points",
        type = SimpleFeatureCollection.class,
        description = "Those that are points, beside lines or polygons"),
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
      @DescribeParameter(name = "featuresB", min = 0, description = Inputs.FEATURES_B)
          @Nullable SimpleFeatureCollection featuresB,
      @DescribeParameter(name = "extent", min = 0, description = Inputs.EXTENT)
          @Nullable ReferencedEnvelope extent,
      @DescribeParameter(
              name = "relation",
              min = 0,
              description = "INTERSECT adds the pairs that only touch")
          OverlapOptions.@Nullable Relation relation,
      @DescribeParameter(name = "minWidth", min = 0, description = Inputs.MIN_WIDTH)
          @Nullable Double minWidth,
      @DescribeParameter(name = "minArea", min = 0, description = Inputs.MIN_AREA)
          @Nullable Double minArea,
      @DescribeParameter(name = "clip", min = 0, description = Inputs.CLIP) @Nullable Boolean clip,
      @DescribeParameter(name = "same", min = 0, description = "A field in which a pair must agree")
          @Nullable String same,
      @DescribeParameter(
              name = "different",
              min = 0,
              description = "A field in which a pair must differ")
          @Nullable String different,
      @DescribeParameter(
              name = "spans",
              min = 0,
              collectionType = String.class,
              description = Inputs.SPANS)
          @Nullable Collection<String> spans,
      @DescribeParameter(name = "id", min = 0, description = Inputs.ID) @Nullable String id,
      @DescribeParameter(
              name = "idB",
              min = 0,
              description = "The field that names the second layer's features")
          @Nullable String idB,
      @DescribeParameter(name = "crs", min = 0, description = Inputs.CRS) @Nullable String crs,
      @DescribeParameter(name = "crsB", min = 0, description = Inputs.CRS_B) @Nullable String crsB,
      @DescribeParameter(name = "longEdges", min = 0, description = Inputs.LONG_EDGES)
          @Nullable String longEdges,
      @DescribeParameter(name = "skipUnreadable", min = 0, description = Inputs.SKIP)
          @Nullable Boolean skipUnreadable,
      @Nullable ProgressListener listener) {
    OverlapOptions options = Inputs.sizes(minWidth, minArea, clip);
    options = relation == null ? options : options.withRelation(relation);
    options = same == null ? options : options.withSame(same);
    options = different == null ? options : options.withDifferent(different);
    Inputs given = new Inputs(extent, spans, longEdges, skipUnreadable, listener);
    try (Layer a = given.layer(features, id, crs);
        Layer b = featuresB == null ? null : given.layer(featuresB, idB, crsB)) {
      return Results.of(given.overlaps(a, b, options));
    }
  }
}
