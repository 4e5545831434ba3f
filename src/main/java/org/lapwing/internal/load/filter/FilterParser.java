package org.lapwing.internal.load.filter;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.lapwing.internal.load.filter.Comparisons.AnyOf;
import org.lapwing.internal.load.filter.Term.Kind;
import org.lapwing.model.LapwingException;
import org.lapwing.model.OptionKey;
import org.lapwing.text.Excerpt;
import org.lapwing.text.FieldNames;

/**
 * Reads a filter in one pass. It recurses only into brackets, so lists and chains may be long.
 *
 * <pre>
 * condition = {NOT} predicate {(AND | OR) {NOT} predicate}
 * predicate = [ID] IN list | name EXISTS | sum [test]
 * test      = operator sum | IS [NOT] NULL | (BEFORE | DURING | AFTER | TEQUALS) period
 *           | [NOT] (IN list | BETWEEN sum AND sum | (LIKE | ILIKE) text [ESCAPE text])
 * sum       = {"+" | "-"} primary {("+" | "-" | "*" | "/" | "%") {"+" | "-"} primary}
 * primary   = literal | name | word list | "(" condition ")" | "[" condition "]"
 * </pre>
 */
public final class FilterParser {
  private static final int MAX_CHARACTERS = 10_000_000;
  private static final int MAX_DEPTH = 200;
  private static final int MAX_LISTED = 1_000_000;
  private static final int MAX_OPERANDS = 100_000;

  /** ECQL's other spellings of the comparisons. */
  private static final Map<String, String> SPELLINGS =
      Map.of(
          "==", "=", "EQ", "=", "!=", "<>", "NEQ", "<>", "LT", "<", "LTE", "<=", "GT", ">", "GTE",
          ">=");

  /** A word before a comparison operator is a field's name, even if it is also a keyword. */
  private static final Pattern COMPARED_WORD = Pattern.compile("\\w++\\s*+(?:[=<>]|!=)");

  private static final Pattern MATRIX = Pattern.compile("(?i)[012*TF]{9}(?=\\s*\\))");
  private static final Pattern UNIT = Pattern.compile("(?i)'?([a-z][a-z ]{0,20})'?(?=\\s*\\)|$)");

  private final Tokens tokens;
  private final FilterNames names;
  private final GeometryLiterals literals;
  private final SpatialFunctions spatial;
  private int depth;
  private int listed;
  private int operands;

  private FilterParser(String text, FilteredLayer layer) {
    tokens = new Tokens(text);
    names = new FilterNames(layer);
    literals = new GeometryLiterals(layer);
    spatial = new SpatialFunctions(layer, literals);
  }

  /** Parses a filter into a condition. A mistake in it throws a {@link LapwingException}. */
  public static Term parse(String text, FilteredLayer layer) {
    try {
      limit(text.length(), MAX_CHARACTERS, "characters");
      FilterParser parser = new FilterParser(text, layer);
      Term filter = parser.condition();
      if (parser.tokens.type() != Tokens.Type.END) {
        throw parser.tokens.missing("an operator, AND or OR");
      }
      return Logic.condition(filter);
    } catch (IllegalArgumentException e) {
      throw LapwingException.of(
          "Cannot read the filter \"%s\": %s. Write %s as ECQL, such as \"use = 'farm' AND height > 5\", with unusual field names in double quotes.",
          Excerpt.of(text), e instanceof FilterFault fault ? fault.clause : e, OptionKey.WHERE);
    }
  }

  private Term condition() {
    List<Term> alternatives = new ArrayList<>();
    do {
      List<Term> needed = new ArrayList<>();
      do {
        int nots = 0;
        while (tokens.take("!")
            || (tokens.is("NOT") && !tokens.sees(COMPARED_WORD) && tokens.take("NOT"))) {
          limit(++nots, MAX_DEPTH, "NOTs in a row");
        }
        Term term = predicate();
        needed.add(nots % 2 == 0 ? term : Logic.not(term));
      } while (tokens.take("AND") || tokens.take("&&"));
      alternatives.add(Logic.and(needed));
    } while (tokens.take("OR"));
    return Logic.or(alternatives);
  }

