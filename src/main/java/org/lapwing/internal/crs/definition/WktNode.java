package org.lapwing.internal.crs.definition;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A node of well-known text, in any dialect. Text that is malformed, or lacks what is asked of it,
 * gives an {@link IllegalArgumentException}.
 *
 * @param values the texts, numbers and words as written, which stand before the children
 */
public record WktNode(String keyword, List<String> values, List<WktNode> children) {
  private static final int MAX_DEPTH = 16;
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(\\d++\\.?\\d*+|\\.\\d+)([eE][-+]?\\d+)?");

  /** A quoted text, a bare word or nothing, and then the character that follows it. */
  private static final Pattern TOKEN =
      Pattern.compile(
          "\\G[\\x00- \\uFEFF]*+((?:\"[^\"]*+\")++|[^\\[\\](),\"\\x00- ]*+)[\\x00- ]*+(.)",
          Pattern.DOTALL);

  /** Reads the first node, and ignores what follows it, such as ESRI's {@code VERTCS}. */
  public static WktNode parse(String text) {
    Matcher tokens = TOKEN.matcher(text);
    advance(tokens);
    return read(tokens, 0);
  }

  public boolean is(String... keywords) {
    return List.of(keywords).contains(keyword);
  }

  public String name() {
    return text(0);
  }

  public String text(int index) {
    if (index >= values.size()) {
      throw new IllegalArgumentException(keyword + " lacks a value");
    }
    String value = values.get(index);
    return value.startsWith("\"")
        ? value.substring(1, value.length() - 1).replace("\"\"", "\"")
        : value;
  }

  public double number(int index) {
    String text = text(index);
    if (NUMBER.matcher(text).matches()) {
      double number = Double.parseDouble(text);
      if (Double.isFinite(number)) {
        return number;
      }
    }
    throw new IllegalArgumentException(keyword + " holds " + text + " in place of a number");
  }

  public @Nullable WktNode find(String... keywords) {
    for (WktNode child : children) {
      if (child.is(keywords)) {
        return child;
      }
    }
    return null;
  }

  public WktNode get(String... keywords) {
    WktNode child = find(keywords);
    if (child == null) {
      throw new IllegalArgumentException(keyword + " lacks " + keywords[0]);
    }
    return child;
  }

  public List<WktNode> all(String... keywords) {
    return children.stream().filter(child -> child.is(keywords)).toList();
  }

  /** This node without the children of these kinds. */
  public WktNode without(String... keywords) {
    return new WktNode(keyword, values, children.stream().filter(c -> !c.is(keywords)).toList());
  }

  /** This CRS in WKT 1, with a TOWGS84 after its ellipsoid. */
  public WktNode withShift(List<Double> toWgs84) {
    List<WktNode> changed = new ArrayList<>();
    for (WktNode child : without("TOWGS84").children) {
      changed.add(child.is("GEOGCS", "DATUM") ? child.withShift(toWgs84) : child);
      if (child.is("SPHEROID", "ELLIPSOID")) {
        changed.add(
            new WktNode("TOWGS84", toWgs84.stream().map(String::valueOf).toList(), List.of()));
      }
    }
    return new WktNode(keyword, values, List.copyOf(changed));
  }

  static String quote(String text) {
    return '"' + text.replace("\"", "\"\"") + '"';
  }

  @Override
  public String toString() {
    List<Object> parts = new ArrayList<>(values);
    parts.addAll(children);
    return parts.stream()
        .map(Object::toString)
        .collect(Collectors.joining(",", keyword + "[", "]"));
  }

  /** Reads the node whose keyword is the current token. */
  private static WktNode read(Matcher tokens, int depth) {
    if (!"[(".contains(tokens.group(2)) || depth > MAX_DEPTH) {
      throw new IllegalArgumentException("it is not well-known text");
    }
    String keyword = tokens.group(1).toUpperCase(Locale.ROOT);
    List<String> values = new ArrayList<>();
    List<WktNode> children = new ArrayList<>();
    String next;
    do {
      next = advance(tokens);
      if ("[(".contains(next)) {
        children.add(read(tokens, depth + 1));
        advance(tokens);
        next = tokens.group(1) + tokens.group(2);
      } else {
        values.add(tokens.group(1));
      }
    } while (next.equals(","));
    if (!next.equals("]") && !next.equals(")")) {
      throw new IllegalArgumentException("a comma, bracket or quote is missing in " + keyword);
    }
    return new WktNode(keyword, List.copyOf(values), List.copyOf(children));
  }

  /** Moves to the next token, and returns the character that follows it. */
  private static String advance(Matcher tokens) {
    if (!tokens.find()) {
      throw new IllegalArgumentException("it ends too soon");
    }
    return tokens.group(2);
  }
}
