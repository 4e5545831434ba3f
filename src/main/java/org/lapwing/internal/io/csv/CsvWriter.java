package org.lapwing.internal.io.csv;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.field.Field;
import org.lapwing.internal.field.FieldType;
import org.lapwing.internal.io.sibling.LayerFiles;
import org.lapwing.internal.io.sibling.SiblingFormat;
import org.lapwing.internal.io.sibling.Sidecars;
import org.lapwing.internal.io.spi.GeometryType;
import org.lapwing.internal.io.spi.Schema;
import org.lapwing.text.csv.CsvCells;
import org.locationtech.jts.geom.Geometry;

/**
 * Writes a layer as UTF-8 CSV, with the geometry in a last column {@code WKT}. GDAL and QGIS find
 * the columns' types in the .csvt beside it, and the CRS in the .prj.
 */
final class CsvWriter implements SiblingFormat.Writer {

  private static final String GEOMETRY = "WKT";

  private final LayerFiles files;
  private final BufferedWriter out;
  private final boolean hasGeometry;
  private final List<FieldType> types = new ArrayList<>();
  private final List<@Nullable Object> row = new ArrayList<>();

  CsvWriter(Schema schema, LayerFiles files) throws IOException {
    this.files = files;
    hasGeometry = schema.geometryType() != GeometryType.NONE;
    files.writePrj(schema);
    out = new BufferedWriter(new OutputStreamWriter(files.open(files.stage()), UTF_8), 1 << 16);
    List<String> names = new ArrayList<>(schema.fields().stream().map(Field::name).toList());
    schema.fields().forEach(field -> types.add(field.type()));
    if (hasGeometry) {
      makeRoomForGeometry(names);
      names.add(GEOMETRY);
    }
    out.append(CsvCells.row(names)).append('\n');
  }

  static @Nullable List<String> columns(Path file) throws IOException {
    List<String> names = new ArrayList<>(List.of(Sidecars.firstLine(file).split(",", -1)));
    names.remove(GEOMETRY);
    return names.isEmpty() || Sidecars.of(file).ending(List.of("csvt")).isEmpty() ? null : names;
  }

  private void makeRoomForGeometry(List<String> names) {
    for (int i = 0; i < names.size(); i++) {
      if (names.get(i).equalsIgnoreCase(GEOMETRY)) {
        String name = names.get(i) + "_";
        while (names.stream().anyMatch(name::equalsIgnoreCase)) {
          name += "_";
        }
        files.warn("the field " + names.set(i, name) + " is written as " + name + ".");
      }
    }
  }

  @Override
  public void write(@Nullable Geometry geometry, @Nullable Object[] values) throws IOException {
    row.clear();
    for (int i = 0; i < values.length; i++) {
      Object value = values[i];
      if (value != null && !types.get(i).holds(value)) {
        types.set(i, FieldType.TEXT);
      }
      if (value instanceof String text && CsvCells.looksLikeFormula(text)) {
        files.warn("text that a spreadsheet would run as a formula has an apostrophe before it.");
      }
      row.add(value);
    }
    if (hasGeometry) {
      row.add(geometry == null ? null : WktWriter.of(geometry));
    }
    out.append(CsvCells.row(row)).append('\n');
  }

  @Override
  public void finish() throws IOException {
    out.flush();
    List<String> names = new ArrayList<>(types.stream().map(CsvWriter::gdalName).toList());
    if (hasGeometry) {
      names.add("String");
    }
    files.open(files.stage("csvt")).write((CsvCells.row(names) + "\n").getBytes(UTF_8));
  }

  private static String gdalName(FieldType type) {
    return switch (type) {
      case BOOLEAN -> "Integer(Boolean)";
      case INTEGER -> "Integer64";
      case REAL -> "Real";
      case DATE -> "Date";
      case TIMESTAMP -> "DateTime";
      case TEXT, BLOB -> "String";
    };
  }
}
