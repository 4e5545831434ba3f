package org.lapwing.app.process;

import java.util.Collection;
import java.util.List;
import org.geotools.api.util.ProgressListener;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.geometry.jts.ReferencedEnvelope;
import org.jspecify.annotations.Nullable;
import org.lapwing.Layer;
import org.lapwing.app.SpanText;
import org.lapwing.model.Extent;
import org.lapwing.model.LayerOptions;
import org.lapwing.model.OverlapOptions;
import org.lapwing.model.RunOptions;

/** Turns the optional inputs that processes share into the public API's terms. */
final class Inputs {
  /** Describes the input {@code spans}. */
  static final String SPANS = "Further dimensions and their ranges, each as LOW[,HIGH][=FROM,TO]";

  private Inputs() {}

  static Layer layer(
      SimpleFeatureCollection features,
      @Nullable String idField,
      @Nullable Collection<String> spans) {
    LayerOptions options = SpanText.withFields(LayerOptions.defaults(), listed(spans));
    return Layer.of(features, idField == null ? options : options.withIdField(idField));
  }

  static Extent extent(@Nullable ReferencedEnvelope box, @Nullable Collection<String> spans) {
    return SpanText.withRanges(box == null ? Extent.everything() : Extent.of(box), listed(spans));
  }

  /** The options that say which overlaps are large enough, and how they are measured. */
  static OverlapOptions sizes(
      @Nullable Double minWidth, @Nullable Double minArea, @Nullable Boolean clip) {
    OverlapOptions options = OverlapOptions.defaults().withClip(clip != null && clip);
    options = minWidth == null ? options : options.withMinWidth(minWidth);
    return minArea == null ? options : options.withMinArea(minArea);
  }

  static RunOptions run(@Nullable ProgressListener listener) {
    return listener == null ? RunOptions.defaults() : RunOptions.defaults().withProgress(listener);
  }

  private static List<String> listed(@Nullable Collection<String> spans) {
    return spans == null ? List.of() : List.copyOf(spans);
  }
}
