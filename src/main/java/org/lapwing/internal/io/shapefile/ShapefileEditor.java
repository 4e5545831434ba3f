package org.lapwing.internal.io.shapefile;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.io.file.FileErrors;
import org.lapwing.internal.io.file.FileNames;
import org.lapwing.internal.io.file.FileSwap;
import org.lapwing.internal.io.sibling.Sidecars;
import org.lapwing.internal.io.spi.Editor;
import org.lapwing.internal.io.spi.Edits;
import org.lapwing.model.LapwingException;

/**
 * Edits a shapefile by copying its records, byte for byte but for what is set, into files that then
 * replace its own. Only the files that an edit concerns are copied. Other programs' indexes of
 * those files would be stale, and are removed.
 */
final class ShapefileEditor implements Editor {
  static final List<String> SPATIAL_INDEXES = List.of("qix", "sbn", "sbx", "fbn", "fbx");
  static final List<String> ATTRIBUTE_INDEXES =
      List.of("ain", "aih", "atx", "ixs", "mxs", "fix", "ind", "idm");

  private final Path file;
  private final @Nullable Charset encoding;

  /** Takes the encoding of the text, whatever the file says, or null to go by the file. */
  ShapefileEditor(Path file, @Nullable Charset encoding) {
    this.file = file;
    this.encoding = encoding;
  }

  /** A new shapefile is in UTF-8 and has no rows. This recodes it in the given encoding, if any. */
  @Override
  public void layerCreated() throws IOException {
    ComponentFile shp = ComponentFile.of(file, file.toString());
    ComponentFile dbf = shp.sibling("dbf");
    if (encoding != null && dbf != null) {
      try (FileSwap files = new FileSwap(file)) {
        new DbfEncoder(shp, DbfHeader.read(dbf), encoding).recodeNames(files);
        files.commit();
      }
    }
  }

  @Override
  public Map<String, Long> apply(Map<String, Edits> byLayer) {
    Edits edits = byLayer.values().iterator().next();
    try (FileSwap files = new FileSwap(file)) {
      long kept = copy(edits, files);
      Sidecars present = Sidecars.of(file);
      present.ending(edits.changesGeometry() ? SPATIAL_INDEXES : List.of()).forEach(files::remove);
      present.ending(edits.changesFields() ? ATTRIBUTE_INDEXES : List.of()).forEach(files::remove);
      files.commit();
      return Map.of(FileNames.stem(file), kept);
    } catch (IOException e) {
      throw FileErrors.writing(file, e);
    }
  }

  /** Writes the new files, and returns how many of the old records they keep. */
  private long copy(Edits edits, FileSwap files) throws IOException {
    ComponentFile shp = ComponentFile.of(file, file.toString());

    ComponentFile dbf = shp.sibling("dbf");
    try (ComponentReader in = new ComponentReader(shp)) {
      RecordIndex index = RecordIndex.read(shp, in, shp.sibling("shx"));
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
