package org.lapwing.internal.crs.definition;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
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

  /** Reads the first node. What follows it, such as ESRI's {@code VERTCS}, is left. */
  public static WktNode parse(String text) {
    Reader reader = new Reader(text);
    return reader.node(reader.token(), 0);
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

  private static final class Reader {
    private final String text;
    private int position;

    Reader(String text) {
      this.text = text;
    }

    WktNode node(String keyword, int depth) {
      if ("[(".indexOf(take()) < 0 || depth > MAX_DEPTH) {
        throw new IllegalArgumentException("it is not well-known text");
      }
      List<String> values = new ArrayList<>();
      List<WktNode> children = new ArrayList<>();
      char next;
      do {
        String token = token();
        if ("[(".indexOf(peek()) >= 0) {
          children.add(node(token, depth + 1));
        } else {
          values.add(token);
        }
        next = take();
      } while (next == ',');
      if ("])".indexOf(next) < 0) {
        throw new IllegalArgumentException("a comma or bracket is missing in " + keyword);
      }
      return new WktNode(
          keyword.toUpperCase(Locale.ROOT), List.copyOf(values), List.copyOf(children));
    }

    String token() {
      boolean quoted = peek() == '"';
      int start = position;
      if (quoted) {
        do {
          position = text.indexOf('"', position + 1) + 1;
          if (position == 0) {
            throw new IllegalArgumentException("a quote is not closed");
          }
        } while (text.startsWith("\"", position));
      } else {
        while (position < text.length() && "[](), \t\r\n".indexOf(text.charAt(position)) < 0) {
          position++;
        }
      }
      return text.substring(start, position);
    }

    private char take() {
      char c = peek();
      position++;
      return c;
    }

    private char peek() {
      while (position < text.length()
          && (text.charAt(position) <= ' ' || text.charAt(position) == 0xFEFF)) {
        position++;
      }
      if (position == text.length()) {
        throw new IllegalArgumentException("it ends too soon");
      }
      return text.charAt(position);
    }
  }
}
