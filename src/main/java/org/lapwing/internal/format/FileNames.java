package org.lapwing.internal.format;

import java.nio.file.Path;
import java.util.Locale;

/** Splits the names of files at their last dot. */
public final class FileNames {
  private FileNames() {}

  /** The name without its folder and its extension. */
  public static String stem(Path file) {
    return stem(String.valueOf(file.getFileName()));
  }

  /** All before the extension. */
  static String stem(String name) {
    int dot = name.lastIndexOf('.');
    return dot < 0 ? name : name.substring(0, dot);
  }

  /** The extension in lower case, without the dot; empty if there is none. */
  public static String extension(Path file) {
    return extension(String.valueOf(file.getFileName()));
  }

  static String extension(String name) {
    int dot = name.lastIndexOf('.');
    return dot < 0 ? "" : name.substring(dot + 1).toLowerCase(Locale.ROOT);
  }
}
