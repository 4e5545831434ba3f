package org.lapwing.app.map.state;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.lapwing.Drawing;
import org.lapwing.Layer;
import org.lapwing.OverlapIndex;
import org.lapwing.app.map.widget.UiText;
import org.lapwing.model.Extent;
import org.lapwing.model.OverlapOptions;
import org.lapwing.model.RunOptions;
import org.locationtech.jts.geom.Envelope;

/**
 * The one or two layers that are open. Their drawing and all their indexes share one copy of the
 * features.
 *
 * @param start the box that the first view shows
 * @param spanLimits for each span, its least and its greatest value, or an empty list
 */
public record LoadedLayers(
    List<LayerFile> inputs,
    List<Layer> layers,
    Drawing drawing,
    Envelope start,
    List<List<Object>> spanLimits)
    implements Worker.Resource {
  public static LoadedLayers read(List<LayerFile> inputs, Extent start, RunOptions run) {
    List<Layer> layers = new ArrayList<>();
    try {
      inputs.forEach(input -> layers.add(input.open().shared()));
      Drawing drawing = Drawing.of(layers, run);
      List<List<Object>> limits =
          IntStream.range(0, inputs.get(0).options().spans().size())
              .mapToObj(span -> drawing.spanLimits(span, Extent.everything()))
              .toList();
      return new LoadedLayers(
          inputs, List.copyOf(layers), drawing, drawing.bounds(start, run), limits);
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
        .map(layer -> UiText.value(layer.name()))
        .collect(Collectors.joining(" × "));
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

  @Override
  public void close() {
    layers.forEach(Layer::close);
  }
}
