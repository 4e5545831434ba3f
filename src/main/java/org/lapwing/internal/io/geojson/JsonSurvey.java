package org.lapwing.internal.io.geojson;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.field.FieldType;
import org.lapwing.internal.io.file.FileErrors;
import org.lapwing.internal.io.records.FileWindow;
import org.lapwing.internal.io.records.RecordBoxes;
import org.lapwing.internal.io.records.RecordFile;
import org.lapwing.internal.io.records.UntypedValues;
import org.lapwing.model.LapwingException;

/**
 * The pass that opens a GeoJSON file. It checks the JSON, and learns where each feature starts and
 * lies, and which fields there are. The file may be any sequence of collections, features and
 * geometries, so one feature a line needs no reader of its own.
 */
final class JsonSurvey {
  private static final int MAX_FIELDS = 32_768;

  final RecordBoxes boxes = new RecordBoxes();
  final JsonIds memberIds = new JsonIds();
  final JsonIds propertyIds = new JsonIds();
  final CrsMember crs;

  /** The type of each property, in the order in which they first come; null if all values are. */
  final Map<String, @Nullable FieldType> properties = new LinkedHashMap<>();

  /** Where each feature starts, and then where the last one ends. */
  final long[] starts;

  /** The records that are geometries without a feature round them. */
  final BitSet bare = new BitSet();

  private final RecordFile file;
  private final JsonGeometry geometries;
  private final LongStream.Builder found = LongStream.builder();
  private long end;

  JsonSurvey(RecordFile file) {
    this.file = file;
    crs = new CrsMember(file.label());
    geometries = new JsonGeometry(crs::add);
    try (FileWindow in = new FileWindow(file);
        FileWindow again = new FileWindow(file);
        JsonParser json = JsonText.all(file, in)) {
      readAll(json, again);
    } catch (IOException e) {
      throw FileErrors.reading(file.label(), e);
    }
    starts = found.add(end).build().toArray();
  }

  private void readAll(JsonParser json, FileWindow again) {
    try {
      if (json.nextToken() == null) {
        throw file.damaged("it is empty");
      }
      do {
        outermost(json, again);
      } while (json.nextToken() != null);
    } catch (IOException e) {
      throw JsonText.fault(file, json, e);
    }
  }

  /**
   * Unless its first member says that it is a feature, an object is read again if it proves one.
   */
  private void outermost(JsonParser json, FileWindow again) throws IOException {
    long start = startOfObject(json);
    String type = "";
    boolean collection = false;
    boolean first = true;
    for (String member = json.nextFieldName(); member != null; member = json.nextFieldName()) {
      JsonToken value = json.nextToken();
      if (member.equals("type")) {
        type = JsonText.text(json);
        if (first && type.equalsIgnoreCase("Feature")) {
          feature(json);
          endRecord(start, json);
          return;
        }
      } else if (member.equals("crs")) {
        crs.add(JsonText.text(json));
      } else if (member.equals("features") && value == JsonToken.START_ARRAY) {
        collection = true;
        features(json);
      } else {
        json.skipChildren();
      }
      first = false;
    }
    if (collection != type.equalsIgnoreCase("FeatureCollection")) {
      throw notGeoJson(json, "a FeatureCollection");
    } else if (!collection) {
      single(type, start, json, again);
    }
  }

  private void single(String type, long start, JsonParser outer, FileWindow again)
      throws IOException {
    try (JsonParser json = JsonText.object(again, start, endOfObject(outer))) {
      if (type.equalsIgnoreCase("Feature")) {
        feature(json);
      } else if (JsonGeometry.code(type) > 0) {
        bare.set(boxes.size());
        boxes.add(out -> geometries.read(json, out));
      } else {
        throw notGeoJson(outer, "a FeatureCollection, a Feature or a geometry");
      }
    }
    endRecord(start, outer);
  }

  private void features(JsonParser json) throws IOException {
    while (json.nextToken() != JsonToken.END_ARRAY) {
      long start = startOfObject(json);
      feature(json);
      endRecord(start, json);
    }
  }

  /** Reads the rest of a feature's members. Of two with one name, the first counts. */
  private void feature(JsonParser json) throws IOException {
    boolean hasGeometry = false;
    boolean hasProperties = false;
    for (String member = json.nextFieldName(); member != null; member = json.nextFieldName()) {
      JsonToken value = json.nextToken();
      if (member.equals("geometry") && !hasGeometry) {
        hasGeometry = true;
        boxes.add(out -> geometries.read(json, out));
      } else if (member.equals("properties") && !hasProperties && value == JsonToken.START_OBJECT) {
        hasProperties = true;
        properties(json);
      } else if (member.equals("type") && !JsonText.text(json).equalsIgnoreCase("Feature")) {
        throw notGeoJson(json, "a Feature");
      } else if (member.equals("crs")) {
        crs.add(JsonText.text(json));
      } else if (member.equals("id")) {
        memberIds.take(json, typeOf(json, FieldType.TEXT));
      }
      json.skipChildren();
    }
    if (!hasGeometry) {
      boxes.add(out -> {});
    }
  }

  private void properties(JsonParser json) throws IOException {
    for (String name = json.nextFieldName(); name != null; name = json.nextFieldName()) {
      json.nextToken();
      FieldType known = properties.get(name);
      FieldType type = typeOf(json, known);
      FieldType wider = type == null ? known : UntypedValues.wider(known, type);
      if (known == null || wider != known) {
        properties.put(name, wider);
      }
      if (properties.size() > MAX_FIELDS) {
        throw LapwingException.of(
            "%s has properties of over 32,768 different names, which is the limit. Remove some.",
            file.label());
      }
      if (name.equals("id")) {
        propertyIds.take(json, type);
      }
      json.skipChildren();
    }
  }

  /**
   * The type of the value that the parser is on; null for null and NaN. An integer of over 64 bits
   * is text, which keeps its digits.
   */
  static @Nullable FieldType typeOf(JsonParser json, @Nullable FieldType known) throws IOException {
    return switch (json.currentToken()) {
      case VALUE_NULL -> null;
      case VALUE_TRUE, VALUE_FALSE -> FieldType.BOOLEAN;
      case VALUE_NUMBER_INT ->
          json.getNumberType() == JsonParser.NumberType.BIG_INTEGER
              ? FieldType.TEXT
              : FieldType.INTEGER;
      case VALUE_NUMBER_FLOAT ->
          json.isNaN() && Double.isNaN(json.getDoubleValue()) ? null : FieldType.REAL;
      case VALUE_STRING -> known == FieldType.TEXT ? known : UntypedValues.typeOf(json.getText());
      default -> FieldType.TEXT;
    };
  }

  private long startOfObject(JsonParser json) {
    if (json.currentToken() != JsonToken.START_OBJECT) {
      throw notGeoJson(json, "an object");
    }
    return json.currentTokenLocation().getByteOffset();
  }

  private static long endOfObject(JsonParser json) {
    return json.currentLocation().getByteOffset();
  }

  private void endRecord(long start, JsonParser json) {
    end = endOfObject(json);
    file.requireFits(end - start);
    found.add(start);
    memberIds.endFeature();
    propertyIds.endFeature();
  }

  private LapwingException notGeoJson(JsonParser json, String expected) {
    return LapwingException.of(
        "%s is not GeoJSON: line %d should have %s. Convert other kinds of JSON, such as Esri's or TopoJSON, with ogr2ogr.",
        file.label(), json.currentLocation().getLineNr(), expected);
  }
}
