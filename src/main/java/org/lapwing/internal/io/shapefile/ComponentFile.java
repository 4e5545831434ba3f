package org.lapwing.internal.io.shapefile;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.io.file.FileErrors;
import org.lapwing.internal.io.file.FileNames;
import org.lapwing.internal.io.file.FileStamp;
import org.lapwing.model.LapwingException;
import org.lapwing.text.csv.TextFile;

/** One of a shapefile's files, as it was when the layer was opened. */
record ComponentFile(Path path, String label, FileStamp stamp) {
  private static final int MAX_TEXT_BYTES = 1 << 20;

  static ComponentFile of(Path path, String label) {
    try {
      return new ComponentFile(path, label, FileStamp.read(path));
    } catch (IOException e) {
      throw FileErrors.reading(label, e);
    }
  }

  long size() {
    return stamp.size();
  }

  /** The file of the same name with this extension, in any letter case; null if there is none. */
  @Nullable ComponentFile sibling(String extension) {
    String stem = FileNames.stem(path);
    Path found =
        Stream.of(extension, extension.toUpperCase(Locale.ROOT))
            .map(spelling -> path.resolveSibling(stem + "." + spelling))
            .filter(Files::isRegularFile)
            .findFirst()
            .orElseGet(() -> inAnotherCase(extension));
    if (found == null) {
      return null;
    }
    String name = found.toString();
    int dot = label.lastIndexOf('.');
    return of(
        found, (dot < 0 ? label : label.substring(0, dot)) + name.substring(name.length() - 4));
  }

  private @Nullable Path inAnotherCase(String extension) {
    String stem = FileNames.stem(path);
    List<Path> alike = FileNames.beside(path, name -> FileNames.stem(name).equalsIgnoreCase(stem));
    Map<String, List<Path>> byExtension =
        alike.stream()
            .filter(Files::isRegularFile)
            .collect(Collectors.groupingBy(FileNames::extension));
    // Beside both roads.shp and Roads.shp, Roads.dbf belongs to the other layer.
    boolean twins = byExtension.getOrDefault("shp", List.of()).size() > 1;
    List<Path> found = byExtension.get(extension);
    return twins || found == null ? null : found.get(0);
  }

  /** The content of a .prj or a .cpg, without the space round it. */
  String text() {
    if (size() > MAX_TEXT_BYTES) {
      throw damaged("it is far too long for a file of its kind");
    }
    try {
      return TextFile.decode(Files.readAllBytes(path)).trim();
    } catch (IOException e) {
      throw FileErrors.reading(label, e);
    }
  }

  /** Whether the file is no longer the one whose header and offsets were read. */
  boolean hasChanged() {
    return !FileStamp.of(path).equals(stamp);
  }

  void requireUnchanged() {
    if (hasChanged()) {
      throw changed();
    }
  }

  LapwingException changed() {
    return new LapwingException(label + " has changed since it was opened. Open it again.");
  }

  LapwingException damaged(String cause) {
    return new LapwingException(label + " is damaged: " + cause + ". Get a new copy.");
  }

  /** Records are numbered from 0, as feature ids are. */
  LapwingException damaged(int record, String cause) {
    return new LapwingException(
        label + " is damaged at record " + record + ": " + cause + ". Get a new copy.");
  }
}