  private Term predicate() {
    if (tokens.take("IN", "(")
        || (tokens.is("ID") && !names.has("id") && tokens.take("ID", "IN", "("))) {
      return list(FilterNames.FEATURE_ID, /* ids= */ true);
    }
    int start = tokens.position();
    if (tokens.type() == Tokens.Type.WORD || tokens.type() == Tokens.Type.QUOTED_NAME) {
      String name = FieldNames.unquoted(tokens.next());
      if (tokens.is("EXISTS") || tokens.is("DOES-NOT-EXIST")) {
        return truth(tokens.next().equalsIgnoreCase("EXISTS") == names.has(name));
      }
      tokens.moveTo(start);
    }
    Term left = sum();
    int before = names.uses();
    int end = tokens.position();
    Term test = test(left);
    if (tokens.position() > end
        && left.constant != null
        && names.uses() == before
        && names.has(left.label)) {
      throw new FilterFault("it compares the value %s, not the field \"%s\"", left, left);
    }
    return test;
  }

  private Term test(Term left) {
    String typed = tokens.peek().toUpperCase(Locale.ROOT);
    String operator = SPELLINGS.getOrDefault(typed, typed);
    if (List.of("<", "<=", ">", ">=").contains(operator)) {
      tokens.next();
      return Comparisons.order(left, operator, sum());
    } else if (operator.equals("=") || operator.equals("<>")) {
      tokens.next();
      Term equal = Comparisons.equal(left, sum());
      return operator.equals("=") ? equal : Logic.not(equal);
    } else if (tokens.take("IS")) {
      boolean wanted = !tokens.take("NOT");
      tokens.expect("NULL");
      Term stored = FilterNames.asStored(left);
      return new Term(Kind.BOOLEAN, "IS NULL", row -> (stored.on(row) == null) == wanted);
    } else if (Periods.startsAt(tokens)) {
      return Periods.test(left, tokens, this::primary);
    }
    boolean negated = tokens.take("NOT");
    Term test;
    if (tokens.take("IN")) {
      tokens.expect("(");
      test = list(left, /* ids= */ false);
    } else if (tokens.take("BETWEEN")) {
      Term above = Comparisons.order(left, ">=", sum());
      tokens.expect("AND");
      test = Logic.and(List.of(above, Comparisons.order(left, "<=", sum())));
    } else if (tokens.is("LIKE") || tokens.is("ILIKE")) {
      boolean anyCase = tokens.next().equalsIgnoreCase("ILIKE");
      String pattern = tokens.quotedText();
      String escape = tokens.take("ESCAPE") ? tokens.quotedText() : "\\";
      test = Like.of(left, pattern, escape.codePoints().findFirst().orElse(-1), anyCase);
    } else if (negated) {
      throw tokens.missing("IN, BETWEEN or LIKE");
    } else {
      return left;
    }
    return negated ? Logic.not(test) : test;
  }

  /** Reads an IN list, after its opening bracket. Feature ids may start with the layer's name. */
  private Term list(Term left, boolean ids) {
    AnyOf any = new AnyOf(left);
    limit(++depth, MAX_DEPTH, "nested brackets");
    do {
      limit(++listed, MAX_LISTED, "listed values");
      int counted = operands;
      Term value = sum();
      operands = value.constant != null && left.constant == null ? counted : operands;
      any.add(ids ? names.featureId(value) : value);
    } while (tokens.take(","));
    tokens.expect(")");
    depth--;
    return any.build();
  }

  private Term sum() {
    List<Term> summands = new ArrayList<>();
    StringBuilder signs = new StringBuilder();
    while (true) {
      List<Term> factors = new ArrayList<>();
      StringBuilder operators = new StringBuilder();
      do {
        boolean negative = false;
        while (tokens.is("-") || tokens.is("+")) {
          negative ^= tokens.next().equals("-");
        }
        Term factor = primary();
        factors.add(negative ? Arithmetic.negated(factor) : factor);
      } while (takeOperator(operators, "*", "/", "%"));
      summands.add(Arithmetic.chain(factors, operators.toString()));
      if (!takeOperator(signs, "+", "-")) {
        return Arithmetic.chain(summands, signs.toString());
      }
    }
  }

