package org.lapwing.app.report;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.lapwing.app.input.OptionWords;
import org.lapwing.text.ValueText;

/**
 * Writes maps, collections and values as JSON on one line. Numbers keep every digit, dates are in
 * ISO 8601, and a number that is not finite is null.
 */
public final class Json {
  private static final JsonFactory FACTORY = new JsonFactory();

  private Json() {}

  public static String of(@Nullable Object value) {
    StringWriter text = new StringWriter();
    try (JsonGenerator json = FACTORY.createGenerator(text)) {
      write(value, json);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
  }

  /** An object whose members keep this order. */
  public static Map<String, @Nullable Object> object(
      List<String> names, @Nullable Object... values) {
    Map<String, @Nullable Object> object = new LinkedHashMap<>();
    for (int i = 0; i < values.length; i++) {
      object.put(names.get(i), values[i]);
    }
    return object;
  }

  private static void write(@Nullable Object value, JsonGenerator json) throws IOException {
    if (value instanceof Map<?, ?> map) {
      json.writeStartObject();
      for (Map.Entry<?, ?> member : map.entrySet()) {
        json.writeFieldName(member.getKey().toString());
        write(member.getValue(), json);
      }
      json.writeEndObject();
    } else if (value instanceof Collection<?> elements) {
      json.writeStartArray();
      for (Object element : elements) {
        write(element, json);
      }
      json.writeEndArray();
    } else if (value == null || (value instanceof Double number && !Double.isFinite(number))) {
      json.writeNull();
    } else if (value instanceof Number || value instanceof Boolean) {
      json.writeRawValue(ValueText.of(value));
    } else {
      json.writeString(value instanceof Enum ? OptionWords.typed(value) : ValueText.of(value));
    }
  }
}
