package org.lapwing.app.cli;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import java.util.Collection;
import java.util.Map;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;
import org.lapwing.text.ValueText;

/** Maps, collections and values as JSON on one line. A number that is not finite is null. */
final class Json {
  private Json() {}

  static String of(@Nullable Object value) {
    if (value instanceof Map<?, ?> map) {
      StringJoiner members = new StringJoiner(",", "{", "}");
      map.forEach((name, member) -> members.add(of(name) + ":" + of(member)));
      return members.toString();
    }
    if (value instanceof Collection<?> collection) {
      StringJoiner elements = new StringJoiner(",", "[", "]");
      collection.forEach(element -> elements.add(of(element)));
      return elements.toString();
    }
    if (value == null || (value instanceof Double number && !Double.isFinite(number))) {
      return "null";
    }
    if (value instanceof Boolean) {
      return value.toString();
    }
    String text = ValueText.of(value);
    return value instanceof Number
        ? text
        : '"' + new String(JsonStringEncoder.getInstance().quoteAsString(text)) + '"';
  }
}
