package org.lapwing.app.map;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.lapwing.Layer;
import org.lapwing.app.ReadingOptions;
import org.lapwing.model.LayerOptions;

/** A layer as the user named it. */
record Input(Path file, LayerOptions options) {
  Layer open() {
    return Layer.open(file, options);
  }

  String label() {
    return Words.value(options.name().map(name -> name + " in ").orElse("") + file);
  }

  /** Whether two lists name the same layers, whatever their spans. */
  static boolean areSameLayers(List<Input> some, List<Input> others) {
    return some.stream()
        .map(Input::place)
        .toList()
        .equals(others.stream().map(Input::place).toList());
  }

  /** The same layer with other spans, each of one field or two. */
  Input withSpans(List<List<String>> spans) {
    return new Input(file, ReadingOptions.of(options).replacing(options, spans));
  }

  private Map.Entry<Path, Optional<String>> place() {
    return Map.entry(file, options.name());
  }
}
