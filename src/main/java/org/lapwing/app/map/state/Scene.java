package org.lapwing.app.map.state;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.lapwing.Layer;
import org.lapwing.OverlapIndex;
import org.lapwing.internal.render.Drawing;
import org.lapwing.internal.render.SpanLimits;
import org.lapwing.model.Extent;
import org.lapwing.model.OverlapOptions;
import org.lapwing.model.RunOptions;

/**
 * The one or two layers that are open, and their features.
 *
 * @param spanLimits for each span, its least and its greatest value, or nothing
 */
public record Scene(
    List<LayerChoice> inputs, List<Layer> layers, Drawing drawing, List<List<Object>> spanLimits) {
  public static Scene read(List<LayerChoice> inputs, RunOptions run) {
    List<Layer> layers = new ArrayList<>();
    try {
      inputs.forEach(input -> layers.add(input.open()));
      Drawing drawing = Drawing.of(layers, run);
      List<List<Object>> limits =
          IntStream.range(0, inputs.get(0).options().spans().size())
              .mapToObj(span -> SpanLimits.of(drawing, span, Extent.everything()))
              .toList();
      return new Scene(inputs, List.copyOf(layers), drawing, limits);
    } catch (RuntimeException | Error e) {
      layers.forEach(Layer::close);
      throw e;
    }
  }

  public Layer first() {
    return layers.get(0);
  }

  public String title() {
    return layers.stream()
        .map(layer -> Words.value(layer.name()))
        .collect(Collectors.joining(" × "));
  }

  /** Whether measures are in metres. */
  public boolean isMetric() {
    return drawing.crsName().isPresent();
  }

  /** The fields that every layer has. */
  public List<String> commonFields() {
    return first().fields().stream()
        .filter(layers.get(layers.size() - 1).fields()::contains)
        .toList();
  }

  public OverlapIndex index(OverlapOptions options, RunOptions run) {
    return layers.size() == 1
        ? OverlapIndex.of(first(), options, run)
        : OverlapIndex.of(first(), layers.get(1), options, run);
  }

  public void close() {
    layers.forEach(Layer::close);
  }
}
