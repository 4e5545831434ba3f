package org.lapwing.app.process;

import java.util.Collection;
import java.util.List;
import org.geotools.api.util.ProgressListener;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.geometry.jts.ReferencedEnvelope;
import org.jspecify.annotations.Nullable;
import org.lapwing.Layer;
import org.lapwing.model.Extent;
import org.lapwing.model.LapwingException;
import org.lapwing.model.LayerOptions;
import org.lapwing.model.OverlapOptions;
import org.lapwing.model.RunOptions;

/** Turns the optional inputs that processes share into the public API's terms. */
final class Inputs {
  private Inputs() {}

  /**
   * @param spans each {@code LOW} or {@code LOW,HIGH}
   */
  static Layer layer(
      SimpleFeatureCollection features,
      @Nullable String idField,
      @Nullable Collection<String> spans) {
    LayerOptions options = LayerOptions.defaults();
    for (String span : spans == null ? List.<String>of() : spans) {
      String[] fields = span.split(",", -1);
      if (fields.length > 2) {
        throw new LapwingException(
            "The span " + span + " has more than two fields. Write it like start,end.");
      }
      options =
          fields.length == 1 ? options.withSpan(span) : options.withSpan(fields[0], fields[1]);
    }
    return Layer.of(features, idField == null ? options : options.withIdField(idField));
  }

  static Extent extent(@Nullable ReferencedEnvelope box) {
    return box == null ? Extent.everything() : Extent.of(box);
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
}
