package org.lapwing.text;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A place in a small JSON document. A member that is missing gives an absent tree, and a value that
 * is not of the kind asked for gives an {@link IllegalArgumentException}.
 *
 * @param name the member's name, for errors
 * @param value a map, list, string, double or boolean; null if it is absent or null
 */
public record JsonTree(String name, @Nullable Object value) {
  private static final int MAX_DEPTH = 64;
  private static final JsonFactory JSON =
      JsonFactory.builder()
          .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
          .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
          .build();

  public static JsonTree parse(String text) {
    try (JsonParser in = JSON.createParser(text)) {
      in.nextToken();
      return new JsonTree("it", read(in, 0));
    } catch (IOException e) {
      throw new IllegalArgumentException("it is not valid JSON", e);
    }
  }

  private static @Nullable Object read(JsonParser in, int depth) throws IOException {
    JsonToken token = in.currentToken();
    if (token == null || depth > MAX_DEPTH) {
      throw new IllegalArgumentException(token == null ? "it is empty" : "it is nested too deeply");
    } else if (token == JsonToken.START_OBJECT) {
      Map<String, @Nullable Object> members = new LinkedHashMap<>();
      for (String name = in.nextFieldName(); name != null; name = in.nextFieldName()) {
        in.nextToken();
        members.put(name, read(in, depth + 1));
      }
      return members;
    } else if (token == JsonToken.START_ARRAY) {
      List<@Nullable Object> items = new ArrayList<>();
      while (in.nextToken() != JsonToken.END_ARRAY) {
        items.add(read(in, depth + 1));
      }
      return items;
    } else if (token.isNumeric()) {
      return in.getDoubleValue();
    }
    return token.isBoolean() ? (Object) in.getBooleanValue() : in.getValueAsString();
  }

  /** An object to write, from names and values in turn. Null values are left out. */
  public static Map<String, @Nullable Object> object(@Nullable Object... namesAndValues) {
    Map<String, @Nullable Object> members = new LinkedHashMap<>();
    for (int i = 0; i < namesAndValues.length; i += 2) {
      if (namesAndValues[i + 1] != null) {
        members.put(String.valueOf(namesAndValues[i]), namesAndValues[i + 1]);
      }
    }
    return members;
  }

  /** Writes maps, collections, numbers and booleans as JSON, and any other value as its text. */
  public static String text(Object value) {
    StringWriter text = new StringWriter();
    try (JsonGenerator out = JSON.createGenerator(text)) {
      write(value, out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
  }

  private static void write(@Nullable Object value, JsonGenerator out) throws IOException {
    if (value instanceof Map<?, ?> members) {
      out.writeStartObject();
      for (Map.Entry<?, ?> member : members.entrySet()) {
        out.writeFieldName(String.valueOf(member.getKey()));
        write(member.getValue(), out);
      }
      out.writeEndObject();
    } else if (value instanceof Collection<?> items) {
      out.writeStartArray();
      for (Object item : items) {
        write(item, out);
      }
      out.writeEndArray();
    } else if (value == null || value instanceof Number || value instanceof Boolean) {
      out.writeObject(value);
    } else {
      out.writeString(ValueText.of(value));
    }
  }

  public boolean isPresent() {
    return value != null;
  }

  /** Whether it is an object with this member, even one that is null. */
  public boolean has(String member) {
    return value instanceof Map<?, ?> members && members.containsKey(member);
  }

  public JsonTree get(String member) {
    return new JsonTree(member, value instanceof Map<?, ?> members ? members.get(member) : null);
  }

  /** The names of an object's members. */
  public List<String> names() {
    return value instanceof Map<?, ?> members
        ? members.keySet().stream().map(String::valueOf).toList()
        : List.of();
  }

  /** The items of an array; none if it is absent. */
  public List<JsonTree> items() {
    List<?> items = value == null ? List.of() : as(List.class, "a list");
    return items.stream().map(item -> new JsonTree(name, item)).toList();
  }

  public String string() {
    return as(String.class, "text");
  }

  /** The text, or the given one if it is absent. */
  public String string(String otherwise) {
    return value == null ? otherwise : string();
  }

  public double number() {
    return as(Number.class, "a number").doubleValue();
  }

  private <T> T as(Class<T> type, String kind) {
    if (value == null || !type.isInstance(value)) {
      throw new IllegalArgumentException(
          name + (value == null ? " is missing" : " is not " + kind));
    }
    return type.cast(value);
  }
}
