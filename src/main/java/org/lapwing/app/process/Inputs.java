package org.lapwing.app.process;

import java.util.Collection;
import java.util.List;
import org.geotools.api.util.ProgressListener;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.geometry.jts.ReferencedEnvelope;
import org.jspecify.annotations.Nullable;
import org.lapwing.Layer;
import org.lapwing.Overlaps;
import org.lapwing.app.input.ReadingOptions;
import org.lapwing.app.input.SpanText;
import org.lapwing.model.Extent;
import org.lapwing.model.LayerOptions;
import org.lapwing.model.OverlapOptions;
import org.lapwing.model.RunOptions;

/**
 * The inputs that processes share, in the public API's terms. GeoTools reads a process's inputs
 * from the annotations of its own method, so only their descriptions can be kept here.
 */
final class Inputs {
  static final String FEATURES = "The layer";
  static final String FEATURES_B = "A second layer, in any CRS";
  static final String EXTENT = "Where to look; by default, everywhere";
  static final String SPANS = "Further dimensions and their ranges, each as LOW[,HIGH][=FROM,TO]";
  static final String ID = "The field that names features";
  static final String BY = "The field that gives the classes";
  static final String MIN_WIDTH = "The least width of an overlap in metres; by default 0.001";
  static final String MIN_AREA = "The least area of an overlap in square metres";
  static final String CLIP = "Whether to cut shared parts to the extent, and measure what is left";
  static final String CRS = "The layer's CRS, such as EPSG:25832, whatever it states";
  static final String CRS_B = "The second layer's CRS, whatever it states";
  static final String LONG_EDGES = "drawn or short: which way an edge over 270° of longitude goes";
  static final String SKIP =
      "Whether to list unreadable features as problems, and not to refuse them";

  final Extent extent;
  final RunOptions run;
  private final LayerOptions shared;

  Inputs(
      @Nullable ReferencedEnvelope box,
      @Nullable Collection<String> spans,
      @Nullable String longEdges,
      @Nullable Boolean skipUnreadable,
      @Nullable ProgressListener listener) {
    List<String> listed = spans == null ? List.of() : List.copyOf(spans);
    LayerOptions options =
        LayerOptions.defaults().withSkipUnreadable(skipUnreadable != null && skipUnreadable);
    shared =
        SpanText.withFields(
            longEdges == null
                ? options
                : options.withLongEdges(ReadingOptions.longEdges(longEdges)),
            listed);
    extent = SpanText.withRanges(box == null ? Extent.everything() : Extent.of(box), listed);
    run = listener == null ? RunOptions.defaults() : RunOptions.defaults().withProgress(listener);
  }

  /** The options that say which overlaps are large enough, and how they are measured. */
  static OverlapOptions sizes(
      @Nullable Double minWidth, @Nullable Double minArea, @Nullable Boolean clip) {
    OverlapOptions options = OverlapOptions.defaults().withClip(clip != null && clip);
    options = minWidth == null ? options : options.withMinWidth(minWidth);
    return minArea == null ? options : options.withMinArea(minArea);
  }

  Layer layer(SimpleFeatureCollection features, @Nullable String idField, @Nullable String crs) {
    LayerOptions options = idField == null ? shared : shared.withIdField(idField);
    return Layer.of(features, crs == null ? options : options.withCrs(crs));
  }

  Overlaps overlaps(Layer a, @Nullable Layer b, OverlapOptions options) {
    return (b == null ? Overlaps.of(a, options) : Overlaps.of(a, b, options)).in(extent).with(run);
  }
}
