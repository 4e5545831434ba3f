package org.lapwing.internal.format;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.lapwing.model.LapwingException;

/**
 * Lists and unpacks a zip. No path is ever made from an entry's name, so no entry can leave the
 * folder, and no more is written than the entry declares.
 */
final class ZipArchive {
  /** The name, before its extension, of every unpacked file. */
  static final String STEM = "layer";

  private final Path file;

  ZipArchive(Path file) {
    this.file = file;
  }

  /** The names of the entries, sorted, without the resource forks that macOS adds. */
  List<String> names() {
    try (ZipFile zip = open()) {
      return zip.stream()
          .map(ZipEntry::getName)
          .filter(name -> !name.matches("(?s)(.*[/\\\\])?\\._[^/\\\\]*"))
          .distinct()
          .sorted()
          .toList();
    } catch (ZipException | EOFException | IllegalArgumentException e) {
      throw damaged(e);
    } catch (IOException e) {
      throw FileErrors.reading(file.toString(), e);
    }
  }

  /**
   * Unpacks entries into a new temporary folder, for the caller to delete.
   *
   * @param names of entries whose extensions the caller has checked
   */
  Path unpack(List<String> names) {
    try (ZipFile zip = open()) {
      List<? extends ZipEntry> entries =
          zip.stream().filter(entry -> names.contains(entry.getName())).toList();
      double size = entries.stream().mapToDouble(entry -> Math.max(0, entry.getSize())).sum();
      if (size > Limits.MAX_UNPACKED_BYTES) {
        throw new LapwingException(
            "%s unpacks to more than %d GB, the limit for a zip. Unpack it, and name the layer's file."
                .formatted(file, Limits.MAX_UNPACKED_BYTES >> 30));
      }
      Path folder = ExitCleanup.create(() -> Files.createTempDirectory("lapwing-zip"));
      try {
        for (ZipEntry entry : entries) {
          copy(zip, entry, folder.resolve(STEM + "." + FileNames.extension(entry.getName())));
        }
        return folder;
      } catch (IOException | RuntimeException e) {
        ExitCleanup.delete(folder);
        throw e;
      }
    } catch (ZipException | EOFException | IllegalArgumentException e) {
      throw damaged(e);
    } catch (IOException e) {
      throw new LapwingException(
          "Cannot unpack %s into %s: %s. Unpack it elsewhere, and name the layer's file."
              .formatted(file, System.getProperty("java.io.tmpdir"), FileErrors.reason(e)),
          e);
    }
  }

  private static void copy(ZipFile zip, ZipEntry entry, Path target) throws IOException {
    if (Files.exists(target)) {
      throw new ZipException(entry.getName() + " is in it twice");
    }
    CRC32 checksum = new CRC32();
    long left = entry.getSize();
    try (InputStream in = zip.getInputStream(entry);
        OutputStream out = Files.newOutputStream(target)) {
      byte[] buffer = new byte[1 << 16];
      for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
        left -= count;
        if (left < 0) {
          throw new ZipException(entry.getName() + " is larger than it claims");
        }
        checksum.update(buffer, 0, count);
        out.write(buffer, 0, count);
      }
    }
    if (checksum.getValue() != entry.getCrc()) {
      throw new ZipException(entry.getName() + " fails its checksum");
    }
  }

  private ZipFile open() throws IOException {
    try {
      return new ZipFile(file.toFile());
    } catch (ZipException notUtf8) {
      // The zip format's own default for names, which Windows still writes.
      return new ZipFile(file.toFile(), Charset.forName("IBM437"));
    }
  }

  private LapwingException damaged(Exception cause) {
    return new LapwingException(
        "%s is damaged, encrypted or no zip (%s). Get a new copy, or unpack it with another program."
            .formatted(file, cause.getMessage() == null ? "it ends early" : cause.getMessage()),
        cause);
  }
}
