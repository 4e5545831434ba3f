package org.lapwing.internal.io.shapefile;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.io.file.FileErrors;
import org.lapwing.internal.io.file.FileNames;
import org.lapwing.internal.io.file.FileStamp;
import org.lapwing.model.LapwingException;
import org.lapwing.text.CodePages;

/** One of a shapefile's files, as it was when the layer was opened. */
record ComponentFile(Path path, String label, FileStamp stamp) {
  private static final int MAX_TEXT_BYTES = 1 << 20;

  static ComponentFile of(Path path, String label) {
    try {
      BasicFileAttributes file = Files.readAttributes(path, BasicFileAttributes.class);
      return new ComponentFile(
          path, label, new FileStamp(file.fileKey(), file.size(), file.lastModifiedTime()));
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
            .orElseGet(() -> inAnotherCase(stem + "." + extension));
    if (found == null) {
      return null;
    }
    String name = found.toString();
    int dot = label.lastIndexOf('.');
    return of(
        found, (dot < 0 ? label : label.substring(0, dot)) + name.substring(name.length() - 4));
  }

  private @Nullable Path inAnotherCase(String name) {
    try (Stream<Path> files = Files.list(path.toAbsolutePath().resolveSibling(""))) {
      List<Path> alike =
          files
              .filter(file -> FileNames.stem(file).equalsIgnoreCase(FileNames.stem(path)))
              .filter(Files::isRegularFile)
              .toList();
      // Beside both roads.shp and Roads.shp, Roads.dbf is the other layer's.
      if (alike.stream().filter(file -> FileNames.extension(file).equals("shp")).count() > 1) {
        return null;
      }
      return alike.stream()
          .filter(file -> String.valueOf(file.getFileName()).equalsIgnoreCase(name))
          .findFirst()
          .orElse(null);
    } catch (IOException unlistable) {
      return null;
    }
  }

  /** The content of a .prj or a .cpg, without a byte-order mark and surrounding space. */
  String text() {
    if (size() > MAX_TEXT_BYTES) {
      throw damaged("it is far too long for a file of its kind");
    }
    try {
      byte[] bytes = Files.readAllBytes(path);
      boolean utf16 = bytes.length > 1 && (bytes[0] & 0xfe) == 0xfe && (bytes[1] & 0xfe) == 0xfe;
      String text = new String(bytes, utf16 ? StandardCharsets.UTF_16 : StandardCharsets.UTF_8);
      if (text.indexOf('\uFFFD') >= 0) {
        text = new String(bytes, CodePages.WINDOWS_1252);
      }
      return text.replace("\uFEFF", "").trim();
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
