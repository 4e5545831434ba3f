package org.lapwing.internal.io.zip;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.io.Formats;
import org.lapwing.internal.io.TemporaryCopy;
import org.lapwing.internal.io.file.ExitCleanup;
import org.lapwing.internal.io.file.FileNames;
import org.lapwing.internal.io.file.FileStamp;
import org.lapwing.internal.io.spi.Dataset;
import org.lapwing.internal.io.spi.Format;
import org.lapwing.internal.io.spi.Format.Capability;
import org.lapwing.internal.io.spi.Table;
import org.lapwing.model.LapwingException;

/**
 * The layers in a zip, at any depth. A layer goes by its own name, or by its path where two share a
 * name. An open table owns an unpacked copy of its files.
 */
final class ZipLayers {
  /** The name, before its extension, of every unpacked file. */
  private static final String STEM = "layer";

  private static final int UNREAD = 4;

  /** A file of a File Geodatabase, which is a folder. */
  private static final Pattern IN_FOLDER =
      Pattern.compile("(?is)(.*\\.gdb)[/\\\\](\\w+(?:\\.\\w+)*)");

  private final Path file;
  private final @Nullable Charset encoding;
  private final List<String> geometryFields;
  private final ZipArchive archive;
  private final List<String> entries;

  /** A layer: the entry that holds it, and the names that it may go by. */
  private record Member(
      Format format, String entry, String name, String path, boolean hasGeometry) {}

  ZipLayers(Path file, @Nullable Charset encoding, List<String> geometryFields) {
    this.file = file;
    this.geometryFields = geometryFields;
    this.encoding = encoding;
    archive = new ZipArchive(file);
    entries = archive.names();
  }

  Dataset list() {
    List<String> holders =
        entries.stream()
            .map(ZipLayers::holder)
            .distinct()
            .filter(entry -> rank(entry) < UNREAD)
            .toList();
    int best = holders.stream().mapToInt(ZipLayers::rank).min().orElse(UNREAD);
    List<Member> found =
        holders.stream()
            .filter(entry -> rank(entry) == best)
            .flatMap(entry -> membersOf(entry).stream())
            .toList();
    if (found.isEmpty()) {
      throw new LapwingException(
          file + " holds no layer that Lapwing reads. Unpack it to see what it holds.");
    }
    Map<String, Long> uses =
        found.stream().collect(Collectors.groupingBy(Member::name, Collectors.counting()));
    Map<String, Member> members = new LinkedHashMap<>();
    for (Member member : found) {
      members.put(uses.getOrDefault(member.name, 0L) == 1 ? member.name : member.path, member);
    }
    List<String> features = new ArrayList<>();
    List<String> attributes = new ArrayList<>();
    members.forEach((name, member) -> (member.hasGeometry ? features : attributes).add(name));
    return new Dataset(
        file.toString(),
        features,
        attributes,
        name -> open(name, Objects.requireNonNull(members.get(name))));
  }

  private Table open(String name, Member member) {
    FileStamp stamp = FileStamp.of(file);
    Path folder = unpack(member.format, member.entry);
    try {
      String inner = member.format.can(Capability.NAMED_LAYERS) ? member.name : STEM;
      Table table = openUnpacked(member.format, folder, member.entry).open(inner);
      return new TemporaryCopy(
          table,
          name,
          new TemporaryCopy.Original(table.label(), List.of(file), List.of(stamp), true, List.of()),
          folder);
    } catch (RuntimeException e) {
      ExitCleanup.delete(folder);
      throw e;
    }
  }

  /** The entry, or the folder of a dataset that it is a part of. */
  private static String holder(String entry) {
    Matcher part = IN_FOLDER.matcher(entry);
    return part.matches() ? part.group(1) : entry;
  }

  /**
   * Only the entries of the lowest rank are layers. A download often has a preview in KML, a list
   * of codes or its metadata beside the data.
   */
  private static int rank(String entry) {
    Format format = Formats.of(entry);
    String extension = FileNames.extension(entry);
    if (format == null || format instanceof ZipFormat || !format.can(Capability.READ)) {
      return UNREAD;
    } else if (Formats.isGeneric(extension)) {
      return 3;
    } else if (format.can(Capability.PLAIN_LISTS)) {
      return 2;
    }
    return format.can(Capability.CONVERTED) && !extension.equals("gdb") ? 1 : 0;
  }

  /** Only an entry that names its own layers has to be unpacked to list them. */
  private List<Member> membersOf(String entry) {
    Format format = Objects.requireNonNull(Formats.of(entry));
    if (!format.can(Capability.NAMED_LAYERS)) {
      String path = FileNames.stem(entry).replace('\\', '/');
      return List.of(
          new Member(format, entry, path.substring(path.lastIndexOf('/') + 1), path, true));
    }
    Path folder = unpack(format, entry);
    try {
      Dataset inner = openUnpacked(format, folder, entry);
      return inner.names().stream()
          .map(
              name ->
                  new Member(
                      format,
                      entry,
                      name,
                      entry + "/" + name,
                      inner.featureLayers().contains(name)))
          .toList();
    } finally {
      ExitCleanup.delete(folder);
    }
  }

  private Path unpack(Format format, String entry) {
    Map<String, String> copies = new HashMap<>();
    for (String other : entries) {
      Matcher part = IN_FOLDER.matcher(other);
      if (part.matches() && part.group(1).equals(entry)) {
        copies.put(other, copyOf(entry) + "/" + part.group(2));
      } else if (FileNames.stem(other).equalsIgnoreCase(FileNames.stem(entry))
          && (format.equals(Formats.of(other))
              || format.sidecars().contains(FileNames.extension(other)))) {
        copies.put(other, copyOf(other));
      }
    }
    return archive.unpack(copies);
  }

  private static String copyOf(String entry) {
    return STEM + "." + FileNames.extension(entry);
  }

  private Dataset openUnpacked(Format format, Path folder, String entry) {
    Path copy = folder.resolve(copyOf(entry));
    return Formats.open(format, copy, file + "/" + entry, encoding, geometryFields);
  }
}
