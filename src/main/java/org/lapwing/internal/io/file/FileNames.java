package org.lapwing.internal.io.file;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Splits the names of files at their last dot, and finds files by name. */
public final class FileNames {
  private FileNames() {}

  /** The name without its folder and its extension. */
  public static String stem(Path file) {
    return stem(String.valueOf(file.getFileName()));
  }

  /** What is in a file's folder under a name that passes the test, in order. */
  public static List<Path> beside(Path file, Predicate<String> test) {
    String[] names = file.toAbsolutePath().resolveSibling("").toFile().list();
    return Stream.of(names == null ? new String[0] : names)
        .filter(test)
        .sorted()
        .map(file::resolveSibling)
        .toList();
  }

  /** All before the extension. */
  public static String stem(String name) {
    int dot = name.lastIndexOf('.');
    return dot < 0 ? name : name.substring(0, dot);
  }

  /** The extension in lower case, without the dot; empty if there is none. */
  public static String extension(Path file) {
    return extension(String.valueOf(file.getFileName()));
  }

  public static String extension(String name) {
    int dot = name.lastIndexOf('.');
    return dot < 0 ? "" : name.substring(dot + 1).toLowerCase(Locale.ROOT);
  }
}
