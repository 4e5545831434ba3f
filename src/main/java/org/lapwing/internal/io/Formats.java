package org.lapwing.internal.io;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.io.csv.CsvWriter;
import org.lapwing.internal.io.file.FileErrors;
import org.lapwing.internal.io.file.FileNames;
import org.lapwing.internal.io.geojson.GeoJsonWriter;
import org.lapwing.internal.io.geopackage.GeoPackage;
import org.lapwing.internal.io.geopackage.GeoPackageOutput;
import org.lapwing.internal.io.shapefile.CodePages;
import org.lapwing.internal.io.shapefile.Shapefile;
import org.lapwing.internal.io.shapefile.ShapefileWriter;
import org.lapwing.internal.io.sibling.SiblingOutput;
import org.lapwing.internal.io.spi.Dataset;
import org.lapwing.internal.io.spi.Destination;
import org.lapwing.internal.io.spi.Output;
import org.lapwing.internal.io.zip.ZipDataset;
import org.lapwing.model.LapwingException;
import org.lapwing.model.Message;
import org.lapwing.model.OptionKey;
import org.lapwing.text.Excerpt;

/** Picks the reader or the writer for a file, by its extension in any letter case. */
public final class Formats {
  private static final List<String> READABLE = List.of("shp", "gpkg", "zip");
  private static final String NAME_A_LAYER = "Name a .shp, a .gpkg, or a .zip that holds one.";

  private Formats() {}

  /**
   * Opens a shapefile, a GeoPackage, or a zip of them.
   *
   * @param encoding of a shapefile's text, whatever the file says; null to go by the file
   */
  public static Dataset open(Path file, @Nullable Charset encoding) {
    requireFile(file);
    String label = file.toString();
    return switch (FileNames.extension(file)) {
      case "shp" -> Shapefile.open(file, label, encoding);
      case "gpkg" -> GeoPackage.open(file, label);
      case "zip" -> ZipDataset.open(file, encoding);
      case "dbf", "shx", "prj", "cpg", "qix", "sbn", "sbx" ->
          throw new LapwingException(
              "%s is only a part of a shapefile. Name %s.shp instead."
                  .formatted(label, FileNames.stem(file)));
      default ->
          throw new LapwingException(
              label + " is not of a kind that Lapwing reads. " + NAME_A_LAYER);
    };
  }

  /** Starts an output. Fails at once if it would replace something that it may not. */
  public static Output create(Destination destination) {
    return switch (FileNames.extension(destination.file())) {
      case "gpkg" -> GeoPackageOutput.open(destination);
      case "shp" -> new SiblingOutput(destination, ShapefileWriter.FORMAT);
      case "geojson" -> new SiblingOutput(destination, GeoJsonWriter.FORMAT);
      case "csv" -> new SiblingOutput(destination, CsvWriter.FORMAT);
      default ->
          throw new LapwingException(
              Message.of(
                  "%s is not of a kind that Lapwing writes. End the name after %s in .gpkg, .shp, .geojson or .csv.",
                  destination.file(), OptionKey.OUTPUT));
    };
  }

  /** The encoding that a user names, in any spelling that a {@code .cpg} file may have. */
  public static Charset charset(String name) {
    Charset charset = CodePages.named(name);
    if (charset == null) {
      throw new LapwingException(
          Message.of(
              "A shapefile has no encoding called \"%s\". Give %s a name such as UTF-8, windows-1252, Shift_JIS or GB18030.",
              Excerpt.of(name), OptionKey.ENCODING));
    }
    return charset;
  }

  private static void requireFile(Path file) {
    try {
      BasicFileAttributes attributes = Files.readAttributes(file, BasicFileAttributes.class);
      if (attributes.isDirectory()) {
        throw new LapwingException(file + " is a folder. " + layersIn(file));
      }
      if (!attributes.isRegularFile()) {
        throw new LapwingException(file + " is no ordinary file. " + NAME_A_LAYER);
      }
    } catch (IOException e) {
      throw FileErrors.reading(file.toString(), e);
    }
  }

  private static String layersIn(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files
          .filter(file -> READABLE.contains(FileNames.extension(file)))
          .min(Path::compareTo)
          .map(file -> "Name a file in it, such as " + file + ".")
          .orElse(NAME_A_LAYER);
    }
  }
}
