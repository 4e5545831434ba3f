package org.lapwing.internal.io.parquet;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.apache.parquet.format.FieldRepetitionType;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.Type;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.io.parquet.file.ParquetFile;
import org.lapwing.internal.io.parquet.file.ParquetOutput;
import org.lapwing.internal.io.parquet.geo.GeoColumn;
import org.lapwing.internal.io.sibling.LayerFiles;
import org.lapwing.internal.io.sibling.SiblingFormat;
import org.lapwing.internal.io.spi.GeometryType;
import org.lapwing.internal.io.spi.Rows;
import org.lapwing.internal.io.spi.Schema;
import org.lapwing.internal.io.spi.StoredRow;
import org.lapwing.internal.io.spi.Table;
import org.lapwing.internal.io.wkb.GeometryEncoder;
import org.lapwing.internal.io.wkb.Wkb;
import org.lapwing.model.LapwingException;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateFilter;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;

/** Writes a layer as GeoParquet 1.1: well-known binary, with a box for each row. */
final class GeoParquetWriter implements SiblingFormat.Writer {
  /** The key in the footer under which a result has its layer's name. */
  static final String LAYER_KEY = "lapwing:layer";

  private final Schema schema;
  private final LayerFiles files;
  private final Path staged;
  private final boolean spatial;
  private final String geometryName;
  private final String boxName;
  private final List<NewField> fields;
  private final GeometryEncoder encoder = new GeometryEncoder(0);
  private final Wkb wkb = new Wkb();
  private final Set<String> types = new TreeSet<>();
  private ParquetOutput out;

  private GeoParquetWriter(Schema schema, LayerFiles files) throws IOException {
    this.schema = schema;
    this.files = files;
    staged = files.stage();
    spatial = schema.geometryType() != GeometryType.NONE;
    geometryName = schema.unusedName("geometry");
    boxName = schema.unusedName("bbox");
    fields = schema.fields().stream().map(field -> new NewField(field, files::warn)).toList();
    out = open();
  }

  static SiblingFormat.Writer start(Schema schema, LayerFiles files) throws IOException {
    return new GeoParquetWriter(schema, files);
  }

  /** The attributes of a file that this class wrote; null for any other file. */
  static @Nullable List<String> columns(Path file, @Nullable String layer) {
    try {
      Part part = new Part(new ParquetFile(file, file.toString()), null, Map.of());
      String written = part.file.metadata(LAYER_KEY);
      return written != null && (layer == null || layer.equals(written))
          ? List.copyOf(part.columns.keySet())
          : null;
    } catch (LapwingException notParquet) {
      return null;
    }
  }

  private ParquetOutput open() throws IOException {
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
    return new ParquetOutput(files.open(staged), elements);
  }

  @Override
  public void write(@Nullable Geometry geometry, @Nullable Object[] values) throws IOException {
    int count = fields.size();
    for (int i = 0; i < count; i++) {
      if (!fields.get(i).holds(values[i])) {
        rewriteAsText(fields.get(i));
      }
    }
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
        files.warn("M values are left out, since GeoParquet 1.1 has none. A .gpkg keeps them.");
        Geometry plain = geometry.copy();
        plain.apply((CoordinateFilter) GeoParquetWriter::dropM);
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
    Map<String, String> metadata = new TreeMap<>(Map.of(LAYER_KEY, schema.name()));
    if (spatial) {
      List<List<String>> covering =
          GeoColumn.CORNERS.stream().map(corner -> List.of(boxName, corner)).toList();
      GeoColumn column =
          new GeoColumn(
              geometryName,
              GeoColumn.WKB,
              List.copyOf(types),
              schema.crs(),
              schema.epoch(),
              false,
              covering);
      metadata.put(GeoColumn.KEY, column.metadata(encoder.bounds()));
    }
    out.finish(metadata);
  }
}
