package org.lapwing.app.map.state;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.lapwing.Layer;
import org.lapwing.app.input.ReadingOptions;
import org.lapwing.model.LayerOptions;

/** A layer as the user named it. */
public record LayerChoice(Path file, LayerOptions options) {
  Layer open() {
    return Layer.open(file, options);
  }

  public String label() {
    return Words.value(options.name().map(name -> name + " in ").orElse("") + file);
  }

  /** Whether two lists name the same layers, whatever their spans. */
  public static boolean areSameLayers(List<LayerChoice> some, List<LayerChoice> others) {
    return some.stream()
        .map(LayerChoice::place)
        .toList()
        .equals(others.stream().map(LayerChoice::place).toList());
  }

  /** The same layer with other spans, each of one field or two. */
  public LayerChoice withSpans(List<List<String>> spans) {
    return new LayerChoice(file, ReadingOptions.of(options).replacing(options, spans));
  }

  private Map.Entry<Path, Optional<String>> place() {
    return Map.entry(file, options.name());
  }
}
