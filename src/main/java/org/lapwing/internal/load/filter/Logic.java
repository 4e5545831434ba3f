package org.lapwing.internal.load.filter;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.load.filter.Comparisons.Operand;
import org.lapwing.internal.load.filter.FilteredLayer.Row;
import org.lapwing.internal.load.filter.Term.Kind;

/**
 * AND, OR and NOT over true, false and unknown, as in SQL. An OR looks up its {@link Bounded} terms
 * by the row's value, so a thousand of them cost about as much as one. The same holds for an AND of
 * their negations.
 */
final class Logic {
  private static final String LABEL = "a condition";

  /** A term with more keys than this keeps its own lookup, and is not merged with others. */
  private static final int MOST_KEYS = 16;

  private Logic() {}

  private static final class Negation extends Term {
    private final Term inner;

    Negation(Term inner) {
      super(Kind.BOOLEAN, LABEL, row -> inner.on(row) instanceof Boolean truth ? !truth : null);
      this.inner = inner;
    }
  }

  /** What the terms of one {@link OrLookup} share. */
  private record Group(Operand operand, boolean ranges) {}

  /** Converts a logical term, such as a logical field, to a condition. Any other term fails. */
  static Term condition(Term term) {
    if (term.kind != Kind.BOOLEAN) {
      throw new FilterFault("%s is compared with nothing", term);
    }
    return term instanceof Bounded || term instanceof Negation
        ? term
        : new Term(
            Kind.BOOLEAN,
            LABEL,
            row -> {
              Object value = term.on(row);
              return value instanceof Boolean
                  ? value
                  : FilterValues.require(value, Kind.BOOLEAN, term) instanceof Long flag
                      ? flag != 0
                      : null;
            });
  }

  static Term not(Term term) {
    return term instanceof Negation negation ? negation.inner : new Negation(condition(term));
  }

  static Term and(List<Term> terms) {
    if (terms.size() == 1) {
      return terms.get(0);
    }
    Term all = not(or(terms.stream().map(Logic::not).toList()));
    Bounded bounded =
        terms.stream()
            .filter(Bounded.class::isInstance)
            .map(Bounded.class::cast)
            .findFirst()
            .orElse(null);
    if (bounded == null) {
      return all;
    }
    for (Term term : terms) {
      bounded = bounded.and(term, all::on);
    }
    return bounded;
  }

  static Term or(List<Term> terms) {
    if (terms.size() == 1) {
      return terms.get(0);
    }
    Map<Group, List<Bounded>> groups = new HashMap<>();
    // A group takes the place of its first term, so that earlier terms are still tried first.
    List<Supplier<Term>> parts = new ArrayList<>();
    for (Term term : terms) {
      if (term instanceof Bounded bounded && bounded.keys.size() <= MOST_KEYS) {
        Group key = new Group(bounded.operand, bounded.keys.isEmpty());
        List<Bounded> group = groups.computeIfAbsent(key, any -> new ArrayList<>());
        if (group.isEmpty()) {
          parts.add(() -> new Term(Kind.BOOLEAN, LABEL, new OrLookup(group)));
        }
        group.add(bounded);
      } else {
        parts.add(() -> condition(term));
      }
    }
    List<Term> tests = parts.stream().map(Supplier::get).toList();
    return new Term(Kind.BOOLEAN, LABEL, row -> any(tests, row));
  }

  static @Nullable Boolean any(List<? extends Term> terms, Row row) {
    boolean unknown = false;
    for (Term term : terms) {
      Object truth = term.on(row);
      if (Boolean.TRUE.equals(truth)) {
        return true;
      }
      unknown |= truth == null;
    }
    return unknown ? null : false;
  }
}
