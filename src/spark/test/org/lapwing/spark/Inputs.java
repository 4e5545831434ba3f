package org.lapwing.spark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.crs.Crs;
import org.lapwing.internal.field.Field;
import org.lapwing.internal.field.FieldType;
import org.lapwing.internal.io.parquet.GeoParquetStream;
import org.lapwing.internal.io.spi.GeometryType;
import org.lapwing.internal.io.spi.Rows;
import org.lapwing.internal.io.spi.Schema;
import org.lapwing.internal.io.spi.StoredRow;
import org.lapwing.internal.load.Source;
import org.lapwing.model.LayerOptions;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKTReader;

/**
 * Writes the tests' layers as folders of GeoParquet parts. Each gains the field {@code n}, which
 * falls from row to row.
 */
final class Inputs {
  private static final int PARTS = 3;

  private Inputs() {}

  /** Copies a layer of any format. */
  static void copy(Path file, @Nullable String layer, Path folder) throws IOException {
    LayerOptions options =
        layer == null ? LayerOptions.defaults() : LayerOptions.defaults().withName(layer);
    List<StoredRow> all = new ArrayList<>();
    try (Source source = Source.open(file, options);
        Rows rows =
            source.table().scan(null, IntStream.range(0, source.fields().size()).toArray())) {
      while (rows.next()) {
        all.add(StoredRow.at(rows, source.fields().size()));
      }
      write(folder, source.crs(), source.fields(), all);
    }
  }

  /** Writes rows that are each some WKT, and then a text for each field, with bars between them. */
  static void write(Path folder, String crs, List<String> fields, Stream<String> rows)
      throws IOException {
    write(
        folder,
        Crs.parse(crs),
        fields.stream().map(name -> new Field(name, FieldType.TEXT)).toList(),
        rows.map(Inputs::row).toList());
  }

  private static StoredRow row(String text) {
    String[] cells = text.split("\\|", -1);
    try {
      return new StoredRow(
          0,
          cells[0].isEmpty() ? null : new WKTReader().read(cells[0]),
          Stream.of(cells).skip(1).map(cell -> cell.isEmpty() ? null : cell).toArray(),
          null);
    } catch (ParseException e) {
      throw new AssertionError(text, e);
    }
  }

  /** The later parts are the larger, so that Spark reads them first. */
  private static void write(Path folder, Crs crs, List<Field> own, List<StoredRow> rows)
      throws IOException {
    List<Field> fields = new ArrayList<>(own);
    fields.add(new Field("n", FieldType.INTEGER));
    Schema schema = new Schema("layer", GeometryType.GEOMETRY, crs, fields);
    Files.createDirectories(folder);
    for (int part = 1, row = 0; part <= PARTS; part++) {
      GeoParquetStream out =
          GeoParquetStream.part(
              schema,
              Set.of(),
              Files.newOutputStream(folder.resolve("part " + part + "%[x].parquet")));
      for (; row < rows.size() * part * part / (PARTS * PARTS); row++) {
        Object[] values = Arrays.copyOf(rows.get(row).values(), fields.size());
        values[own.size()] = (long) rows.size() - row;
        out.write(rows.get(row).geometry(), values);
      }
      out.finish();
    }
  }

  static String box(double x, double y, double width, double height) {
    return "POLYGON((%1$s %2$s,%3$s %2$s,%3$s %4$s,%1$s %4$s,%1$s %2$s))"
        .formatted(x, y, x + width, y + height);
  }

  /**
   * Boxes on a coarse lattice, so that many edges coincide with each other and with those of tiles.
   */
  static Stream<String> lattice(int count, double x, double y, double step) {
    Random random = new Random(count);
    int side = (int) (2 * Math.sqrt(count));
    return Stream.generate(
            () ->
                box(
                    x + step * random.nextInt(side),
                    y + step * random.nextInt(side),
                    step * (1 + random.nextInt(3)),
                    step * (1 + random.nextInt(3))))
        .limit(count);
  }
}
