package org.lapwing.internal.load.filter;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.load.filter.FilteredLayer.Row;
import org.lapwing.internal.load.filter.Term.Kind;
import org.lapwing.model.LapwingException;
import org.lapwing.model.OptionKey;
import org.lapwing.text.Excerpt;

/**
 * Builds the tests for equality and order. A quoted literal is read as the kind of value that it is
 * compared with, and is refused if it cannot be.
 *
 * <p>Comparing a text field with an unquoted number is ambiguous: SQLite compares them as text, and
 * GeoTools as numbers. The filter fails on a row for which the two disagree.
 */
final class Comparisons {
  private Comparisons() {}

  /** A term, together with the kind as which its values are compared. */
  record Operand(Term term, Kind kind) {
    /** The value to look up. Unreadable text matches nothing, but fails if it may be a date. */
    @Nullable Object key(Row row) {
      Object key = FilterValues.read(term.on(row), kind);
      boolean doubtful =
          kind == Kind.TIME
              && key instanceof String text
              && text.chars().anyMatch(Character::isDigit);
      return doubtful ? FilterValues.require(key, kind, term) : key;
    }
  }

  /** Builds the test whether a term equals any of a list, which costs one lookup for a row. */
  static final class AnyOf {
    private final Term left;
    private final Map<Kind, Set<Object>> keys = new EnumMap<>(Kind.class);
    private final List<Term> tests = new ArrayList<>();

    /** The numbers that a text field is compared with, as they were typed. */
    private final Set<String> spellings = new HashSet<>();

    AnyOf(Term left) {
      this.left = left;
    }

    AnyOf add(Term right) {
      if (right.constant == null || left.constant != null) {
        tests.add(equal(left, right));
        return this;
      }
      Kind kind = commonKind(left, right);
      keys.computeIfAbsent(kind, any -> new HashSet<>()).add(literal(right, kind, left));
      if (hasTwoReadings(left, right)) {
        spellings.add(right.label);
      }
      return this;
    }

    Term build() {
      keys.forEach((kind, wanted) -> tests.add(lookUp(new Operand(left, kind), wanted)));
      return Logic.or(tests);
    }

    private Term lookUp(Operand operand, Set<Object> wanted) {
      Term field = left;
      Set<String> typed = operand.kind() == Kind.NUMBER ? Set.copyOf(spellings) : Set.of();
      return Bounded.byKeys(
          operand,
          wanted,
          row -> {
            Object key = operand.key(row);
            boolean found = key != null && wanted.contains(key);
            if (found
                && !typed.isEmpty()
                && field.on(row) instanceof String text
                && !typed.contains(text)) {
              throw twoReadings(field, text, FilterValues.text(requireNonNull(key)));
            }
            return key == null ? null : found;
          });
    }
  }

  static Term equal(Term left, Term right) {
    if ((left.constant == null) != (right.constant == null)) {
      return left.constant == null
          ? new AnyOf(left).add(right).build()
          : new AnyOf(right).add(left).build();
    }
    return order(left, right, sign -> sign == 0);
  }

  /** The comparison by one of the operators {@code < <= > >=}. */
  static Term order(Term left, String operator, Term right) {
    int passing = operator.startsWith("<") ? -1 : 1;
    boolean orEqual = operator.endsWith("=");
    return order(left, right, sign -> Integer.signum(sign) == passing || (orEqual && sign == 0));
  }

  /** The comparison that applies a test to the sign of the left value minus the right one. */
  private static Term order(Term left, Term right, IntPredicate test) {
    if (left.constant != null && right.constant == null) {
      return order(right, left, sign -> test.test(-sign));
    }
    Kind kind = commonKind(left, right);
    Object fixed = right.constant == null ? null : literal(right, kind, left);
    boolean twoReadings = hasTwoReadings(left, right);
    Term.Formula formula =
        row -> {
          Object stored = left.on(row);
          Object a = FilterValues.require(stored, kind, left);
          Object b = fixed != null ? fixed : FilterValues.require(right.on(row), kind, right);
          if (a == null || b == null) {
            return null;
          }
          boolean passes = test.test(FilterValues.compare(a, b));
          if (twoReadings
              && stored instanceof String text
              && passes != test.test(FilterValues.compare(text, right.label))) {
            throw twoReadings(left, text, right.label);
          }
          return passes;
        };
    return fixed == null || twoReadings
        ? new Term(Kind.BOOLEAN, "a comparison", formula)
        : Bounded.byRange(
            new Operand(left, kind),
            test.test(-1) ? null : fixed,
            test.test(1) ? null : fixed,
            formula);
  }

  private static Kind commonKind(Term left, Term right) {
    Kind a = left.kind;
    Kind b = right.kind;
    if (a == Kind.GEOMETRY || b == Kind.GEOMETRY) {
      throw new FilterFault("geometry is compared by a test such as %s", Kind.GEOMETRY.example);
    } else if (a == Kind.ANY && b == Kind.ANY) {
      throw new FilterFault(
          "%s and %s may give text or numbers, so compare each with a value", left, right);
    } else if (a == Kind.ANY || b == Kind.ANY) {
      return a == Kind.ANY ? b : a;
    } else if (a == b || a == Kind.TEXT || b == Kind.TEXT) {
      return a == Kind.TEXT ? b : a;
    } else if (a == Kind.TIME || b == Kind.TIME) {
      throw mismatch(left, a, right);
    }
    return Kind.NUMBER;
  }

  private static Object literal(Term literal, Kind kind, Term other) {
    Object value = FilterValues.read(literal.constant, kind);
    if (value == null || (kind != Kind.TEXT && value instanceof String)) {
      throw mismatch(other, kind, literal);
    }
    return value;
  }

  private static boolean hasTwoReadings(Term left, Term right) {
    return left.kind == Kind.TEXT
        && left.constant == null
        && right.kind == Kind.NUMBER
        && right.constant != null;
  }

  private static FilterFault twoReadings(Term field, String text, String number) {
    return new FilterFault(
        "%s is the text '%s', which compares with %s differently as text and as a number. Put the number in single quotes for text, or add + 0 to the field for numbers",
        field, text, number);
  }

  private static LapwingException mismatch(Term field, Kind kind, Term other) {
    return LapwingException.of(
        "%s holds %s, and %s compares it with '%s'. Write the value like %s, or test for IS NULL.",
        Excerpt.of(field.label),
        kind.plural,
        OptionKey.WHERE,
        Excerpt.of(other.label),
        kind.example);
  }
}
