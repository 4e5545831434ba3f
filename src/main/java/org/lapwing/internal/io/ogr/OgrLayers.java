package org.lapwing.internal.io.ogr;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.lapwing.internal.io.Formats;
import org.lapwing.internal.io.TemporaryCopy;
import org.lapwing.internal.io.file.ExitCleanup;
import org.lapwing.internal.io.file.FileErrors;
import org.lapwing.internal.io.file.FileNames;
import org.lapwing.internal.io.file.FileStamp;
import org.lapwing.internal.io.spi.Dataset;
import org.lapwing.internal.io.spi.Table;
import org.lapwing.model.LapwingException;
import org.lapwing.model.Message;

/**
 * The layers of a file that GDAL reads. An open one is a temporary GeoPackage with the same ids.
 */
final class OgrLayers {
  /** A line of {@code ogrinfo}'s list. The layers of a geodatabase's groups have no numbers. */
  private static final Pattern LISTED =
      Pattern.compile("\\s*(?:\\d+|Layer): (.*?)(?: \\((?:title|alias): .*\\))?");

  /**
   * Warnings about the copy, and not the data. GDAL says of the id 0 that it was not kept, but
   * keeps it.
   */
  private static final Pattern HARMLESS =
      Pattern.compile(
          "GeoPackage|GPKG|gpkg_|support open option|natively support|id not preserved");

  private static final int MOST_WARNINGS = 5;

  private final Path file;
  private final String label;
  private final List<String> drivers;
  private final GdalPrograms gdal;

  OgrLayers(Path file, String label, List<String> drivers) {
    // An absolute path is neither an option nor the address of a service.
    this.file = file.toAbsolutePath();
    this.label = label;
    this.drivers = drivers;
    gdal = GdalPrograms.find(System.getenv(), label);
  }

  Dataset list() {
    Path scratch = scratch();
    try {
      gdal.allowOnly(drivers, scratch);
      List<String> names =
          listed(scratch, "-nogeomtype").stream()
              .map(line -> LISTED.matcher(line).replaceFirst("$1"))
              .toList();
      List<String> typed = names.size() > 1 ? listed(scratch, "-q") : names;
      List<String> features = new ArrayList<>();
      List<String> attributes = new ArrayList<>();
      for (int i = 0; i < names.size(); i++) {
        String name = names.get(i);
        if (names.indexOf(name) < i) {
          throw LapwingException.of(
              "%s has two layers named %s, of which GDAL would give only one. Rename the other.",
              label, name);
        }
        (names.size() > 1 && typed.get(i).endsWith(" (None)") && !name.endsWith(" (None)")
                ? attributes
                : features)
            .add(name);
      }
      return new Dataset(label, features, attributes, this::open);
    } catch (IOException e) {
      throw FileErrors.reading(label, e);
    } finally {
      ExitCleanup.delete(scratch);
    }
  }

  private List<String> listed(Path scratch, String option) throws IOException {
    List<String> arguments = new ArrayList<>(List.of("-ro", "-q", option));
    arguments.addAll(source());
    return gdal.run("ogrinfo", arguments, file, scratch).lines().stream()
        .filter(LISTED.asMatchPredicate())
        .toList();
  }

  private Table open(String name) {
    Path folder = scratch();
    try {
      List<Path> files = files();
      List<FileStamp> stamps = files.stream().map(FileStamp::of).toList();
      Path copy = folder.resolve("copy.gpkg");
      String inner = name.matches("(?i)(?!gpkg|sqlite|rtree)[a-z]\\w*") ? name : "layer";
      boolean hasKey =
          drivers.stream().anyMatch(List.of("OpenFileGDB", "SQLite", "PGeo")::contains);
      List<String> arguments =
          new ArrayList<>(
              List.of(
                  "-f",
                  "GPKG",
                  "-preserve_fid",
                  "-nln",
                  inner,
                  "-unsetFieldWidth",
                  "-forceNullable",
                  "-nomd",
                  "-gt",
                  "unlimited",
                  "-lco",
                  "SPATIAL_INDEX=NO"));
      if (!hasKey) {
        // GDAL would take a field named fid for the id.
        Collections.addAll(
            arguments, "-lco", "FID=lapwing_fid", "-lco", "GEOMETRY_NAME=lapwing_shape");
      }
      arguments.add(copy.toString());
      arguments.addAll(source());
      arguments.addAll(choosing(name, folder));
      List<Message> warnings =
          gdal.run("ogr2ogr", arguments, file, folder).warnings().stream()
              .filter(HARMLESS.asPredicate().negate())
              .limit(MOST_WARNINGS)
              .map(warning -> Message.of("%s: GDAL warns: %s", label, warning))
              .toList();
      // An old time stamp tells the reader that the copy is not being edited.
      Files.setLastModifiedTime(copy, FileTime.fromMillis(0));
      Table table =
          Formats.open(Objects.requireNonNull(Formats.of(copy)), copy, label, null, List.of())
              .open(inner);
      return new TemporaryCopy(
          table,
          name,
          new TemporaryCopy.Original(
              label + " (layer " + name + ")", files, stamps, hasKey, warnings),
          folder);
    } catch (IOException | RuntimeException e) {
      ExitCleanup.delete(folder);
      throw e instanceof IOException failure
          ? FileErrors.reading(label, failure)
          : (RuntimeException) e;
    }
  }

  /** The arguments that open the file. GDAL would otherwise write a schema beside a GML file. */
  private List<String> source() {
    List<String> arguments = new ArrayList<>();

    if (drivers.contains("GML")) {
      Collections.addAll(arguments, "-oo", "@WRITE_GFS=NO", "-oo", "@DOWNLOAD_SCHEMA=NO");
    }
    arguments.add(file.toString());
    return arguments;
  }

  /**
   * The arguments that choose a layer. Its name comes from the file, and must not act as an option.
   */
  private static List<String> choosing(String name, Path scratch) throws IOException {
    if (name.matches("\\w[\\w .]*")) {
      return List.of(name);
    }
    String quoted = name.replace("\\", "\\\\").replace("\"", "\\\"");
    Path query =
        Files.writeString(scratch.resolve("layer.sql"), "SELECT * FROM \"" + quoted + "\"");
    return List.of("-dialect", "OGRSQL", "-sql", "@" + query);
  }

  /** The file and its sidecars, or a folder's files without the locks that readers leave. */
  private List<Path> files() throws IOException {
    if (!Files.isDirectory(file)) {
      return Formats.withSidecars(file);
    }
    try (Stream<Path> parts = Files.list(file)) {
      return parts
          .filter(
              part ->
                  Files.isRegularFile(part)
                      && FileNames.extension(part).matches("gdbtable|gdbtablx"))
          .sorted()
          .toList();
    }
  }

  private Path scratch() {
    try {
      return ExitCleanup.create(() -> Files.createTempDirectory("lapwing-gdal"));
    } catch (IOException e) {
      throw LapwingException.of(
          e,
          "Cannot convert %s in %s: %s. Make room there.",
          label,
          System.getProperty("java.io.tmpdir"),
          FileErrors.reason(e));
    }
  }
}
