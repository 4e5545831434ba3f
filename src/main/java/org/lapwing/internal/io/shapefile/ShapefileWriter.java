package org.lapwing.internal.io.shapefile;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.io.sibling.LayerFiles;
import org.lapwing.internal.io.sibling.SiblingFormat;
import org.lapwing.internal.io.sibling.Sidecars;
import org.lapwing.internal.io.spi.CopiedRow;
import org.lapwing.internal.io.spi.Schema;
import org.lapwing.model.LapwingException;
import org.lapwing.model.OptionKey;
import org.locationtech.jts.geom.Geometry;

/**
 * Writes one shapefile, in UTF-8. Rows that are copied from a shapefile keep their bytes, and so
 * its encoding, which may have been guessed wrongly. Its memory does not grow with the rows.
 */
final class ShapefileWriter implements SiblingFormat.Writer {

  private static final String ENCODING = "UTF-8";

  /** The most that ESRI allows in a .shp or a .dbf. */
  private static final long MAX_BYTES = Integer.MAX_VALUE;

  private final LayerFiles files;
  private final ShpWriter shapes;
  private final DbfWriter cells;

  /** The table whose cells are copied. */
  private @Nullable DbfRecords original;

  ShapefileWriter(Schema schema, LayerFiles files) throws IOException {
    this.files = files;
    files.writePrj(schema);

    shapes = new ShpWriter(schema.geometryType(), files);
    cells = new DbfWriter(schema.fields(), files);
  }

  @Override
  public void write(@Nullable Geometry geometry, @Nullable Object[] values) throws IOException {
    shapes.write(geometry);
    cells.write(values);
    requireRoom();
  }

  @Override
  public void copy(CopiedRow row) throws IOException {
    if (!(row.cursor() instanceof ShapefileTable.Cursor stored)) {
      write(row.geometry(), row.values());
      return;
    }
    DbfRecords attributes = stored.attributes();
    if (original == null && attributes != null) {
      original = attributes;
      cells.encodeAs(
          attributes,
          row.slots().stream().mapToInt(slot -> slot < 0 ? -1 : stored.field(slot)).toArray());
    }
    if (row.changed() != null || !shapes.copy(stored.atRecord())) {
      shapes.write(row.geometry());
    }
    cells.write(row.values(stored::cell));
    requireRoom();
  }

  @Override
  public void finish() throws IOException {
    shapes.finish();
    requireRoom();
    cells.finish();
    String codePage = original == null ? ENCODING : original.text.codePage();
    if (codePage != null) {
      files.open(files.stage("cpg")).write(codePage.getBytes(StandardCharsets.UTF_8));
    }
  }

  static @Nullable List<String> columns(Path file) throws IOException {
    Sidecars sidecars = Sidecars.of(file);
    List<Path> cpg = sidecars.ending(List.of("cpg"));
    List<Path> dbf = sidecars.ending(List.of("dbf"));
    List<String> names = dbf.isEmpty() ? null : DbfWriter.namesIn(dbf.get(0));
    boolean unicode =
        !cpg.isEmpty()
            && Arrays.equals(
                Files.readAllBytes(cpg.get(0)), ENCODING.getBytes(StandardCharsets.UTF_8));
    // A copy of a layer has that layer's encoding.
    return unicode || (names != null && names.contains(CopiedRow.SOURCE_ID)) ? names : null;
  }

  private void requireRoom() {
    if (Math.max(shapes.size(), cells.size()) > MAX_BYTES) {
      throw LapwingException.of(
          "%s would pass 2 GB, the most that a shapefile holds. Write a .gpkg with %s.",
          files.file(), OptionKey.OUTPUT);
    }
  }
}
