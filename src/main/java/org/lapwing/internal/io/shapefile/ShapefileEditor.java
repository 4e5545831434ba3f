package org.lapwing.internal.io.shapefile;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.io.file.EditedFiles;
import org.lapwing.internal.io.file.FileErrors;
import org.lapwing.internal.io.file.FileNames;
import org.lapwing.internal.io.sibling.Sidecars;
import org.lapwing.internal.io.spi.Editor;
import org.lapwing.internal.io.spi.Edits;
import org.lapwing.model.LapwingException;

/**
 * Edits a shapefile by copying its records, byte for byte but for what is set, into files that then
 * replace its own. Only the files that an edit concerns are copied. Other programs' indexes of
 * those files would be stale, and are removed.
 */
public final class ShapefileEditor implements Editor {
  private static final List<String> SPATIAL_INDEXES = List.of("qix", "sbn", "sbx", "fbn", "fbx");

  private final Path file;
  private final @Nullable Charset encoding;

  /** Takes the encoding of the text, whatever the file says, or null to go by the file. */
  public ShapefileEditor(Path file, @Nullable Charset encoding) {
    this.file = file;
    this.encoding = encoding;
  }

  /** The names that fields of these names get in a new shapefile. */
  public static List<String> storedNames(List<String> names) {
    return DbfNames.fit(names);
  }

  /**
   * Moves a shapefile that was just created, in UTF-8 and with no rows, to the given encoding, and
   * returns that.
   */
  public Charset adoptEncoding() {
    ComponentFile shp = ComponentFile.of(file, file.toString());
    ComponentFile dbf = shp.sibling("dbf");
    if (encoding == null || dbf == null) {
      return StandardCharsets.UTF_8;
    }
    try (EditedFiles files = new EditedFiles(file)) {
      new DbfEncoder(shp, DbfHeader.read(dbf), encoding).recodeNames(files);
      files.commit();
      return encoding;
    } catch (IOException e) {
      throw FileErrors.writing(file, e);
    }
  }

  @Override
  public Map<String, Long> apply(Map<String, Edits> byLayer) {
    Edits edits = byLayer.values().iterator().next();
    try (EditedFiles files = new EditedFiles(file)) {
      long kept = copy(edits, files);
      List<String> stale =
          Sidecars.INDEXES.stream()
              .filter(
                  ending ->
                      SPATIAL_INDEXES.contains(ending)
                          ? edits.changesGeometry()
                          : edits.changesFields())
              .toList();
      Sidecars.of(file).ending(stale).forEach(files::remove);
      files.commit();
      return Map.of(FileNames.stem(file), kept);
    } catch (IOException e) {
      throw FileErrors.writing(file, e);
    }
  }

  /** Writes the new files, and returns how many of the old records they keep. */
  private long copy(Edits edits, EditedFiles files) throws IOException {
    ComponentFile shp = ComponentFile.of(file, file.toString());
    ComponentFile shx = shp.sibling("shx");
    ComponentFile dbf = shp.sibling("dbf");
    try (ComponentReader in = new ComponentReader(shp)) {
      RecordIndex index = shx == null ? RecordIndex.walk(shp, in) : RecordIndex.read(shp, in, shx);
      if (edits.changesGeometry()) {
        new ShpEditor(shp, in, index, edits).write(files, sidecar(shp, "shx"));
      }
      if (dbf != null && edits.changesFields()) {
        DbfHeader header = DbfHeader.read(dbf);
        if (header.count() != index.size()) {
          throw dbf.damaged("it has not as many records as the .shp");
        }
        new DbfEditor(header, new DbfEncoder(shp, header, encoding), edits).write(files);
      }
      return (long) index.size() - edits.removed().size();
    }
  }

  /** The file with this extension, or where it would be. */
  static Path sidecar(ComponentFile shp, String extension) {
    ComponentFile present = shp.sibling(extension);
    return present != null
        ? present.path()
        : shp.path().resolveSibling(FileNames.stem(shp.path()) + "." + extension);
  }

  static void requireRoom(ComponentFile part, long size) {
    if (size > Integer.MAX_VALUE) {
      throw new LapwingException(
          part.label() + " would pass 2 GB, the most that a shapefile holds. Use a GeoPackage.");
    }
  }
}
