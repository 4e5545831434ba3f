package org.lapwing.internal.format;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;

/**
 * Where an {@link Output} goes.
 *
 * @param file the file that the user named
 * @param layers every layer that the result may have. In a format of one layer a file, the first is
 *     {@code file} itself and the others are its siblings, as {@code out_NAME.shp}. If any exists,
 *     opening the output fails unless {@code overwrite} is set; then the commit also removes those
 *     that this result did not write, so that two results never mix.
 * @param warnings takes what the format could not hold as it was
 */
public record Destination(
    Path file, List<String> layers, boolean overwrite, Consumer<String> warnings) {
  public Destination {
    layers = List.copyOf(layers);
  }
}
