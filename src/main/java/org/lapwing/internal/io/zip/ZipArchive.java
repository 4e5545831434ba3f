package org.lapwing.internal.io.zip;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.ZipException;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.lapwing.internal.io.file.ExitCleanup;
import org.lapwing.internal.io.file.FileErrors;
import org.lapwing.internal.io.spi.Limits;
import org.lapwing.model.LapwingException;

/**
 * Lists and unpacks a zip. The caller names each unpacked file, so no entry can leave the folder,
 * and no more is written than the entry declares.
 */
final class ZipArchive {
  /** Stored, Deflate, Deflate64 and bzip2. The others need libraries that we do not have. */
  private static final Set<Integer> METHODS = Set.of(0, 8, 9, 12);

  private final Path file;

  ZipArchive(Path file) {
    this.file = file;
  }

  /** The names of the entries, sorted, without the resource forks that macOS adds. */
  List<String> names() {
    try (ZipFile zip = open()) {
      return entries(zip)
          .map(ZipArchive::name)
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
   * @param copies for each entry, its path in that folder
   */
  Path unpack(Map<String, String> copies) {
    try (ZipFile zip = open()) {
      List<ZipArchiveEntry> entries =
          entries(zip).filter(entry -> copies.containsKey(name(entry))).toList();
      double size = entries.stream().mapToDouble(entry -> Math.max(0, entry.getSize())).sum();
      if (size > Limits.MAX_UNPACKED_BYTES) {
        throw LapwingException.of(
            "%s unpacks to more than %d GB, the limit for a zip. Unpack it, and name the layer's file.",
            file, Limits.MAX_UNPACKED_BYTES >> 30);
      }
      Path folder = ExitCleanup.create(() -> Files.createTempDirectory("lapwing-zip"));
      try {
        for (ZipArchiveEntry entry : entries) {
          Path target = folder.resolve(Objects.requireNonNull(copies.get(name(entry))));
          Files.createDirectories(Objects.requireNonNull(target.getParent()));
          copy(zip, entry, target);
        }
        return folder;
      } catch (IOException | RuntimeException e) {
        ExitCleanup.delete(folder);
        throw e;
      }
    } catch (ZipException | EOFException | IllegalArgumentException e) {
      throw damaged(e);
    } catch (IOException e) {
      throw LapwingException.of(
          e,
          "Cannot unpack %s into %s: %s. Unpack it elsewhere, and name the layer's file.",
          file,
          System.getProperty("java.io.tmpdir"),
          FileErrors.reason(e));
    }
  }

  private static void copy(ZipFile zip, ZipArchiveEntry entry, Path target) throws IOException {
    if (Files.exists(target)) {
      throw new ZipException(name(entry) + " is in it twice");
    }
    if (!zip.canReadEntryData(entry) || !METHODS.contains(entry.getMethod())) {
      throw new ZipException(name(entry) + " has a password or an unusual compression");
    }
    CRC32 checksum = new CRC32();
    long left = entry.getSize();
    try (InputStream in = zip.getInputStream(entry);
        OutputStream out = Files.newOutputStream(target)) {
      byte[] buffer = new byte[1 << 16];
      for (int count = read(in, buffer); count > 0; count = read(in, buffer)) {
        left -= count;
        if (left < 0) {
          throw new ZipException(name(entry) + " is larger than it claims");
        }
        checksum.update(buffer, 0, count);
        out.write(buffer, 0, count);
      }
    }
    if (checksum.getValue() != entry.getCrc()) {
      throw new ZipException(name(entry) + " fails its checksum");
    }
    // An old time stamp tells readers that the copy is not being edited, so they can cache its
    // state.
    Files.setLastModifiedTime(target, FileTime.fromMillis(0));
  }

  /**
   * Fills the buffer, and returns 0 at the end. The library reports damaged data as any failure of
   * input or output.
   */
  private static int read(InputStream in, byte[] buffer) throws ZipException {
    try {
      return in.readNBytes(buffer, 0, buffer.length);
    } catch (IOException | RuntimeException e) {
      throw (ZipException) new ZipException(e.getMessage()).initCause(e);
    }
  }

  /** IBM437 is the zip format's own default for names, which Windows still writes. */
  private ZipFile open() throws IOException {
    try {
      return ZipFile.builder().setPath(file).setCharset("IBM437").get();
    } catch (FileSystemException e) {
      throw FileErrors.reading(file.toString(), e);
    } catch (IOException e) {
      throw damaged(e.getCause() instanceof IOException cause ? cause : e);
    }
  }

  private static Stream<ZipArchiveEntry> entries(ZipFile zip) {
    return Collections.list(zip.getEntries()).stream();
  }

  /** macOS and Linux write names in UTF-8, without setting the flag that says so. */
  private static String name(ZipArchiveEntry entry) {
    boolean unix =
        entry.getPlatform() == ZipArchiveEntry.PLATFORM_UNIX
            && entry.getNameSource() == ZipArchiveEntry.NameSource.NAME;
    return unix ? new String(entry.getRawName(), StandardCharsets.UTF_8) : entry.getName();
  }

  private LapwingException damaged(Exception cause) {
    return LapwingException.of(
        cause,
        "%s is damaged, encrypted or no zip (%s). Get a new copy, or unpack it with another program.",
        file,
        cause.getMessage() == null ? "it ends early" : cause.getMessage());
  }
}
