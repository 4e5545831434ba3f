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
import org.lapwing.internal.io.spi.Schema;
import org.lapwing.model.LapwingException;
import org.lapwing.model.OptionKey;
import org.locationtech.jts.geom.Geometry;

/** Writes one shapefile, in UTF-8. Its memory does not grow with the rows. */
final class ShapefileWriter implements SiblingFormat.Writer {

  private static final byte[] ENCODING = "UTF-8".getBytes(StandardCharsets.US_ASCII);

  /** The most that ESRI allows in a .shp or a .dbf. */
  private static final long MAX_BYTES = Integer.MAX_VALUE;

  private final LayerFiles files;
  private final ShpWriter shapes;
  private final DbfWriter cells;

  ShapefileWriter(Schema schema, LayerFiles files) throws IOException {
    this.files = files;
    files.writePrj(schema);
    files.open(files.stage("cpg")).write(ENCODING);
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
  public void finish() throws IOException {
    shapes.finish();
    requireRoom();
    cells.finish();
  }

  static @Nullable List<String> columns(Path file) throws IOException {
    Sidecars sidecars = Sidecars.of(file);
    List<Path> cpg = sidecars.ending(List.of("cpg"));
    List<Path> dbf = sidecars.ending(List.of("dbf"));
    return cpg.isEmpty()
            || dbf.isEmpty()
            || !Arrays.equals(Files.readAllBytes(cpg.get(0)), ENCODING)
        ? null
        : DbfWriter.namesIn(dbf.get(0));
  }

  private void requireRoom() {
    if (Math.max(shapes.size(), cells.size()) > MAX_BYTES) {
      throw LapwingException.of(
          "%s would pass 2 GB, the most that a shapefile holds. Write a .gpkg with %s.",
          files.file(), OptionKey.OUTPUT);
    }
  }
}
