package org.lapwing.internal.io.zip;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.io.file.ExitCleanup;
import org.lapwing.internal.io.file.FileNames;
import org.lapwing.internal.io.file.FileStamp;
import org.lapwing.internal.io.geopackage.GeoPackage;
import org.lapwing.internal.io.shapefile.Shapefile;
import org.lapwing.internal.io.spi.Dataset;
import org.lapwing.internal.io.spi.Table;
import org.lapwing.model.LapwingException;
import org.lapwing.model.Message;
import org.lapwing.model.OptionKey;

/**
 * The shapefiles and GeoPackages in a zip, at any depth. A layer goes by its own name, or by its
 * path where two share a name. An open table owns an unpacked copy of its files.
 */
public final class ZipDataset implements Dataset {
  private static final Set<String> SHAPEFILE_PARTS = Set.of("shp", "shx", "dbf", "prj", "cpg");

  private final Path file;
  private final @Nullable Charset encoding;
  private final ZipArchive archive;
  private final List<String> entries;
  private final Map<String, Member> members = new LinkedHashMap<>();

  /** A layer: the entry that holds it, and the names that it may go by. */
  private record Member(String entry, String name, String path, boolean hasGeometry) {}

  private ZipDataset(Path file, @Nullable Charset encoding) {
    this.file = file;
    this.encoding = encoding;
    this.archive = new ZipArchive(file);
    this.entries = archive.names();
  }

  public static Dataset open(Path file, @Nullable Charset encoding) {
    ZipDataset zip = new ZipDataset(file, encoding);
    List<Member> found = zip.entries.stream().flatMap(e -> zip.membersOf(e).stream()).toList();
    if (found.isEmpty()) {
      throw new LapwingException(
          file + " holds no shapefile and no GeoPackage layer. Unpack it to see what it holds.");
    }
    Map<String, Long> uses =
        found.stream().collect(Collectors.groupingBy(Member::name, Collectors.counting()));
    for (Member member : found) {
      boolean unique = uses.getOrDefault(member.name, 0L) == 1;
      zip.members.put(unique ? member.name : member.path, member);
    }
    return zip;
  }

  @Override
  public List<String> featureLayers() {
    return names(true);
  }

  @Override
  public List<String> attributeTables() {
    return names(false);
  }

  @Override
  public Table open(String name) {
    Member member = members.get(name);
    if (member == null) {
      throw new LapwingException(
          Message.of("%s has no layer %s. Choose one with %s.", file, name, OptionKey.LAYER));
    }
    FileStamp stamp = FileStamp.of(file);
    Path folder = archive.unpack(partsOf(member.entry));
    try {
      Dataset unpacked = openUnpacked(folder, member.entry);
      Table table = unpacked.open(isShapefile(member.entry) ? ZipArchive.STEM : member.name);
      return new UnpackedTable(table, name, file, stamp, folder);
    } catch (RuntimeException e) {
      ExitCleanup.delete(folder);
      throw e;
    }
  }

  private List<String> names(boolean withGeometry) {
    return members.entrySet().stream()
        .filter(named -> named.getValue().hasGeometry == withGeometry)
        .map(Map.Entry::getKey)
        .toList();
  }

  private List<Member> membersOf(String entry) {
    List<Member> found = new ArrayList<>();
    if (isShapefile(entry)) {
      String path = FileNames.stem(entry).replace('\\', '/');
      found.add(new Member(entry, path.substring(path.lastIndexOf('/') + 1), path, true));
    } else if (FileNames.extension(entry).equals("gpkg")) {
      Path folder = archive.unpack(partsOf(entry));
      try {
        Dataset unpacked = openUnpacked(folder, entry);
        for (String name : unpacked.featureLayers()) {
          found.add(new Member(entry, name, entry + "/" + name, true));
        }
        for (String name : unpacked.attributeTables()) {
          found.add(new Member(entry, name, entry + "/" + name, false));
        }
      } finally {
        ExitCleanup.delete(folder);
      }
    }
    return found;
  }

  private List<String> partsOf(String entry) {
    if (!isShapefile(entry)) {
      return entries.stream().filter(e -> e.equals(entry) || e.equals(entry + "-wal")).toList();
    }
    return entries.stream()
        .filter(other -> FileNames.stem(other).equalsIgnoreCase(FileNames.stem(entry)))
        .filter(other -> SHAPEFILE_PARTS.contains(FileNames.extension(other)))
        .toList();
  }

  private Dataset openUnpacked(Path folder, String entry) {
    Path copy = folder.resolve(ZipArchive.STEM + "." + FileNames.extension(entry));
    String label = file + "/" + entry;
    return isShapefile(entry)
        ? Shapefile.open(copy, label, encoding)
        : GeoPackage.open(copy, label);
  }

  private static boolean isShapefile(String entry) {
    return FileNames.extension(entry).equals("shp");
  }
}
