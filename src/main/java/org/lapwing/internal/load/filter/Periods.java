package org.lapwing.internal.load.filter;

import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.Period;
import java.time.ZoneOffset;
import java.util.List;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.lapwing.internal.load.filter.Term.Kind;

/** ECQL's tests against an instant, or a period: START/END, START/DURATION or DURATION/END. */
final class Periods {
  private static final Pattern DURATION =
      Pattern.compile("(?i)(?=(?:PT?|T)\\d++[A-Z])P?((?:\\d++[YMWD])*+)(T(?:\\d++[HMS])++)?\\b");

  private Periods() {}

  static boolean startsAt(Tokens tokens) {
    return Stream.of("BEFORE", "DURING", "AFTER", "TEQUALS").anyMatch(tokens::is);
  }

  /**
   * Reads the test from its keyword on.
   *
   * @param operand reads one time
   */
  static Term test(Term left, Tokens tokens, Supplier<Term> operand) {
    Term time = asTime(left);
    if (tokens.take("TEQUALS")) {
      return Comparisons.equal(time, asTime(operand.get()));
    } else if (tokens.take("BEFORE", "OR", "DURING")) {
      return Comparisons.order(time, "<=", ends(tokens, operand, true).get(1));
    } else if (tokens.take("DURING", "OR", "AFTER")) {
      return Comparisons.order(time, ">=", ends(tokens, operand, true).get(0));
    } else if (tokens.take("BEFORE")) {
      return Comparisons.order(time, "<", ends(tokens, operand, false).get(0));
    } else if (tokens.take("AFTER")) {
      return Comparisons.order(time, ">", ends(tokens, operand, false).get(1));
    }
    tokens.expect("DURING");
    List<Term> ends = ends(tokens, operand, true);
    return Logic.and(
        List.of(
            Comparisons.order(time, ">", ends.get(0)), Comparisons.order(time, "<", ends.get(1))));
  }

  private static List<Term> ends(Tokens tokens, Supplier<Term> operand, boolean needsBoth) {
    Matcher lead = tokens.take(DURATION);
    if (lead != null) {
      tokens.expect("/");
      Term end = asTime(operand.get());
      return List.of(moved(end, lead, -1), end);
    }
    Term start = asTime(operand.get());
    if (!needsBoth && !tokens.is("/")) {
      return List.of(start, start);
    }
    tokens.expect("/");
    Matcher length = tokens.take(DURATION);
    return List.of(start, length == null ? asTime(operand.get()) : moved(start, length, 1));
  }

  private static Term asTime(Term term) {
    return term.kind == Kind.TIME
        ? term
        : Term.of(
            Kind.TIME,
            term.label,
            List.of(term),
            given -> FilterValues.require(given[0], Kind.TIME, term));
  }

  private static Term moved(Term time, Matcher duration, int sign) {
    return Term.of(
        Kind.TIME,
        time.label,
        List.of(time),
        given -> {
          try {
            Period days =
                Period.parse("P" + (duration.group(1).isEmpty() ? "0D" : duration.group(1)));
            Duration rest =
                Duration.parse("P0D" + (duration.group(2) == null ? "" : duration.group(2)));
            return FilterValues.require(given[0], Kind.TIME, time) instanceof Instant from
                ? from.atOffset(ZoneOffset.UTC)
                    .plus(days.multipliedBy(sign))
                    .plus(rest.multipliedBy(sign))
                    .toInstant()
                : null;
          } catch (DateTimeException | ArithmeticException e) {
            throw new FilterFault("%s is no duration like P1Y2M3DT4H", duration.group());
          }
        });
  }
}
