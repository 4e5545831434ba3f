package org.lapwing.internal.io.spi;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lapwing.internal.crs.Crs;
import org.lapwing.internal.field.Field;
import org.lapwing.internal.field.FieldType;
import org.lapwing.internal.io.Formats;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKTReader;

/** Writes and reads small layers. A row is its geometry, then its values. */
public final class Samples {
  private Samples() {}

  public static Geometry wkt(String text) {
    try {
      return new WKTReader().read(text);
    } catch (ParseException e) {
      throw new IllegalArgumentException(e);
    }
  }

  /** With fields such as {@code "name:TEXT"}. */
  public static Schema schema(GeometryType type, Crs crs, String... fields) {
    return new Schema(
        "main",
        type,
        crs,
        Stream.of(fields)
            .map(field -> field.split(":", -1))
            .map(field -> new Field(field[0], FieldType.valueOf(field[1])))
            .toList());
  }

  public static List<Object> row(String wkt, Object... values) {
    List<Object> row = new ArrayList<>(Arrays.asList(values));
    row.add(0, wkt == null ? null : wkt(wkt));
    return row;
  }

  /** Replaces the file, and returns the warnings. */
  public static List<String> write(Path file, Schema schema, List<List<Object>> rows) {
    List<String> warnings = new ArrayList<>();
    try (Output output =
        Formats.create(new Destination(file, List.of(schema.name()), true, warnings::add))) {
      TableWriter writer = output.create(schema);
      rows.forEach(row -> writer.write((Geometry) row.get(0), row.stream().skip(1).toArray()));
      output.commit();
    }
    return warnings;
  }

  public static Table open(Path file) {
    Dataset dataset = Formats.open(file, null);
    return dataset.open(dataset.featureLayers().get(0));
  }

  public static List<List<Object>> read(Path file) {
    try (Table table = open(file)) {
      return read(table);
    }
  }

  public static List<List<Object>> read(Table table) {
    int[] fields = IntStream.range(0, table.schema().fields().size()).toArray();
    List<List<Object>> all = new ArrayList<>();
    try (Rows rows = table.scan(null, fields)) {
      while (rows.next()) {
        List<Object> row = new ArrayList<>();
        row.add(rows.geometry());
        IntStream.of(fields).forEach(field -> row.add(rows.value(field)));
        all.add(row);
      }
    }
    return all;
  }

  /** The ids that a cursor passes, which this closes. */
  public static List<Long> ids(Rows rows) {
    try (rows) {
      List<Long> ids = new ArrayList<>();
      while (rows.next()) {
        ids.add(rows.id());
      }
      return ids;
    }
  }

  /** The names in a folder, hidden ones too. */
  public static List<String> names(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.map(file -> file.getFileName().toString()).sorted().toList();
    }
  }
}
