package org.lapwing.internal.output;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.io.Formats;
import org.lapwing.internal.io.file.FileErrors;
import org.lapwing.internal.io.geotools.FeatureTable;
import org.lapwing.internal.io.spi.DatabasePath;
import org.lapwing.internal.io.spi.Format;
import org.lapwing.internal.io.spi.FormerLayer;
import org.lapwing.internal.load.Source;
import org.lapwing.model.LapwingException;
import org.lapwing.model.OptionKey;

/** The files and layers that a call reads, which its result must leave alone. */
final class ProtectedInputs {

  /** A layer of null stands for all that the file holds. */
  private record Input(Path file, @Nullable String layer, String label) {}

  private final List<Input> inputs = new ArrayList<>();
  private final List<Path> origins = new ArrayList<>();

  void add(Source source) {
    String layer = source.table().schema().name();
    List<Path> own =
        source.table() instanceof FeatureTable features
            ? features.origin().map(Formats::withSidecars).orElse(List.of())
            : source.table().files();
    own.forEach(file -> inputs.add(new Input(file, layer, source.label())));
    origins.addAll(own);
    Path location = source.location();
    if (location instanceof DatabasePath || (location != null && Files.isDirectory(location))) {
      inputs.add(new Input(location, layer, source.label()));
    }
    source.options().grid().ifPresent(grid -> inputs.add(new Input(grid, null, grid.toString())));
    source
        .options()
        .crs()
        .map(text -> new File(text.strip()))
        .filter(File::isFile)
        .ifPresent(prj -> inputs.add(new Input(prj.toPath(), null, prj.toString())));
  }

  void add(Path file, @Nullable String layer) {
    List<Path> parts = Formats.withSidecars(file);
    String label = file + (layer == null ? "" : " (layer " + layer + ")");
    parts.forEach(part -> inputs.add(new Input(part, layer, label)));
    if (Formats.isLayer(file) && !(file instanceof DatabasePath)) {
      origins.addAll(parts);
    }
  }

  /**
   * The files of all layers that are read. The list grows as inputs are added. Lists of extents and
   * the like are not among them, since scripts keep those in private temporary files.
   */
  List<Path> origins() {
    return origins;
  }

  /** Refuses a file that would become a part of a folder that is read as one layer. */
  void requireOutside(Path file) {
    Path folder = file.toAbsolutePath().getParent();
    for (Input input : inputs) {
      if (folder != null
          && !(input.file() instanceof DatabasePath)
          && Files.isDirectory(input.file())
          && Objects.equals(Formats.of(input.file()), Formats.of(file.toString()))
          && Stream.iterate(folder, Objects::nonNull, Path::getParent)
              .anyMatch(above -> isSame(input.file(), above))) {
        throw LapwingException.of(
            "%s would become a part of the input %s. Choose another folder with %s.",
            file, input.label(), OptionKey.OUTPUT);
      }
    }
  }

  /** How messages name the input that would go with this layer; null if none would. */
  @Nullable String within(FormerLayer former) {
    for (Input input : inputs) {
      if (isPartOf(input, former)) {
        return input.label();
      }
    }
    return null;
  }

  private static boolean isPartOf(Input input, FormerLayer former) {
    String layer = input.layer();
    if (input.file() instanceof DatabasePath read) {
      Format format = Objects.requireNonNull(Formats.of(read));
      return former.file() instanceof DatabasePath written
          && format
              .identity(read, layer)
              .equals(format.identity(written, layer == null ? null : former.name()));
    }
    return !(former.file() instanceof DatabasePath)
        && (!former.isTable()
            || layer == null
            || former.tables().stream().anyMatch(layer::equalsIgnoreCase))
        && former.files().stream().anyMatch(file -> isSame(input.file(), file));
  }

  private static boolean isSame(Path input, Path file) {
    try {
      return Files.exists(file) && Files.exists(input) && Files.isSameFile(input, file);
    } catch (IOException e) {
      throw FileErrors.writing(file, e);
    }
  }
}
