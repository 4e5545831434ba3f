package org.lapwing.internal.io.geojson;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import org.lapwing.internal.index.core.IntList;
import org.lapwing.internal.io.spi.Limits;
import org.lapwing.internal.io.wkb.Wkb;
import org.lapwing.internal.io.wkb.WkbBuilder;

/** Reads GeoJSON geometry objects, whose members may come in any order. For one thread. */
final class JsonGeometry {
  /** The types in lower case, in the order of their codes in well-known binary. */
  private static final List<String> TYPES =
      List.of(
          "point",
          "linestring",
          "polygon",
          "multipoint",
          "multilinestring",
          "multipolygon",
          "geometrycollection");

  private static final int POSITION = -1;

  /** The arrays round a position of a multipolygon. */
  private static final int MAX_DEPTH = 3;

  /** Takes the text of each {@code crs} member, which PostGIS puts into geometries. */
  private final Consumer<String> systems;

  /** For each array in the coordinates, as they open: its length, or {@link #POSITION}. */
  private final IntList arrays = new IntList();

  private double[] xyz = new double[96];
  private int ordinates;
  private boolean hasZ;
  private int nextArray;
  private int nextOrdinate;

  JsonGeometry(Consumer<String> systems) {
    this.systems = systems;
  }

  /** The code of a type of geometry; 0 for any other name. */
  static int code(String type) {
    return TYPES.indexOf(type.toLowerCase(Locale.ROOT)) + 1;
  }

  /** Adds the geometry that the parser is on, or nothing for null, and moves to its last token. */
  void read(JsonParser json, WkbBuilder out) throws IOException, Wkb.Malformed {
    if (json.currentToken() == JsonToken.VALUE_NULL) {
      return;
    }
    int outside =
        json.getParsingContext().getNestingDepth() - (json.currentToken().isStructStart() ? 1 : 0);
    try {
      geometry(json, out, 0);
    } catch (Wkb.Malformed e) {
      while (json.getParsingContext().getNestingDepth() > outside) {
        json.nextToken();
      }
      throw e;
    }
  }

  private void geometry(JsonParser json, WkbBuilder out, int depth)
      throws IOException, Wkb.Malformed {
    Wkb.requireDepth(depth);
    if (json.currentToken() != JsonToken.START_OBJECT) {
      throw Wkb.Malformed.damage("is no JSON object");
    }
    int type = 0;
    String content = "";
    for (String member = json.nextFieldName(); member != null; member = json.nextFieldName()) {
      json.nextToken();
      if (member.equals("type")) {
        type = code(JsonText.text(json));
      } else if (member.equals("crs")) {
        systems.accept(JsonText.text(json));
      } else if (member.equals("coordinates") && content.isEmpty() && type != Wkb.COLLECTION) {
        content = member;
        arrays.clear();
        ordinates = 0;
        hasZ = false;
        array(json, 0);
      } else if (member.equals("geometries")
          && content.isEmpty()
          && (type == 0 || type == Wkb.COLLECTION)) {
        content = member;
        members(json, out, depth);
      } else {
        json.skipChildren();
      }
    }
    if (type == 0) {
      throw Wkb.unknownType();
    } else if (!content.equals(type == Wkb.COLLECTION ? "geometries" : "coordinates")) {
      throw Wkb.Malformed.damage("lacks its coordinates");
    } else if (type != Wkb.COLLECTION) {
      nextArray = 0;
      nextOrdinate = 0;
      append(type, out);
    }
  }

  private void members(JsonParser json, WkbBuilder out, int depth)
      throws IOException, Wkb.Malformed {
    if (json.currentToken() != JsonToken.START_ARRAY) {
      throw misshapen();
    }
    out.begin(Wkb.COLLECTION, false, false);
    int place = out.count(0);
    int count = 0;
    while (json.nextToken() != JsonToken.END_ARRAY) {
      if (json.currentToken() != JsonToken.VALUE_NULL) {
        geometry(json, out, depth + 1);
        count++;
      }
    }
    out.recount(place, count);
  }

  private void array(JsonParser json, int depth) throws IOException, Wkb.Malformed {
    int entry = arrays.size();
    arrays.add(0);
    if (depth == 0 && json.currentToken() == JsonToken.VALUE_NULL) {
      return;
    } else if (json.currentToken() != JsonToken.START_ARRAY || depth > MAX_DEPTH) {
      throw misshapen();
    } else if (entry > 2 * Limits.MAX_VERTICES || ordinates >= 3 * Limits.MAX_VERTICES) {
      throw Wkb.tooManyVertices();
    } else if (json.nextToken().isNumeric()) {
      arrays.set(entry, POSITION);
      position(json);
      return;
    }
    for (; json.currentToken() != JsonToken.END_ARRAY; json.nextToken()) {
      array(json, depth + 1);
      arrays.set(entry, arrays.get(entry) + 1);
    }
  }

  /** RFC 7946 gives no meaning to a fourth number. */
  private void position(JsonParser json) throws IOException, Wkb.Malformed {
    if (ordinates == xyz.length) {
      xyz = Arrays.copyOf(xyz, 2 * ordinates);
    }
    xyz[ordinates + 2] = Double.NaN;
    int count = 0;
    for (JsonToken token = json.currentToken();
        token != JsonToken.END_ARRAY;
        token = json.nextToken()) {
      if (token.isNumeric() && count < 3) {
        xyz[ordinates + count] = json.getDoubleValue();
        hasZ |= count == 2;
      } else if (!token.isNumeric() && (count < 2 || token != JsonToken.VALUE_NULL)) {
        throw misshapen();
      }
      count++;
    }
    if (count < 2) {
      throw Wkb.Malformed.damage("has an x without a y");
    }
    ordinates += 3;
  }

  private void append(int type, WkbBuilder out) throws Wkb.Malformed {
    out.begin(type, hasZ, false);
    if (type == Wkb.POINT && arrays.get(nextArray) == 0) {
      nextArray++;
      out.noVertex();
    } else if (type == Wkb.POINT) {
      vertex(out);
    } else {
      for (int left = count(out); left > 0; left--) {
        switch (type) {
          case Wkb.LINESTRING -> vertex(out);
          case Wkb.POLYGON -> ring(out);
          default -> append(type - Wkb.MULTIPOINT + Wkb.POINT, out);
        }
      }
    }
  }

  private void ring(WkbBuilder out) throws Wkb.Malformed {
    for (int left = count(out); left > 0; left--) {
      vertex(out);
    }
  }

  private int count(WkbBuilder out) throws Wkb.Malformed {
    int count = arrays.get(nextArray++);
    if (count == POSITION) {
      throw misshapen();
    }
    out.count(count);
    return count;
  }

  private void vertex(WkbBuilder out) throws Wkb.Malformed {
    if (arrays.get(nextArray++) != POSITION) {
      throw misshapen();
    }
    out.vertex(xyz[nextOrdinate], xyz[nextOrdinate + 1], xyz[nextOrdinate + 2], 0);
    nextOrdinate += 3;
  }

  private static Wkb.Malformed misshapen() {
    return Wkb.Malformed.damage("does not have the arrays of numbers that its type needs");
  }
}
