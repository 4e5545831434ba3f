package org.lapwing.app.serve;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.lapwing.model.LapwingException;
import org.lapwing.text.Excerpt;

/** A line that {@code serve} reads: a JSON object of plain values and arrays of them, as text. */
public record Request(Map<String, List<String>> members) {
  /** Room for the longest filter. */
  private static final int MAX_CHARACTERS = 12_000_000;

  private static final StreamReadConstraints LIMITS =
      StreamReadConstraints.builder().maxTokenCount(10_000).build();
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
      require(parser.nextToken() == JsonToken.START_OBJECT);
      Map<String, List<String>> members = new HashMap<>();
      for (String name = parser.nextFieldName(); name != null; name = parser.nextFieldName()) {
        List<String> words = new ArrayList<>();
        if (parser.nextToken() == JsonToken.START_ARRAY) {
          while (parser.nextToken() != JsonToken.END_ARRAY) {
            words.add(word(parser));
          }
        } else {
          words.add(word(parser));
        }
        members.put(name, words);
      }
      require(parser.nextToken() == null);
      return new Request(members);
    } catch (StreamConstraintsException e) {
      throw new LapwingException("A request is over the limit of 10,000 values. Shorten it.", e);
    } catch (IOException e) {
      throw new LapwingException("A request is one JSON object a line. See serve --help.", e);
    }
  }

  boolean has(String name) {
    return members.containsKey(name);
  }

  public List<String> words(String name) {
    return members.getOrDefault(name, List.of());
  }

  /** A whole number from 0 up. */
  public long count(String name, long otherwise) {
    if (!has(name)) {
      return otherwise;
    }
    String text = String.join(",", words(name));
    if (!text.matches("\\d{1,18}")) {
      throw new LapwingException(
          "A request's " + name + " is a whole number, not " + Excerpt.of(text) + ".");
    }
    return Long.parseLong(text);
  }

  private static String word(JsonParser parser) throws IOException {
    require(parser.currentToken().isScalarValue() && !parser.hasToken(JsonToken.VALUE_NULL));
    return parser.getText();
  }

  private static void require(boolean wellFormed) throws IOException {
    if (!wellFormed) {
      throw new IOException("Not a flat JSON object");
    }
  }
}
