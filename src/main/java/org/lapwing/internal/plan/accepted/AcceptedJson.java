package org.lapwing.internal.plan.accepted;

import static org.lapwing.internal.query.accepted.AcceptedPair.AREA;
import static org.lapwing.internal.query.accepted.AcceptedPair.DISTANCE;
import static org.lapwing.internal.query.accepted.AcceptedPair.ID_A;
import static org.lapwing.internal.query.accepted.AcceptedPair.ID_B;
import static org.lapwing.internal.query.accepted.AcceptedPair.KIND;
import static org.lapwing.internal.query.accepted.AcceptedPair.LENGTH;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonStreamContext;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.lapwing.internal.crs.Crs;
import org.lapwing.internal.geom.GeometryBuilder;
import org.lapwing.internal.geom.PackedGeometry;
import org.lapwing.internal.geom.PathRole;
import org.lapwing.internal.io.file.FileErrors;
import org.lapwing.internal.io.file.FileNames;
import org.lapwing.internal.query.accepted.AcceptedPair;
import org.lapwing.model.LapwingException;
import org.lapwing.model.OptionKey;

/**
 * Reads accepted pairs or gaps from the rows that were printed as JSON, or from GeoJSON features.
 */
final class AcceptedJson {
  private final Path file;
  private final JsonParser json;
  private final Map<String, String> cells = new HashMap<>();
  private final GeometryBuilder geometry = new GeometryBuilder();

  private AcceptedJson(Path file, JsonParser json) {
    this.file = file;
    this.json = json;
  }

  /** Whether the file's extension is that of JSON, or of a dialect of it. */
  static boolean reads(Path file) {
    return FileNames.extension(file).endsWith("json");
  }

  /**
   * Adds the rows of this kind, and says whether the file lists it. An empty list may be of any.
   */
  static boolean read(Path file, AcceptedKind kind, List<AcceptedPair> pairs) {
    try (JsonParser json = new JsonFactory().createParser(Files.newInputStream(file))) {
      return new AcceptedJson(file, json).readInto(pairs, kind);
    } catch (JsonProcessingException e) {
      throw LapwingException.of(
          e,
          "%s is not whole JSON. Give %s an earlier result, or a CSV file.",
          file,
          OptionKey.ACCEPTED);
    } catch (IOException e) {
      throw FileErrors.reading(file.toString(), e);
    }
  }

  private boolean readInto(List<AcceptedPair> pairs, AcceptedKind kind) throws IOException {
    int before = pairs.size();
    boolean emptyList = false;
    JsonToken last = null;
    for (JsonToken token = json.nextToken(); token != null; token = json.nextToken()) {
      String name = json.currentName();
      if (token == JsonToken.START_ARRAY && "coordinates".equals(name)) {
        readCoordinates();
      } else if (token.isScalarValue() && name != null) {
        cells.put(name, token == JsonToken.VALUE_NULL ? "" : json.getText());
      } else if (token == JsonToken.END_ARRAY && last == JsonToken.START_ARRAY) {
        emptyList |=
            json.getParsingContext().inRoot() || "rows".equals(name) || "features".equals(name);
      } else if (token == JsonToken.END_OBJECT && name == null) {
        PackedGeometry shape = geometry.build();
        if (cells.keySet().containsAll(kind.columns)) {
          pairs.add(pair(shape));
        }
        cells.clear();
      }
      last = token;
    }
    return emptyList || pairs.size() > before;
  }

  private AcceptedPair pair(PackedGeometry shape) {
    String row = file + ", line " + json.currentLocation().getLineNr();
    double area = number(AREA, row);
    return new AcceptedPair(
        row,
        cells.get(ID_A),
        cells.get(ID_B),
        area,
        AcceptedPair.length(cells.containsKey(LENGTH), number(LENGTH, row), area),
        AcceptedPair.distance(cells.get(KIND), number(DISTANCE, row)),
        shape.isEmpty() ? AcceptedPair.point(number("x", row), number("y", row)) : shape,
        shape.isEmpty() ? Crs.NONE : Crs.WGS84,
        false);
  }

  private double number(String name, String row) {
    String text = cells.getOrDefault(name, "");
    try {
      return text.isEmpty() ? Double.NaN : Double.parseDouble(text);
    } catch (NumberFormatException e) {
      throw LapwingException.of(e, "%s: %s is no number. Mend it, or remove the row.", row, name);
    }
  }

  /** Reads the nested arrays of a geometry whose type has gone before. */
  private void readCoordinates() throws IOException {
    String type = cells.getOrDefault("type", "");
    JsonStreamContext outside = json.getParsingContext().getParent();
    while (!json.getParsingContext().equals(outside)) {
      if (json.nextToken().isNumeric() && json.getParsingContext().getCurrentIndex() == 0) {
        JsonStreamContext path = json.getParsingContext().getParent();
        if (type.endsWith("Polygon") && path.getCurrentIndex() == 0) {
          geometry.begin(path.getParent().getCurrentIndex() == 0 ? PathRole.SHELL : PathRole.HOLE);
        } else if (type.endsWith("LineString") && path.getCurrentIndex() == 0) {
          geometry.begin(PathRole.LINE);
        } else if (!type.endsWith("Polygon") && !type.endsWith("LineString")) {
          geometry.begin(PathRole.POINT);
        }
        double x = json.getDoubleValue();
        json.nextToken();
        geometry.add(x, json.getDoubleValue());
      }
    }
  }
}
