package org.lapwing.app.process;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.geotools.api.util.ProgressListener;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.geometry.jts.ReferencedEnvelope;
import org.geotools.process.factory.DescribeParameter;
import org.geotools.process.factory.DescribeProcess;
import org.geotools.process.factory.DescribeResult;
import org.geotools.process.factory.DescribeResults;
import org.jspecify.annotations.Nullable;
import org.lapwing.Layer;
import org.lapwing.Selection;
import org.lapwing.app.input.RangeText;
import org.lapwing.model.SelectOptions;

/**
 * The process {@code lapwing:SelectInRange}. It takes one range, written as on the command line, in
 * the layer's CRS. A layer that would be empty may be absent.
 */
@DescribeProcess(
    title = "Select in range",
    description = "Finds the features at a point, in a view, or along a ray or a transect.")
public final class SelectInRange {
  /** Called by GeoTools. */
  @DescribeResults({
    @DescribeResult(
        name = "selected",
        primary = true,
        type = SimpleFeatureCollection.class,
        description = "The features that meet the range"),
    @DescribeResult(
        name = "selected_lines",
        type = SimpleFeatureCollection.class,
        description = "Those that are lines, beside polygons"),
    @DescribeResult(
        name = "selected_points",
        type = SimpleFeatureCollection.class,
        description = "Those that are points, beside lines or polygons"),
    @DescribeResult(
        name = "crossings",
        type = SimpleFeatureCollection.class,
        description = "Where they cross a transect, from south to north"),
    @DescribeResult(
        name = "selected_by_class",
        type = SimpleFeatureCollection.class,
        description = "Rows of class and count"),
    @DescribeResult(
        name = "problems",
        type = SimpleFeatureCollection.class,
        description = Results.PROBLEMS),
    @DescribeResult(name = "warnings", type = List.class, description = Results.WARNINGS)
  })
  public Map<String, Object> execute(
      @DescribeParameter(name = "features", description = Inputs.FEATURES)
          SimpleFeatureCollection features,
      @DescribeParameter(name = "at", min = 0, description = "X,Y: a point") @Nullable String at,
      @DescribeParameter(
              name = "triangle",
              min = 0,
              description = "X1,Y1,X2,Y2,X3,Y3: any triangle")
          @Nullable String triangle,
      @DescribeParameter(name = "observer", min = 0, description = "X,Y: for a sector or a polygon")
          @Nullable String observer,
      @DescribeParameter(
              name = "sector",
              min = 0,
              description = "BEARING,WIDTH,RANGE: degrees, degrees and metres")
          @Nullable String sector,
      @DescribeParameter(name = "polygon", min = 0, description = "WKT: convex, with the observer")
          @Nullable String polygon,
      @DescribeParameter(name = "rotated", min = 0, description = "CX,CY,WIDTH,HEIGHT,DEGREES")
          @Nullable String rotated,
      @DescribeParameter(name = "ray", min = 0, description = "X,Y,BEARING") @Nullable String ray,
      @DescribeParameter(name = "transect", min = 0, description = "X,Y1,Y2")
          @Nullable String transect,
      @DescribeParameter(
              name = "asLines",
              min = 0,
              description = "Whether, for a ray, each two-point line stands for its whole line")
          @Nullable Boolean asLines,
      @DescribeParameter(name = "extent", min = 0, description = "What to cut the range to")
          @Nullable ReferencedEnvelope extent,
      @DescribeParameter(name = "by", min = 0, description = Inputs.BY) @Nullable String by,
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
    Map<String, String> range = new HashMap<>();
    range.put("at", at);
    range.put("triangle", triangle);
    range.put("observer", observer);
    range.put("sector", sector);
    range.put("polygon", polygon);
    range.put("rotated", rotated);
    range.put("ray", ray);
    range.put("transect", transect);
    range.put("as-lines", asLines != null && asLines ? "" : null);
    range.values().removeIf(Objects::isNull);
    SelectOptions options = SelectOptions.defaults();
    Inputs given = new Inputs(extent, spans, longEdges, skipUnreadable, listener);
    try (Layer layer = given.layer(features, id, crs)) {
      return Results.of(
          Selection.of(layer, by == null ? options : options.withBy(by))
              .in(RangeText.parse(range).within(given.extent))
              .with(given.run));
    }
  }
}
