package org.lapwing.app.map.state;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.lapwing.Layer;
import org.lapwing.app.input.ReadingOptions;
import org.lapwing.app.map.widget.UiText;
import org.lapwing.model.LayerOptions;

/** A layer that the user has chosen: its file, and the options for reading it. */
public record LayerFile(Path file, LayerOptions options) {
  public Layer open() {
    return Layer.open(file, options);
  }

  public String label() {
    return UiText.value(options.name().map(name -> name + " in ").orElse("") + file);
  }

  /** Whether two lists name the same layers, whatever their spans. */
  public static boolean areSameLayers(List<LayerFile> some, List<LayerFile> others) {
    return placesOf(some).equals(placesOf(others));
  }

  /** The same layer after a change to its list of spans, each of which has one field or two. */
  public LayerFile withSpans(Consumer<List<List<String>>> change) {
    List<List<String>> spans = new ArrayList<>(options.spans());
    change.accept(spans);
    return new LayerFile(file, ReadingOptions.of(options).replacing(options, spans));
  }

  /** The same layer, with spans that hold their ends or do not. */
  public LayerFile withInclusiveEnd(boolean inclusive) {
    return new LayerFile(file, options.withInclusiveEnd(inclusive));
  }

  private static List<?> placesOf(List<LayerFile> layers) {
    return layers.stream().map(layer -> List.of(layer.file, layer.options.name())).toList();
  }
}
