package org.lapwing.internal.io.parquet;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.parquet.format.FieldRepetitionType;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.Type;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.field.Field;
import org.lapwing.internal.io.parquet.file.ParquetOutput;
import org.lapwing.internal.io.parquet.geo.GeoColumn;
import org.lapwing.internal.io.spi.GeometryType;
import org.lapwing.internal.io.spi.Schema;
import org.lapwing.internal.io.wkb.GeometryEncoder;
import org.lapwing.internal.io.wkb.Wkb;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateFilter;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;

/** Writes rows to a stream as GeoParquet 1.1: well-known binary, with a box for each row. */
public final class GeoParquetStream {
  /** The key in the footer under which a result has its layer's name. */
  public static final String LAYER_KEY = "lapwing:layer";

  private final Schema schema;
  private final Consumer<String> warnings;
  private final boolean spatial;
  private final String geometryName;
  private final String boxName;
  private final List<NewField> fields;
  private final GeometryEncoder encoder = new GeometryEncoder(0);
  private final Wkb wkb = new Wkb();
  private final Set<String> types = new TreeSet<>();
  private final ParquetOutput out;

  /**
   * Without these, one part that has no geometry would make the type of its whole layer unknown.
   */
  private List<String> typesIfNone = List.of();

  GeoParquetStream(Schema schema, List<NewField> fields, OutputStream to, Consumer<String> warnings)
      throws IOException {
    this.schema = schema;
    this.fields = fields;
    this.warnings = warnings;
    spatial = schema.geometryType() != GeometryType.NONE;
    geometryName = schema.unusedName("geometry");
    boxName = schema.unusedName("bbox");
    out = new ParquetOutput(to, elements());
  }

  /**
   * Starts one of several parts, whose types must agree whatever their rows hold.
   *
   * @param zoned the fields whose times have a zone
   */
  public static GeoParquetStream part(Schema schema, Set<String> zoned, OutputStream to)
      throws IOException {
    List<NewField> fields = new ArrayList<>();
    for (Field field : schema.fields()) {
      fields.add(new NewField(field, zoned.contains(field.name()), warning -> {}));
    }
    GeoParquetStream part = new GeoParquetStream(schema, fields, to, warning -> {});
    part.typesIfNone =
        Stream.of(
                Geometry.TYPENAME_POINT,
                Geometry.TYPENAME_MULTIPOINT,
                Geometry.TYPENAME_MULTILINESTRING,
                Geometry.TYPENAME_MULTIPOLYGON)
            .filter(schema.geometryType().name()::equalsIgnoreCase)
            .toList();
    return part;
  }

  private List<SchemaElement> elements() {
    List<SchemaElement> elements = new ArrayList<>();
    elements.add(new SchemaElement("schema").setNum_children(fields.size() + (spatial ? 2 : 0)));
    fields.forEach(field -> elements.add(field.element()));
    if (spatial) {
      elements.add(
          new SchemaElement(geometryName)
              .setType(Type.BYTE_ARRAY)
              .setRepetition_type(FieldRepetitionType.OPTIONAL));
      elements.add(
          new SchemaElement(boxName)
              .setNum_children(GeoColumn.CORNERS.size())
              .setRepetition_type(FieldRepetitionType.OPTIONAL));
      GeoColumn.CORNERS.forEach(
          corner ->
              elements.add(
                  new SchemaElement(corner)
                      .setType(Type.DOUBLE)
                      .setRepetition_type(FieldRepetitionType.REQUIRED)));
    }
    return elements;
  }

  /** Adds a row, whose values must be of their fields' types. */
  public void write(@Nullable Geometry geometry, @Nullable Object[] values) throws IOException {
    int count = fields.size();
    @Nullable Object[] row = new Object[count + (spatial ? 1 + GeoColumn.CORNERS.size() : 0)];
    for (int i = 0; i < count; i++) {
      row[i] = fields.get(i).stored(values[i]);
    }
    if (spatial && geometry != null) {
      row[count] = encode(schema.geometryType().wrap(geometry));
      Envelope box = encoder.box();
      double[] corners = {box.getMinX(), box.getMinY(), box.getMaxX(), box.getMaxY()};
      for (int i = 0; i < corners.length; i++) {
        row[count + 1 + i] = box.isNull() ? Double.NaN : corners[i];
      }
    }
    out.write(row);
  }

  private byte[] encode(Geometry geometry) {
    try {
      wkb.open(encoder.encode(geometry));
      wkb.type(0);
      if (wkb.hasM()) {
        warnings.accept(
            "M values are left out, since GeoParquet 1.1 has none. A .gpkg keeps them.");
        Geometry plain = geometry.copy();
        plain.apply((CoordinateFilter) GeoParquetStream::dropM);
        return encode(plain);
      }
    } catch (Wkb.Malformed e) {
      throw new IllegalStateException("The encoder's own geometry " + e.getMessage(), e);
    }
    types.add(GeometryType.nameOf(geometry) + (wkb.hasZ() ? " Z" : ""));
    return wkb.body();
  }

  private static void dropM(Coordinate vertex) {
    if (!Double.isNaN(vertex.getM())) {
      vertex.setM(Double.NaN);
    }
  }

  /** Writes the footer, and closes the stream. */
  public void finish() throws IOException {
    Map<String, String> metadata = new TreeMap<>(Map.of(LAYER_KEY, schema.name()));
    if (spatial) {
      List<List<String>> covering =
          GeoColumn.CORNERS.stream().map(corner -> List.of(boxName, corner)).toList();
      GeoColumn column =
          new GeoColumn(
              geometryName,
              GeoColumn.WKB,
              types.isEmpty() ? typesIfNone : List.copyOf(types),
              schema.crs(),
              schema.epoch(),
              false,
              covering);
      metadata.put(GeoColumn.KEY, column.metadata(encoder.bounds()));
    }
    out.finish(metadata);
  }
}
