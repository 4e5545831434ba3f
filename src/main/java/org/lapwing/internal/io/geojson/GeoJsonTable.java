package org.lapwing.internal.io.geojson;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.field.Field;
import org.lapwing.internal.field.FieldType;
import org.lapwing.internal.io.records.FileWindow;
import org.lapwing.internal.io.records.RecordBoxes;
import org.lapwing.internal.io.records.RecordFile;
import org.lapwing.internal.io.records.RecordIds;
import org.lapwing.internal.io.records.RecordReader;
import org.lapwing.internal.io.records.RecordTable;
import org.lapwing.internal.io.records.UntypedValues;
import org.lapwing.internal.io.spi.Schema;
import org.lapwing.internal.io.wkb.Wkb;
import org.lapwing.internal.io.wkb.WkbBuilder;
import org.lapwing.model.LapwingException;

/**
 * An open GeoJSON file. It holds where each feature starts and lies, and parses it again when it is
 * read.
 *
 * <p>Feature ids are those that GDAL shows: the integers in the member {@code id}, or else in the
 * property {@code id}, or else positions. Cursors need ascending ids and results keep the file's
 * order, so ids in any other order are shown from a field.
 */
final class GeoJsonTable extends RecordTable {
  private static final String ID = "id";

  private final long[] starts;
  private final BitSet bare;
  private final RecordBoxes boxes;
  private final Schema schema;
  private final RecordIds ids;
  private final Map<String, Integer> fieldOfProperty = new HashMap<>();

  /** Whether the first field holds the member {@code id}, whose values are no feature ids. */
  private final boolean memberIsField;

  /** The values of a last field, for feature ids that are out of order and in no property. */
  private long @Nullable [] unordered;

  private @Nullable String idColumn;
  private @Nullable String shownIdField;

  GeoJsonTable(RecordFile file) {
    super(file);
    JsonSurvey survey = new JsonSurvey(file);
    starts = survey.starts;
    bare = survey.bare;
    boxes = survey.boxes;
    List<Field> fields = new ArrayList<>();
    FieldType memberType = survey.memberIds.type();
    memberIsField =
        memberType != null
            && !survey.memberIds.areFeatureIds()
            && !survey.properties.containsKey(ID);
    if (memberType != null && memberIsField) {
      fields.add(new Field(ID, memberType));
    }
    survey.properties.forEach(
        (name, type) -> {
          fieldOfProperty.put(name, fields.size());
          fields.add(new Field(name, type == null ? FieldType.TEXT : type));
        });
    ids = chooseIds(survey, fields);
    schema = new Schema(file.layerName(), boxes.type(), survey.crs.crs(this::warn), fields);
  }

  private RecordIds chooseIds(JsonSurvey survey, List<Field> fields) {
    boolean inMember = survey.memberIds.areFeatureIds();
    if (!inMember && !survey.propertyIds.areFeatureIds()) {
      return RecordIds.positions(boxes.size());
    }
    long[] shown = (inMember ? survey.memberIds : survey.propertyIds).toArray();
    String name = ID;
    while (inMember && fields.stream().map(Field::name).anyMatch(name::equalsIgnoreCase)) {
      name = name.equals(ID) ? "fid" : name + "_";
    }
    if (IntStream.range(1, shown.length).allMatch(n -> shown[n - 1] < shown[n])) {
      idColumn = name;
      return RecordIds.of(shown);
    }
    shownIdField = name;
    if (inMember) {
      unordered = shown;
      fields.add(new Field(name, FieldType.INTEGER));
    }
    return RecordIds.positions(shown.length);
  }

  @Override
  public Schema schema() {
    return schema;
  }

  @Override
  public String geometryColumn() {
    return schema.unusedName("geometry");
  }

  @Override
  public @Nullable String idColumn() {
    return idColumn;
  }

  @Override
  public @Nullable String shownIdField() {
    return shownIdField;
  }

  @Override
  protected RecordIds ids() {
    return ids;
  }

  @Override
  protected RecordBoxes boxes() {
    return boxes;
  }

  @Override
  protected RecordReader reader() {
    return new FeatureReader();
  }

  private final class FeatureReader implements RecordReader {
    private final FileWindow in = new FileWindow(file);
    private final JsonGeometry geometries = new JsonGeometry(crs -> {});
    private final @Nullable Object[] values = new Object[schema.fields().size()];
    private boolean hasValues;
    private int record;

    @Override
    public void moveTo(int next) {
      record = next;
      hasValues = false;
    }

    private JsonParser feature() throws IOException {
      return JsonText.object(in, starts[record], starts[record + 1]);
    }

    @Override
    public void geometry(WkbBuilder into) throws Wkb.Malformed {
      try (JsonParser json = feature()) {
        if (bare.get(record) || find(json, "geometry")) {
          geometries.read(json, into);
        }
      } catch (IOException e) {
        throw invalid();
      }
    }

    @Override
    public @Nullable Object value(int field) {
      if (unordered != null && field == values.length - 1) {
        return unordered[record];
      }
      try {
        if (memberIsField && field == 0) {
          try (JsonParser json = feature()) {
            return find(json, ID) ? valueAt(json, field) : null;
          }
        } else if (!hasValues) {
          readProperties();
        }
        return values[field];
      } catch (IOException e) {
        throw invalid();
      }
    }

    private void readProperties() throws IOException {
      Arrays.fill(values, null);
      try (JsonParser json = feature()) {
        while (!bare.get(record) && find(json, "properties")) {
          if (json.currentToken() == JsonToken.START_OBJECT) {
            for (String name = json.nextFieldName(); name != null; name = json.nextFieldName()) {
              Integer field = fieldOfProperty.get(name);
              if (field == null) {
                throw invalid();
              }
              json.nextToken();
              values[field] = valueAt(json, field);
            }
            break;
          }
          json.skipChildren();
        }
      }
      hasValues = true;
    }

    private @Nullable Object valueAt(JsonParser json, int field) throws IOException {
      if (JsonSurvey.typeOf(json, FieldType.TEXT) == null) {
        return null;
      }
      FieldType type = schema.fields().get(field).type();
      return switch (type) {
        case BOOLEAN -> Boolean.valueOf(json.getBooleanValue());
        case INTEGER -> Long.valueOf(json.getLongValue());
        case REAL -> Double.valueOf(json.getDoubleValue());
        default -> UntypedValues.as(type, JsonText.text(json));
      };
    }

    private LapwingException invalid() {
      return file.damaged("feature " + ids.id(record) + " is not valid JSON");
    }

    @Override
    public void close() {
      in.close();
    }
  }

  /** Moves to the value of the object's next member of this name; false if there is none. */
  private static boolean find(JsonParser json, String wanted) throws IOException {
    for (String member = json.nextFieldName(); member != null; member = json.nextFieldName()) {
      json.nextToken();
      if (member.equals(wanted)) {
        return true;
      }
      json.skipChildren();
    }
    return false;
  }
}
