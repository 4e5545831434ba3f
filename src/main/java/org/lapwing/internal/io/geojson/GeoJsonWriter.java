package org.lapwing.internal.io.geojson;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamWriteFeature;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.io.sibling.LayerFiles;
import org.lapwing.internal.io.sibling.SiblingFormat;
import org.lapwing.internal.io.spi.GeometryType;
import org.lapwing.internal.io.spi.Schema;
import org.lapwing.text.ValueText;
import org.locationtech.jts.algorithm.Area;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryCollection;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.Point;
import org.locationtech.jts.geom.Polygon;

/**
 * Writes a layer as RFC 7946 GeoJSON, a feature a line: in WGS 84, cut at the antimeridian, with
 * shells anticlockwise and holes clockwise. An empty geometry is written as null.
 */
final class GeoJsonWriter implements SiblingFormat.Writer {

  private static final JsonFactory JSON =
      JsonFactory.builder().enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER).build();

  private final Schema schema;
  private final LayerFiles files;
  private final @Nullable LonLat lonLat;
  private final JsonGenerator json;
  private long count;

  GeoJsonWriter(Schema schema, LayerFiles files) throws IOException {
    this.schema = schema;
    this.files = files;
    lonLat = schema.geometryType() == GeometryType.NONE ? null : new LonLat(schema.crs(), files);
    json = JSON.createGenerator(files.open(files.stage()));
    json.writeStartObject();
    json.writeStringField("type", "FeatureCollection");
    json.writeStringField("name", schema.name());
    json.writeArrayFieldStart("features");
  }

  @Override
  public void write(@Nullable Geometry geometry, @Nullable Object[] values) throws IOException {
    json.writeRaw('\n');
    json.writeStartObject();
    json.writeStringField("type", "Feature");
    // Without an id of the feature's own, GDAL takes the property id for one, and that may repeat.
    json.writeNumberField("id", ++count);
    json.writeObjectFieldStart("properties");
    for (int i = 0; i < values.length; i++) {
      writeProperty(schema.fields().get(i).name(), values[i]);
    }
    json.writeEndObject();
    json.writeFieldName("geometry");
    Geometry placed = geometry == null || lonLat == null ? null : lonLat.of(geometry);
    if (placed == null) {
      json.writeNull();
    } else {
      writeGeometry(placed);
    }
    json.writeEndObject();
  }

  @Override
  public void finish() throws IOException {
    json.writeRaw('\n');
    json.writeEndArray();
    json.writeEndObject();
    json.writeRaw('\n');
    json.close();
  }

  /** The properties of the first feature, in a file that starts as this class starts one. */
  static @Nullable List<String> columns(Path file, @Nullable String layer) throws IOException {
    try (JsonParser in = JSON.createParser(Files.newInputStream(file))) {
      in.nextToken();
      for (String member : List.of("type", "name", "features")) {
        if (!member.equals(in.nextFieldName())
            || in.nextToken() == null
            || (member.equals("name") && layer != null && !layer.equals(in.getText()))) {
          return null;
        }
      }
      List<String> names = new ArrayList<>();
      for (JsonToken token = in.nextToken();
          token != null && token != JsonToken.END_OBJECT;
          token = in.nextToken()) {
        if (token == JsonToken.FIELD_NAME
            && "properties".equals(in.getParsingContext().getParent().getCurrentName())) {
          names.add(in.currentName());
        }
      }
      // With features but no properties, it is no result.
      return names.isEmpty() && !in.getParsingContext().inRoot() ? null : names;
    }
  }

  private void writeProperty(String name, @Nullable Object value) throws IOException {
    json.writeFieldName(name);
    if (value == null) {
      json.writeNull();
    } else if (value instanceof Boolean truth) {
      json.writeBoolean(truth);
    } else if (value instanceof Long integer) {
      json.writeNumber(integer);
    } else if (!(value instanceof Double real)) {
      json.writeString(ValueText.of(value));
    } else if (Double.isFinite(real)) {
      json.writeNumber(real);
    } else if (real.isNaN()) {
      files.warn(name + " is null where it is NaN.");
      json.writeNull();
    } else {
      files.warn(name + " is text where it is infinite.");
      json.writeString(ValueText.of(real));
    }
  }

  private void writeGeometry(Geometry geometry) throws IOException {
    json.writeStartObject();
    json.writeStringField("type", GeometryType.nameOf(geometry));
    if (geometry.getGeometryType().equals(Geometry.TYPENAME_GEOMETRYCOLLECTION)) {
      json.writeArrayFieldStart("geometries");
      for (int i = 0; i < geometry.getNumGeometries(); i++) {
        if (!geometry.getGeometryN(i).isEmpty()) {
          writeGeometry(geometry.getGeometryN(i));
        }
      }
      json.writeEndArray();
    } else {
      json.writeFieldName("coordinates");
      writeCoordinates(geometry);
    }
    json.writeEndObject();
  }

  private void writeCoordinates(Geometry geometry) throws IOException {
    if (geometry instanceof Point) {
      writePosition(geometry.getCoordinate());
    } else if (geometry instanceof LineString) {
      writePath(geometry.getCoordinates(), false);
    } else if (geometry instanceof Polygon polygon) {
      json.writeStartArray();
      writeRing(polygon.getExteriorRing().getCoordinates(), false);
      for (int i = 0; i < polygon.getNumInteriorRing(); i++) {
        writeRing(polygon.getInteriorRingN(i).getCoordinates(), true);
      }
      json.writeEndArray();
    } else if (geometry instanceof GeometryCollection) {
      json.writeStartArray();
      for (int i = 0; i < geometry.getNumGeometries(); i++) {
        if (!geometry.getGeometryN(i).isEmpty()) {
          writeCoordinates(geometry.getGeometryN(i));
        }
      }
      json.writeEndArray();
    }
  }

  private void writeRing(Coordinate[] ring, boolean clockwise) throws IOException {
    if (ring.length > 0) {
      writePath(ring, (Area.ofRingSigned(ring) > 0) != clockwise);
    }
  }

  private void writePath(Coordinate[] path, boolean reversed) throws IOException {
    json.writeStartArray();
    for (int i = 0; i < path.length; i++) {
      writePosition(path[reversed ? path.length - 1 - i : i]);
    }
    json.writeEndArray();
  }

  private void writePosition(Coordinate vertex) throws IOException {
    json.writeStartArray();
    json.writeNumber(vertex.x);
    json.writeNumber(vertex.y);
    if (Double.isFinite(vertex.getZ())) {
      json.writeNumber(vertex.getZ());
    }
    json.writeEndArray();
  }
}
