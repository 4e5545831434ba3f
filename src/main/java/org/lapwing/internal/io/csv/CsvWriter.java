package org.lapwing.internal.io.csv;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.field.DeclaredType;
import org.lapwing.internal.field.Field;
import org.lapwing.internal.field.FieldType;
import org.lapwing.internal.io.sibling.LayerFiles;
import org.lapwing.internal.io.sibling.SiblingFormat;
import org.lapwing.internal.io.sibling.Sidecars;
import org.lapwing.internal.io.spi.GeometryType;
import org.lapwing.internal.io.spi.Schema;
import org.lapwing.internal.io.wkb.Wkb;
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
  private final List<Field> fields;

  /** For each field of text with a declared width, that width or the bytes of a longer value. */
  private final int[] widths;

  private final List<@Nullable Object> row = new ArrayList<>();

  CsvWriter(Schema schema, LayerFiles files) throws IOException {
    this.files = files;
    hasGeometry = schema.geometryType() != GeometryType.NONE;
    files.writePrj(schema);
    out = new BufferedWriter(new OutputStreamWriter(files.open(files.stage()), UTF_8), 1 << 16);
    List<String> names = new ArrayList<>(schema.fields().stream().map(Field::name).toList());
    fields = new ArrayList<>(schema.fields());
    widths =
        fields.stream()
            .mapToInt(
                field ->
                    field.type() == FieldType.TEXT && field.declared() != null
                        ? field.declared().width()
                        : 0)
            .toArray();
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
    writeRow(geometry == null ? null : WktWriter.of(geometry), values);
  }

  @Override
  public void writeCurves(byte[] curves, Geometry segments, @Nullable Object[] values)
      throws IOException {
    try {
      writeRow(WktWriter.of(curves, segments), values);
    } catch (Wkb.Malformed e) {
      throw new IOException("a geometry " + e.getMessage(), e);
    }
  }

  private void writeRow(@Nullable String wkt, @Nullable Object[] values) throws IOException {
    row.clear();
    for (int i = 0; i < values.length; i++) {
      Object value = values[i];
      if (value != null && !fields.get(i).type().holds(value)) {
        fields.set(i, new Field(fields.get(i).name(), FieldType.TEXT));
      }
      if (value instanceof String text && CsvCells.looksLikeFormula(text)) {
        files.warn("text that a spreadsheet would run as a formula has an apostrophe before it.");
      }
      if (widths[i] > 0 && value instanceof String text) {
        int apostrophe = CsvCells.looksLikeFormula(text) ? 1 : 0;
        widths[i] = Math.max(widths[i], text.getBytes(UTF_8).length + apostrophe);
      }
      row.add(value);
    }
    if (hasGeometry) {
      row.add(wkt);
    }
    out.append(CsvCells.row(row)).append('\n');
  }

  @Override
  public void finish() throws IOException {
    out.flush();
    List<String> names = new ArrayList<>();
    for (int i = 0; i < widths.length; i++) {
      names.add(gdalName(fields.get(i)) + (widths[i] > 0 ? "(" + widths[i] + ")" : ""));
    }
    if (hasGeometry) {
      names.add("String");
    }
    files.open(files.stage("csvt")).write((CsvCells.row(names) + "\n").getBytes(UTF_8));
  }

  private static String gdalName(Field field) {
    DeclaredType declared = field.declared();
    int bits = declared == null ? 64 : declared.bitsOf(field.type());

    return switch (field.type()) {
      case BOOLEAN -> "Integer(Boolean)";
      case INTEGER -> bits <= 16 ? "Integer(Int16)" : bits == 32 ? "Integer" : "Integer64";
      case REAL -> bits == 32 ? "Real(Float32)" : "Real";
      case DATE -> "Date";
      case TIMESTAMP -> "DateTime";
      case TEXT, BLOB -> "String";
    };
  }
}
