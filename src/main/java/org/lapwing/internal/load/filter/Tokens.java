package org.lapwing.internal.load.filter;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.lapwing.text.FieldNames;

/** Walks the tokens of a filter. A word is a keyword only where the parser asks for one. */
final class Tokens {
  /** In the order of the pattern's groups. */
  enum Type {
    TIME,
    NUMBER,
    TEXT,
    QUOTED_NAME,
    WORD,
    SYMBOL,
    END
  }

  private static final Type[] TYPES = Type.values();
  private static final Pattern TOKEN =
      Pattern.compile(
          String.join(
              "|",
              "(\\d{4}-\\d\\d-\\d\\d(?:T\\d\\d:\\d\\d[\\d:.]*+)?(?:Z|[-+]\\d\\d:?\\d\\d)?)",
              "(" + FilterValues.UNSIGNED + ")",
              "('(?:[^']++|'')*+')",
              "(" + FieldNames.QUOTED + ")",
              "(DOES-NOT-EXIST|[\\p{L}_][\\p{L}\\p{M}\\p{N}_.:]*+)",
              "(<>|!=|==|<=|>=|&&|--|.)"),
          Pattern.CASE_INSENSITIVE | Pattern.DOTALL);

  private final String text;
  private final Matcher matcher;
  private Type type = Type.END;
  private String token = "";
  private int start;

  Tokens(String text) {
    this.text = text;
    matcher = TOKEN.matcher(text);
    moveTo(0);
  }

  Type type() {
    return type;
  }

  String text() {
    return text;
  }

  /** Where the current token starts. */
  int position() {
    return start;
  }

  void moveTo(int position) {
    start = position;
    while (start < text.length()
        && (Character.isWhitespace(text.charAt(start))
            || Character.isSpaceChar(text.charAt(start)))) {
      start++;
    }
    boolean found = matcher.region(start, text.length()).lookingAt();
    int group = 0;
    while (found && matcher.start(group + 1) < 0) {
      group++;
    }
    type = found ? TYPES[group] : Type.END;
    token = found ? matcher.group() : "";
  }

  /** The current token as it was typed. */
  String peek() {
    return token;
  }

  /** Returns the current token as it was typed, and moves on. */
  String next() {
    String taken = token;
    moveTo(start + token.length());
    return taken;
  }

  /** Whether the current token is this symbol, or this word in any letter case. */
  boolean is(String word) {
    return token.equalsIgnoreCase(word);
  }

  /** Moves past these tokens if they all come next. */
  boolean take(String... words) {
    int from = start;
    for (String word : words) {
      if (!is(word)) {
        if (start != from) {
          moveTo(from);
        }
        return false;
      }
      next();
    }
    return true;
  }

  /** Moves past what the pattern matches here, if it does. */
  @Nullable Matcher take(Pattern pattern) {
    Matcher found = pattern.matcher(text).region(start, text.length());
    if (!found.lookingAt()) {
      return null;
    }
    moveTo(found.end());
    return found;
  }

  boolean sees(Pattern pattern) {
    return pattern.matcher(text).region(start, text.length()).lookingAt();
  }

  void expect(String word) {
    if (!take(word)) {
      throw missing(word);
    }
  }

  /** Takes text in single quotes, and returns it without them. */
  String quotedText() {
    if (type != Type.TEXT) {
      throw missing("text in single quotes");
    }
    String quoted = next();
    return quoted.substring(1, quoted.length() - 1).replace("''", "'");
  }

  FilterFault missing(String what) {
    if (type == Type.END) {
      return new FilterFault("%s is missing at the end", what);
    }
    return is("'") || is("\"")
        ? new FilterFault("the quote is not closed in %s", text.substring(start))
        : new FilterFault("%s is missing before %s", what, text.substring(start));
  }
}
