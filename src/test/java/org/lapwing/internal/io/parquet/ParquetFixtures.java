package org.lapwing.internal.io.parquet;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.Util;
import org.lapwing.internal.io.parquet.file.ParquetFile;
import org.lapwing.text.JsonTree;

/** The files that {@code make_parquet_fixtures.py} had pyarrow, GeoPandas and GDAL write. */
public final class ParquetFixtures {
  private static final Path FOLDER = Path.of("src/test/resources/org/lapwing/internal/io/parquet");

  private ParquetFixtures() {}

  static Path fixture(String name) {
    return FOLDER.resolve(name + ".parquet");
  }

  public static JsonTree json(String name) throws IOException {
    return JsonTree.parse(Files.readString(FOLDER.resolve(name + ".json")));
  }

  /** A copy of a file with a changed footer. */
  static Path edited(Path source, Path copy, Consumer<FileMetaData> edit) throws IOException {
    byte[] bytes = Files.readAllBytes(source);
    int length = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).getInt(bytes.length - 8);
    int start = bytes.length - 8 - length;
    FileMetaData footer = Util.readFileMetaData(new ByteArrayInputStream(bytes, start, length));
    edit.accept(footer);
    ByteArrayOutputStream changed = new ByteArrayOutputStream();
    Util.writeFileMetaData(footer, changed);
    return Files.write(copy, withFooter(Arrays.copyOf(bytes, start), changed.toByteArray()));
  }

  static byte[] withFooter(byte[] pages, byte[] footer) {
    return ByteBuffer.allocate(pages.length + footer.length + 8)
        .order(ByteOrder.LITTLE_ENDIAN)
        .put(pages)
        .put(footer)
        .putInt(footer.length)
        .put(pages, 0, 4)
        .array();
  }

  /** A copy of a fixture with changed {@code geo} metadata. */
  static Path withGeo(String name, Path copy, UnaryOperator<String> edit) throws IOException {
    return edited(
        fixture(name),
        copy,
        footer ->
            footer.key_value_metadata.stream()
                .filter(pair -> pair.key.equals("geo"))
                .forEach(pair -> pair.setValue(edit.apply(pair.value))));
  }

  /** Overwrites the pages of a column in a row group, so that a test sees whether they are read. */
  static void spoil(Path file, int group, String column) throws IOException {
    ParquetFile footer = new ParquetFile(file, "");
    ColumnMetaData chunk = footer.chunk(group, footer.root().find(List.of(column)).leaves().get(0));
    int start =
        (int)
            (chunk.dictionary_page_offset > 0
                ? chunk.dictionary_page_offset
                : chunk.data_page_offset);
    byte[] bytes = Files.readAllBytes(file);
    Arrays.fill(bytes, start, start + (int) chunk.total_compressed_size, (byte) -1);
    Files.write(file, bytes);
  }
}
