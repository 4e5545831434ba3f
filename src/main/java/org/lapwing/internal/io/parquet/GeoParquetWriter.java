package org.lapwing.internal.io.parquet;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.io.parquet.file.ParquetFile;
import org.lapwing.internal.io.sibling.LayerFiles;
import org.lapwing.internal.io.sibling.SiblingFormat;
import org.lapwing.internal.io.spi.Rows;
import org.lapwing.internal.io.spi.Schema;
import org.lapwing.internal.io.spi.StoredRow;
import org.lapwing.internal.io.spi.Table;
import org.lapwing.model.LapwingException;
import org.locationtech.jts.geom.Geometry;

/** Writes a layer as one GeoParquet file. */
final class GeoParquetWriter implements SiblingFormat.Writer {
  private final Schema schema;
  private final LayerFiles files;
  private final Path staged;
  private final List<NewField> fields;
  private GeoParquetStream out;

  private GeoParquetWriter(Schema schema, LayerFiles files) throws IOException {
    this.schema = schema;
    this.files = files;
    staged = files.stage();
    fields =
        schema.fields().stream().map(field -> new NewField(field, false, files::warn)).toList();
    out = open();
  }

  static SiblingFormat.Writer start(Schema schema, LayerFiles files) throws IOException {
    return new GeoParquetWriter(schema, files);
  }

  /** The attributes of a file that this class wrote; null for any other file. */
  static @Nullable List<String> columns(Path file, @Nullable String layer) {
    try {
      Part part = new Part(new ParquetFile(file, file.toString()), null, Map.of());
      String written = part.file.metadata(GeoParquetStream.LAYER_KEY);
      return written != null && (layer == null || layer.equals(written))
          ? List.copyOf(part.columns.keySet())
          : null;
    } catch (LapwingException notParquet) {
      return null;
    }
  }

  private GeoParquetStream open() throws IOException {
    return new GeoParquetStream(schema, fields, files.open(staged), files::warn);
  }

  @Override
  public void write(@Nullable Geometry geometry, @Nullable Object[] values) throws IOException {
    for (int i = 0; i < fields.size(); i++) {
      if (!fields.get(i).holds(values[i])) {
        rewriteAsText(fields.get(i));
      }
    }
    out.write(geometry, values);
  }

  /** A column has one type, so a value of another makes it text, in the rows so far too. */
  private void rewriteAsText(NewField field) throws IOException {
    finish();
    Path copy = files.scratch();
    try (OutputStream to = files.open(copy)) {
      Files.copy(staged, to);
    }
    field.becomeText();
    out = open();
    Table earlier = new ParquetTable(copy, files.file().toString(), null);
    int[] all = IntStream.range(0, earlier.schema().fields().size()).toArray();
    try (Rows rows = earlier.scan(null, all)) {
      while (rows.next()) {
        StoredRow row = StoredRow.at(rows, all.length);
        write(row.geometry(), row.values());
      }
    }
  }

  @Override
  public void finish() throws IOException {
    out.finish();
  }
}
