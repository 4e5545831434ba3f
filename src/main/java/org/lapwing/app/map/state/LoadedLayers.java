package org.lapwing.app.map.state;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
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
 */
public record LoadedLayers(
    List<LayerFile> inputs, List<Layer> layers, Drawing drawing, Envelope start)
    implements Worker.Resource {
  public static LoadedLayers read(List<LayerFile> inputs, Extent start, RunOptions run) {
    List<Layer> layers = new ArrayList<>();
    try {
      inputs.forEach(input -> layers.add(input.open().shared()));
      Drawing drawing = Drawing.of(layers, run);
      return new LoadedLayers(inputs, List.copyOf(layers), drawing, drawing.bounds(start, run));
    } catch (RuntimeException | Error e) {
      layers.forEach(Layer::close);
      throw e;
    }
  }

  public Layer first() {
    return layers.get(0);
  }

  /** The fields of each span of the first layer. */
  public List<List<String>> spans() {
    return first().options().spans();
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