  private boolean takeOperator(StringBuilder taken, String... operators) {
    for (String operator : operators) {
      if (tokens.take(operator)) {
        taken.append(operator);
        return true;
      }
    }
    return false;
  }

  private Term primary() {
    limit(++operands, MAX_OPERANDS, "names and values outside lists");
    if (tokens.is("(") || tokens.is("[")) {
      limit(++depth, MAX_DEPTH, "nested brackets");
      String close = tokens.next().equals("(") ? ")" : "]";
      Term inner = condition();
      if (!tokens.take(close)) {
        throw tokens.missing("an operator, AND, OR or " + close);
      }
      depth--;
      return inner;
    }
    return switch (tokens.type()) {
      case TEXT -> {
        String text = tokens.quotedText();
        yield Term.constant(Kind.TEXT, text, text);
      }
      case NUMBER -> literal(Kind.NUMBER, tokens.next());
      // A day with a zone starts at that zone's midnight.
      case TIME -> literal(Kind.TIME, tokens.next().replaceFirst("^(.{10})(?=[-+Zz])", "$1T00:00"));
      case QUOTED_NAME -> names.term(FieldNames.unquoted(tokens.next()));
      case WORD -> word();
      case SYMBOL, END -> throw tokens.missing("a value or a field");
    };
  }

  private static Term literal(Kind kind, String typed) {
    Object value = FilterValues.parse(typed, kind);
    if (value == null) {
      throw new FilterFault("%s is no date", typed);
    }
    return Term.constant(kind, typed, value);
  }

  private Term word() {
    Matcher geometry = tokens.take(GeometryLiterals.START);
    if (geometry != null) {
      return literals.literal(geometry, tokens);
    }
    boolean compared = tokens.sees(COMPARED_WORD);
    String word = tokens.next();
    String upper = word.toUpperCase(Locale.ROOT);
    if (tokens.take("(")) {
      return call(word, upper);
    }
    boolean isField = names.has(word);
    if (isField && (compared || !List.of("TRUE", "FALSE", "NULL").contains(upper))) {
      return names.term(word);
    }
    return switch (upper) {
      case "TRUE", "INCLUDE" -> truth(true);
      case "FALSE", "EXCLUDE" -> truth(false);
      case "NULL" -> throw new FilterFault("nothing equals NULL, so test for it with IS NULL");
      default -> names.term(word);
    };
  }

  /** Reads a call, after its opening bracket. RELATE's pattern and a unit need no quotes. */
  private Term call(String name, String upper) {
    limit(++depth, MAX_DEPTH, "nested brackets");
    List<Term> arguments = new ArrayList<>();
    while (!tokens.take(")")) {
      if (!arguments.isEmpty() && !tokens.take(",")) {
        throw tokens.missing("a comma or )");
      }
      boolean isUnit = arguments.size() == 3 && (upper.equals("DWITHIN") || upper.equals("BEYOND"));
      boolean isMatrix = arguments.size() == 2 && upper.equals("RELATE");
      Matcher bare = isUnit ? tokens.take(UNIT) : isMatrix ? tokens.take(MATRIX) : null;
      String text = bare == null ? null : bare.group(bare.groupCount()).strip();
      arguments.add(text == null ? condition() : Term.constant(Kind.TEXT, text, text));
    }
    depth--;
    if (upper.equals("PROPERTY")
        && arguments.size() == 1
        && arguments.get(0).constant instanceof String field) {
      return names.term(field);
    }
    Term known = spatial.call(upper, arguments);
    return known != null ? known : new Functions(name, arguments).call();
  }

  private static Term truth(boolean value) {
    return Term.constant(Kind.BOOLEAN, String.valueOf(value), value);
  }

  private static void limit(int count, int most, String what) {
    if (count > most) {
      throw new FilterFault("it is over the limit of %,d %s", most, what);
    }
  }
}
