package org.lapwing.internal.io.parquet;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.io.file.FileErrors;
import org.lapwing.internal.io.file.FileNames;
import org.lapwing.internal.io.parquet.file.ParquetFile;
import org.lapwing.model.LapwingException;

/**
 * The files of a folder that is one layer, and of its sub-folders, in the order of their paths.
 *
 * @param others the visible files that are not Parquet
 */
public record PartFolder(List<Path> parts, List<Path> others) {
  /** How many entries of a folder are searched for a first part, since it may be any folder. */
  private static final int MOST_SEARCHED = 10_000;

  private static final String NULL_PARTITION = "__HIVE_DEFAULT_PARTITION__";

  static boolean holdsParts(Path folder) {
    try (Stream<Path> all = Files.walk(folder, FileVisitOption.FOLLOW_LINKS)) {
      return all.limit(MOST_SEARCHED)
          .anyMatch(
              file ->
                  isVisible(folder.relativize(file)) && Files.isRegularFile(file) && isPart(file));
    } catch (IOException | UncheckedIOException e) {
      return false;
    }
  }

  static PartFolder list(Path folder, String label) {
    try (Stream<Path> walk = Files.walk(folder, FileVisitOption.FOLLOW_LINKS)) {
      List<Path> all =
          walk.sorted(Comparator.comparing(file -> file.toString().replace('\\', '/'))).toList();
      all.forEach(file -> requirePlain(String.valueOf(file.getFileName()), label));
      Map<Boolean, List<Path>> files =
          all.stream()
              .filter(file -> isVisible(folder.relativize(file)) && !Files.isDirectory(file))
              .collect(Collectors.partitioningBy(PartFolder::isPart));
      return new PartFolder(
          files.getOrDefault(true, List.of()), files.getOrDefault(false, List.of()));
    } catch (IOException e) {
      throw FileErrors.reading(label, e);
    } catch (UncheckedIOException e) {
      throw FileErrors.reading(label, Objects.requireNonNull(e.getCause()));
    }
  }

  /**
   * Refuses a folder that holds a file or a folder of this name, if that marks a table with a log.
   */
  public static void requirePlain(String name, String label) {
    if (name.matches("_delta_log|\\.hoodie|.*\\.metadata\\.json")) {
      throw LapwingException.of(
          "%s is a Delta, Hudi or Iceberg table, whose files also hold deleted rows. Export it as plain GeoParquet.",
          label);
    }
  }

  /**
   * As in Spark, names that start with a dot or an underscore are hidden, unless they are
   * partitions.
   */
  public static boolean isVisible(String name) {
    return !name.matches("\\..*|_[^=]*");
  }

  private static boolean isVisible(Path relative) {
    for (Path name : relative) {
      if (!isVisible(name.toString())) {
        return false;
      }
    }
    return true;
  }

  /** Hive and Athena write parts without an extension. */
  private static boolean isPart(Path file) {
    try {
      return FileNames.extension(file).matches("(geo)?parquet")
          || (Files.isRegularFile(file) && ParquetFile.startsAsParquet(file));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The values that the folders above a part give its rows, as {@code year=2024} does. */
  public static Map<String, @Nullable String> partitions(Path relative) {
    Map<String, @Nullable String> values = new LinkedHashMap<>();
    for (int i = 0; i < relative.getNameCount() - 1; i++) {
      String[] pair = relative.getName(i).toString().split("=", 2);
      if (pair.length == 2 && !pair[0].isEmpty()) {
        values.put(unescaped(pair[0]), pair[1].equals(NULL_PARTITION) ? null : unescaped(pair[1]));
      }
    }
    return values;
  }

  private static String unescaped(String name) {
    return URLDecoder.decode(
        name.replaceAll("%(?!\\p{XDigit}{2})", "%25").replace("+", "%2B"), StandardCharsets.UTF_8);
  }
}
