package org.lapwing.app.map.state;

import java.awt.Color;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.lapwing.Drawing;

/**
 * An entry in the list of layers.
 *
 * @param part the layer's number in the drawing
 * @param file the file that a result was written to; null for an input
 */
public record MapLayer(
    String name, Drawing drawing, int part, Color colour, boolean visible, @Nullable Path file) {
  public MapLayer shown(boolean show) {
    return new MapLayer(name, drawing, part, colour, show, file);
  }

  public MapLayer drawnBy(Drawing other) {
    return new MapLayer(name, other, part, colour, visible, file);
  }

  public boolean isFirstInput() {
    return file == null && part == 0;
  }
}
