package org.lapwing.app.serve;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.lapwing.model.LapwingException;
import org.lapwing.text.Excerpt;
import org.locationtech.jts.geom.Coordinate;

/**
 * A line that {@code serve} reads, or an object within it.
 *
 * @param members each a text, a number, a truth value, a list, a {@code Request} or null
 */
public record Request(Map<String, @Nullable Object> members) {
  /** Room for the longest filter. */
  private static final int MAX_CHARACTERS = 12_000_000;

  private static final int MAX_VALUES = 10_000;

  /** For a request that carries features. */
  private static final int MAX_FEATURE_VALUES = 1_000_000;

  private static final StreamReadConstraints LIMITS =
      StreamReadConstraints.builder().maxTokenCount(MAX_FEATURE_VALUES).maxNestingDepth(8).build();
  private static final JsonFactory JSON = new JsonFactory().setStreamReadConstraints(LIMITS);

  /** The next line, or null at the end. Of one over the limit, only enough is kept to show that. */
  public static @Nullable String readLine(Reader input) throws IOException {
    StringBuilder line = new StringBuilder();
    int next = input.read();
    for (; next >= 0 && next != '\n'; next = input.read()) {
      if (line.length() <= MAX_CHARACTERS) {
        line.append((char) next);
      }
    }
    return next < 0 && line.isEmpty() ? null : line.toString();
  }

  public static Request parse(String line) {
    if (line.length() > MAX_CHARACTERS) {
      throw new LapwingException(
          "A request is over the limit of 12,000,000 characters. Shorten it.");
    }
    try (JsonParser parser = JSON.createParser(line)) {
      parser.nextToken();
      if (!(read(parser) instanceof Request request) || parser.nextToken() != null) {
        throw new IOException("Not one JSON object");
      }
      if (parser.currentTokenCount() > MAX_VALUES && !request.has("edit") && !request.has("fix")) {
        throw new StreamConstraintsException("Too many values");
      }
      return request;
    } catch (StreamConstraintsException e) {
      throw new LapwingException(
          "A request is over the limit of 10,000 values (1,000,000 in an edit or a fix), or nests too deeply. Shorten it.",
          e);
    } catch (IOException e) {
      throw new LapwingException("A request is one JSON object a line. See serve --help.", e);
    }
  }

  boolean has(String name) {
    return members.containsKey(name);
  }

  /** A list of plain values, or a single one, as text. */
  public List<String> words(String name) {
    return list(name).stream()
        .map(
            value -> {
              if (value == null || value instanceof List || value instanceof Request) {
                throw wrong(name, "a text, a number or a list of them");
              }
              return value.toString();
            })
        .toList();
  }

  /** Empty if it is missing. */
  String text(String name) {
    return String.join(",", words(name));
  }

  boolean flag(String name) {
    if (members.getOrDefault(name, false) instanceof Boolean flag) {
      return flag;
    }
    throw wrong(name, "true or false");
  }

  /** A whole number from 0 up. */
  public long count(String name, long otherwise) {
    if (!has(name)) {
      return otherwise;
    }
    if (!text(name).matches("\\d{1,18}")) {
      throw wrong(name, "a whole number, not " + Excerpt.of(text(name)));
    }
    return Long.parseLong(text(name));
  }

  /** A finite number. */
  double number(String name) {
    if (members.get(name) instanceof Number number && Double.isFinite(number.doubleValue())) {
      return number.doubleValue();
    }
    throw wrong(name, "a number");
  }

  /** The members {@code x} and {@code y}. */
  Coordinate point() {
    return new Coordinate(number("x"), number("y"));
  }

  /** A feature id, which may be negative. */
  long featureId(String name) {
    try {
      return Long.parseLong(text(name));
    } catch (NumberFormatException e) {
      throw wrong(name, "a feature id, which is a whole number");
    }
  }

  /** Bytes that are written in hexadecimal; null if the member is null. */
  byte @Nullable [] bytes(String name) {
    if (has(name) && members.get(name) == null) {
      return null;
    }
    if (members.get(name) instanceof String hex
        && hex.length() % 2 == 0
        && hex.chars().allMatch(HexFormat::isHexDigit)) {
      return HexFormat.of().parseHex(hex);
    }
    throw wrong(name, "hexadecimal text, or null");
  }

  /** An empty one if it is missing. */
  Request object(String name) {
    if (members.getOrDefault(name, new Request(Map.of())) instanceof Request object) {
      return object;
    }
    throw wrong(name, "an object");
  }

  /** None if it is missing. */
  List<Request> objects(String name) {
    if (members.getOrDefault(name, List.of()) instanceof List<?> list
        && list.stream().allMatch(Request.class::isInstance)) {
      return list.stream().map(Request.class::cast).toList();
    }
    throw wrong(name, "a list of objects");
  }

  /** An object of plain values. */
  Map<String, @Nullable Object> values(String name) {
    Map<String, @Nullable Object> values = object(name).members;
    if (values.values().stream()
        .anyMatch(value -> value instanceof List || value instanceof Request)) {
      throw wrong(name, "an object of texts, numbers, truth values and nulls");
    }
    return values;
  }

  private List<?> list(String name) {
    Object value = members.getOrDefault(name, List.of());
    return value instanceof List<?> list ? list : Collections.singletonList(value);
  }

  private static LapwingException wrong(String name, String expected) {
    return new LapwingException("A request's " + name + " is " + expected + ".");
  }

  /** The value that starts at the parser's token. */
  private static @Nullable Object read(JsonParser parser) throws IOException {
    if (parser.isExpectedStartObjectToken()) {
      Map<String, @Nullable Object> members = new HashMap<>();
      for (String name = parser.nextFieldName(); name != null; name = parser.nextFieldName()) {
        parser.nextToken();
        members.put(name, read(parser));
      }
      return new Request(members);
    } else if (parser.isExpectedStartArrayToken()) {
      List<@Nullable Object> list = new ArrayList<>();
      while (parser.nextToken() != JsonToken.END_ARRAY) {
        list.add(read(parser));
      }
      return list;
    } else if (!parser.hasCurrentToken() || parser.hasToken(JsonToken.VALUE_NULL)) {
      return null;
    } else if (parser.isExpectedNumberIntToken()
        && parser.getNumberType() != JsonParser.NumberType.BIG_INTEGER) {
      return parser.getLongValue();
    } else if (parser.currentToken().isNumeric()) {
      return parser.getDoubleValue();
    }
    return parser.currentToken().isBoolean() ? (Object) parser.getBooleanValue() : parser.getText();
  }
}
