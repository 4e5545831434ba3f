package org.lapwing.internal.load.filter;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.lapwing.internal.load.filter.Comparisons.Operand;
import org.lapwing.internal.load.filter.Term.Kind;

/** A LIKE pattern. Matching takes O(text length × pattern length), whatever its wildcards. */
final class Like {
  private static final int ANY_RUN = -1;
  private static final int ANY_ONE = -2;

  private final int[] pattern;
  private final boolean anyCase;

  private Like(String typed, int escape, boolean anyCase) {
    this.anyCase = anyCase;
    int[] points = typed.codePoints().toArray();
    IntStream.Builder read = IntStream.builder();
    for (int i = 0; i < points.length; i++) {
      if (points[i] == escape && i + 1 < points.length && isSpecial(points[i + 1], escape)) {
        read.add(fold(points[++i]));
      } else {
        read.add(points[i] == '%' ? ANY_RUN : points[i] == '_' ? ANY_ONE : fold(points[i]));
      }
    }
    pattern = read.build().toArray();
  }

  /** Builds the test. The escape character turns a wildcard, or itself, into a plain character. */
  static Term of(Term text, String pattern, int escape, boolean anyCase) {
    Like like = new Like(pattern, escape, anyCase);
    Term test =
        Term.of(
            Kind.BOOLEAN,
            "LIKE",
            List.of(text),
            values -> like.matches(FilterValues.text(values[0])));
    int[] start = Arrays.stream(like.pattern).takeWhile(point -> point >= 0).toArray();
    if (anyCase || start.length == 0) {
      return test;
    }
    // Every match lies between the pattern's plain prefix and the next string of that length.
    String low = new String(start, 0, start.length);
    int next = ++start[start.length - 1];
    String high = next > Character.MAX_CODE_POINT ? null : new String(start, 0, start.length);
    return Bounded.byRange(new Operand(text, Kind.TEXT), low, high, test::on);
  }

  private static boolean isSpecial(int point, int escape) {
    return point == '%' || point == '_' || point == escape;
  }

  private int fold(int point) {
    return anyCase ? Character.toLowerCase(Character.toUpperCase(point)) : point;
  }

  /** Matches greedily. After a mismatch, only the latest % needs to take one more character. */
  private boolean matches(String text) {
    int next = 0;
    int afterRun = -1;
    int runEnd = 0;
    for (int at = 0; at < text.length(); ) {
      int point = text.codePointAt(at);
      if (next < pattern.length && pattern[next] == ANY_RUN) {
        afterRun = ++next;
        runEnd = at;
      } else if (next < pattern.length
          && (pattern[next] == ANY_ONE || pattern[next] == fold(point))) {
        next++;
        at += Character.charCount(point);
      } else if (afterRun < 0) {
        return false;
      } else {
        next = afterRun;
        runEnd = text.offsetByCodePoints(runEnd, 1);
        at = runEnd;
      }
    }
    while (next < pattern.length && pattern[next] == ANY_RUN) {
      next++;
    }
    return next == pattern.length;
  }
}
