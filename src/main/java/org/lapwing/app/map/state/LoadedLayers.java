package org.lapwing.app.map.state;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.lapwing.Drawing;
import org.lapwing.Layer;
import org.lapwing.OverlapIndex;
import org.lapwing.app.map.widget.UiText;
import org.lapwing.model.Extent;
import org.lapwing.model.LapwingException;
import org.lapwing.model.OverlapOptions;
import org.lapwing.model.RunOptions;
import org.locationtech.jts.geom.Envelope;

/**
 * The one or two layers that are open. Their drawing and all their indexes share one copy of the
 * features.
 *
 * @param drawing a sketch at first, if the layers are large or have a saved index
 * @param start the box that the first view shows
 * @param indexed while the drawing is a sketch, the layer whose saved index has the overlaps, if
 *     there is one
 */
public record LoadedLayers(
    List<LayerFile> inputs,
    List<Layer> layers,
    Drawing drawing,
    Envelope start,
    Optional<Layer> indexed)
    implements Worker.Resource {
  /** What stands for the fields of the span of each geometry's Z values. */
  public static final String HEIGHTS = "@z";

  /** Layers of fewer features are read in about the time that a sketch would save. */
  private static final long LARGE = 150_000;

  private static final int SKETCH_SIZE = 16_000;

  /**
   * Opens layers, and reads all their features or a sketch.
   *
   * @param pairs which pairs will be listed first; empty if no sketch will do
   */
  public static LoadedLayers read(
      List<LayerFile> inputs, Extent start, Optional<PairFilter> pairs, RunOptions run) {
    List<Layer> opened = new ArrayList<>();
    try {
      inputs.forEach(input -> opened.add(input.open()));
      List<Layer> layers = opened.stream().map(Layer::shared).toList();
      Optional<Layer> indexed =
          pairs
              .filter(
                  filter ->
                      opened.size() == 1 && OverlapIndex.isSaved(opened.get(0), filter.options()))
              .map(filter -> opened.get(0));
      boolean hurries =
          indexed.isPresent() || (pairs.isPresent() && Drawing.estimatedSize(layers) >= LARGE);
      Optional<Drawing> sketch = hurries ? sketch(opened, run) : Optional.empty();
      Drawing drawing = sketch.orElseGet(() -> Drawing.of(layers, run));
      return new LoadedLayers(
          inputs, layers, drawing, drawing.bounds(start, run), sketch.flatMap(any -> indexed));
    } catch (RuntimeException | Error e) {
      opened.forEach(Layer::close);
      throw e;
    }
  }

  /** Warnings and refusals are left to the reading of all features, since a sample may mislead. */
  private static Optional<Drawing> sketch(List<Layer> layers, RunOptions run) {
    try {
      return Optional.of(Drawing.sketch(layers, SKETCH_SIZE, run.withWarnings(warning -> {})));
    } catch (LapwingException e) {
      return Optional.empty();
    }
  }

  /** The same open layers, with a drawing of all their features in place of the sketch. */
  public LoadedLayers completedBy(Drawing whole, Envelope wholeStart) {
    return new LoadedLayers(inputs, layers, whole, wholeStart, Optional.empty());
  }

  public Layer first() {
    return layers.get(0);
  }

  /** The fields of each span of the first layer. */
  public List<List<String>> spans() {
    return first().options().spans();
  }

  /**
   * The first span that is one field's value, under which only features of equal values are pairs.
   */
  public OptionalInt instantSpan() {
    return IntStream.range(0, spans().size())
        .filter(span -> layers.stream().allMatch(layer -> isOneField(layer, span)))
        .findFirst();
  }

  private static boolean isOneField(Layer layer, int span) {
    List<String> fields = layer.options().spans().get(span);
    return fields.stream().distinct().count() == 1 && !fields.get(0).equalsIgnoreCase(HEIGHTS);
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
        ? OverlapIndex.of(
            indexed.filter(layer -> OverlapIndex.isSaved(layer, options)).orElse(first()),
            options,
            run)
        : OverlapIndex.of(first(), layers.get(1), options, run);
  }

  @Override
  public void close() {
    layers.forEach(Layer::close);
  }
}
