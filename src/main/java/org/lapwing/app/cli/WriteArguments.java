package org.lapwing.app.cli;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.typed.FieldNames;
import org.lapwing.model.LapwingException;
import org.lapwing.model.WriteOptions;
import picocli.CommandLine.Option;

/** Which layers to write, and where. */
final class WriteArguments {
  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      description =
          "Write layers: .gpkg, .shp, .geojson or .csv. They are added to a GeoPackage that exists.")
  @Nullable Path file;

  @Option(names = "--overwrite", description = "Replace a file or a layer that exists.")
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

  WriteOptions options() {
    if (file == null && (prefix != null || keep != null || only != null)) {
      throw new LapwingException(
          "--name, --keep and --only are about written layers. Add -o FILE.");
    }
    WriteOptions options = WriteOptions.defaults().withOverwrite(overwrite);
    options = prefix == null ? options : options.withPrefix(prefix);
    if (keep != null) {
      options =
          options.withKeep(keep.stream().flatMap(list -> FieldNames.split(list).stream()).toList());
    }
    return only == null ? options : options.withOnly(only);
  }
}
