package org.lapwing.testing;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.lapwing.internal.crs.Crs;
import org.lapwing.internal.field.Field;
import org.lapwing.internal.field.FieldType;
import org.lapwing.internal.io.Formats;
import org.lapwing.internal.io.spi.Destination;
import org.lapwing.internal.io.spi.GeometryType;
import org.lapwing.internal.io.spi.Output;
import org.lapwing.internal.io.spi.Rows;
import org.lapwing.internal.io.spi.Schema;
import org.lapwing.internal.io.spi.Table;
import org.lapwing.internal.io.spi.TableWriter;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKTReader;

/**
 * A layer that a test spells out, and writes to a file. A field has the type of its first value.
 */
public final class SmallLayer {
  private final Crs crs;
  private final List<String> names;
  private final List<Geometry> geometries = new ArrayList<>();
  private final List<Object[]> rows = new ArrayList<>();

  /** The CRS is a code, or null for none. */
  public SmallLayer(String crs, String... fields) {
    this.crs = crs == null ? Crs.NONE : Crs.parse(crs);
    names = List.of(fields);
  }

  /** In EPSG:25832. */
  public static SmallLayer metric(String... fields) {
    return new SmallLayer("EPSG:25832", fields);
  }

  /** A rectangle, placed so that 0,0 is 500000,5500000. */
  public static String box(double left, double bottom, double right, double top) {
    double x0 = 500_000 + left;
    double y0 = 5_500_000 + bottom;
    double x1 = 500_000 + right;
    double y1 = 5_500_000 + top;
    return "POLYGON ((%s %s, %s %s, %s %s, %s %s, %s %s))"
        .formatted(x0, y0, x1, y0, x1, y1, x0, y1, x0, y0);
  }

  /** Adds a feature, whose geometry is WKT, a JTS geometry or null. */
  public SmallLayer add(Object geometry, Object... values) {
    try {
      geometries.add(
          geometry instanceof String wkt ? new WKTReader().read(wkt) : (Geometry) geometry);
    } catch (ParseException e) {
      throw new IllegalArgumentException(e);
    }
    rows.add(
        Arrays.stream(values).map(v -> v instanceof Integer i ? (Object) (long) i : v).toArray());
    return this;
  }

  /** Writes, or replaces, the layer {@code layer}. */
  public Path writeTo(Path file) {
    return writeTo(file, "layer");
  }

  public Path writeTo(Path file, String name) {
    List<Field> fields = IntStream.range(0, names.size()).mapToObj(this::field).toList();
    GeometryType type =
        file.toString().endsWith(".shp") ? GeometryType.MULTIPOLYGON : GeometryType.GEOMETRY;
    try (Output output = Formats.create(new Destination(file, List.of(name), true, text -> {}))) {
      TableWriter writer = output.create(new Schema(name, type, crs, fields));
      for (int row = 0; row < rows.size(); row++) {
        writer.write(geometries.get(row), rows.get(row));
      }
      output.commit();
    }
    return file;
  }

  /** The rows of a written layer, each with its {@code geometry}. */
  public static List<Map<String, Object>> read(Path file, String layer) {
    List<Map<String, Object>> read = new ArrayList<>();
    try (Table table = Formats.open(file, null).open(layer)) {
      List<Field> fields = table.schema().fields();
      try (Rows cursor = table.scan(null, IntStream.range(0, fields.size()).toArray())) {
        while (cursor.next()) {
          Map<String, Object> row = new LinkedHashMap<>();
          for (int field = 0; field < fields.size(); field++) {
            row.put(fields.get(field).name(), cursor.value(field));
          }
          row.put("geometry", cursor.geometry());
          read.add(row);
        }
      }
    }
    return read;
  }

  private Field field(int position) {
    FieldType type =
        rows.stream()
            .flatMap(
                row ->
                    Arrays.stream(FieldType.values())
                        .filter(t -> t.valueClass().isInstance(row[position])))
            .findFirst()
            .orElse(FieldType.TEXT);
    return new Field(names.get(position), type);
  }
}
