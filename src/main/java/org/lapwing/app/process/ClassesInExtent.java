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
import org.lapwing.Classes;
import org.lapwing.Layer;
import org.lapwing.model.ClassRow.Detail;

/** The process {@code lapwing:ClassesInExtent}. */
@DescribeProcess(
    title = "Classes in extent",
    description = "Lists the values of a field among the features in an extent, with their counts.")
public final class ClassesInExtent {
  /** Called by GeoTools. */
  @DescribeResults({
    @DescribeResult(
        name = "result",
        primary = true,
        type = SimpleFeatureCollection.class,
        description = "Rows of class and count; under area, with area_m2, net_area_m2 and pct"),
    @DescribeResult(
        name = "problems",
        type = SimpleFeatureCollection.class,
        description = Results.PROBLEMS),
    @DescribeResult(name = "warnings", type = List.class, description = Results.WARNINGS)
  })
  public Map<String, Object> execute(
      @DescribeParameter(name = "features", description = Inputs.FEATURES)
          SimpleFeatureCollection features,
      @DescribeParameter(name = "by", description = Inputs.BY) String by,
      @DescribeParameter(name = "extent", min = 0, description = Inputs.EXTENT)
          @Nullable ReferencedEnvelope extent,
      @DescribeParameter(
              name = "area",
              min = 0,
              description = "Whether to add each class's areas and ground in the extent")
          @Nullable Boolean area,
      @DescribeParameter(
              name = "halfspace",
              min = 0,
              description = "A linear rule over x, y and numeric fields, in place of an extent")
          @Nullable String halfspace,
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
    Inputs given = new Inputs(extent, spans, longEdges, skipUnreadable, listener);
    try (Layer layer = given.layer(features, null, crs)) {
      Detail detail = area != null && area ? Detail.AREAS : Detail.COUNTS;
      Classes classes = Classes.of(layer, by).withDetail(detail).in(given.extent).with(given.run);
      return Results.table("classes", halfspace == null ? classes : classes.inHalfSpace(halfspace));
    }
  }
}
