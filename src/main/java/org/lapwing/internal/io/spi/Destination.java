package org.lapwing.internal.io.spi;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;

/**
 * Where an {@link Output} goes.
 *
 * @param file the file that the user named
 * @param layers every layer that the result, or an earlier one, may have. In a format of one layer
 *     a file, the first is {@code file} itself and the others are its siblings, as {@code
 *     out_NAME.shp}. If the first name comes again, it stands for a sibling, which can only be
 *     removed.
 * @param overwrite without it, the output fails if there is anything to remove
 * @param warnings takes what the format could not hold as it was
 * @param replacement chooses which of the layers that exist are removed by the commit
 * @param origins the files that the data come from. No new file is more readable than they are.
 */
public record Destination(
    Path file,
    List<String> layers,
    boolean overwrite,
    Consumer<String> warnings,
    Replacement replacement,
    List<Path> origins) {
  /** Decides about the layers that exist, when an output is opened and again when it commits. */
  public interface Replacement {
    /**
     * Whether the layer is to be removed. Throws if it has to stay although its place is needed.
     *
     * @param inTheWay whether a new layer needs its place
     */
    boolean removes(FormerLayer former, boolean inTheWay);
  }

  public Destination {
    layers = List.copyOf(layers);
  }

  /** For layers that replace whatever has their names. */
  public Destination(Path file, List<String> layers, boolean overwrite, Consumer<String> warnings) {
    this(file, layers, overwrite, warnings, (former, inTheWay) -> true, List.of());
  }
}
