package org.lapwing.app.cli;

import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.lapwing.model.LapwingException;
import org.lapwing.model.WriteOptions;
import org.lapwing.text.FieldNames;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;

/** Which layers to write, and where. */
final class WriteArguments {
  /** Two of these are written. Of {@code --accepted}, the question knows which layers it reads. */
  private static final Set<String> NOT_SPARED_HERE = Set.of("--output", "--stats", "--accepted");

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      description =
          "Write layers: .gpkg, .shp, .geojson or .csv. They are added to a GeoPackage that exists.")
  @Nullable Path file;

  @Option(
      names = "--overwrite",
      description =
          "Replace that file, or an earlier result in it. Inputs and your own layers stay.")
  boolean overwrite;

  @Option(
      names = "--name",
      paramLabel = "PREFIX",
      description = "Put this before the layers' names.")
  @Nullable String prefix;

  @Option(
      names = "--keep",
      paramLabel = "FIELD[,FIELD...]",
      description =
          "The attributes that overlaps and select copy. Default: all. A name with a comma goes in double quotes.")
  @Nullable List<String> keep;

  @Option(
      names = "--only",
      paramLabel = "LAYER",
      split = ",",
      description = "Compute and write only these layers.")
  @Nullable List<String> only;

  /** The command that these options are a part of. */
  @Nullable CommandSpec command;

  void check() {
    if (file == null && (overwrite || prefix != null || keep != null || only != null)) {
      throw new LapwingException(
          "--overwrite, --name, --keep and --only are about written layers. Add -o FILE.");
    }
  }

  WriteOptions options() {
    WriteOptions options = sparingInputs().withOverwrite(overwrite);
    options = prefix == null ? options : options.withPrefix(prefix);
    if (keep != null) {
      options =
          options.withKeep(keep.stream().flatMap(list -> FieldNames.split(list).stream()).toList());
    }
    return only == null ? options : options.withOnly(only);
  }

  /** Every file that another option names is one that the call reads. */
  private WriteOptions sparingInputs() {
    WriteOptions options = WriteOptions.defaults();
    CommandSpec all = Objects.requireNonNull(command);
    for (OptionSpec option : all.options()) {
      String name = option.longestName();
      Object value = option.getValue();
      if (name.equals("--extent-crs")
          && value instanceof String crs
          && new File(crs.strip()).isFile()) {
        options = options.withSpared(Path.of(crs.strip()));
      } else if (value instanceof Path input && !NOT_SPARED_HERE.contains(name)) {
        OptionSpec chooser = all.findOption(name + "-layer");
        String layer = chooser == null ? null : chooser.getValue();
        options = layer == null ? options.withSpared(input) : options.withSpared(input, layer);
      }
    }
    return options;
  }
}
