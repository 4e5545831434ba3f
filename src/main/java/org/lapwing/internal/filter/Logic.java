package org.lapwing.internal.filter;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.filter.Comparisons.Operand;
import org.lapwing.internal.filter.FilteredLayer.Row;
import org.lapwing.internal.filter.Term.Kind;
import org.lapwing.internal.typed.Excerpt;

/**
 * AND, OR and NOT over true, false and unknown, as in SQL. An OR finds its terms that ask for a
 * field's value by that value, so a thousand cost what one does. So does an AND of inequalities.
 */
final class Logic {
  private static final String LABEL = "a condition";

  /** A longer list is a lookup of its own already. */
  private static final int MOST_KEYS = 16;

  private Logic() {}

  /** A condition that is false where the operand has a value other than its keys. */
  static final class Keyed extends Term {
    private final Operand operand;
    private final Set<Object> keys;

    /** Whether it asks nothing else, and so is unknown where the operand is null. */
    private final boolean sufficient;

    Keyed(Operand operand, Set<Object> keys, boolean sufficient, Formula formula) {
      super(Kind.BOOLEAN, LABEL, formula);
      this.operand = operand;
      this.keys = keys;
      this.sufficient = sufficient;
    }
  }

  private static final class Negation extends Term {
    private final Term inner;

    Negation(Term inner) {
      super(Kind.BOOLEAN, LABEL, row -> inner.on(row) instanceof Boolean truth ? !truth : null);
      this.inner = inner;
    }
  }

  /** The keyed terms of an OR that share an operand. */
  private static final class Table {
    final Map<Object, List<Term>> byKey = new HashMap<>();

    /** The terms that decide where the operand is null. One stands for all the sufficient ones. */
    final List<Term> forNull = new ArrayList<>();

    void add(Keyed term) {
      term.keys.forEach(key -> byKey.computeIfAbsent(key, any -> new ArrayList<>(1)).add(term));
      if (!term.sufficient) {
        forNull.add(term);
      } else if (forNull.isEmpty() || !((Keyed) forNull.get(0)).sufficient) {
        forNull.add(0, term);
      }
    }
  }

  /** The term where a condition is expected. A logical field is one. */
  static Term condition(Term term) {
    if (term.kind != Kind.BOOLEAN) {
      throw new IllegalArgumentException(Excerpt.of(term.label) + " is compared with nothing");
    }
    return term instanceof Keyed || term instanceof Negation
        ? term
        : new Term(
            Kind.BOOLEAN,
            LABEL,
            row -> {
              Object value = term.on(row);
              return value instanceof Boolean
                  ? value
                  : Values.require(value, Kind.BOOLEAN, term) instanceof Long flag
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
    for (Term term : terms) {
      if (term instanceof Keyed keyed) {
        return new Keyed(keyed.operand, keyed.keys, /* sufficient= */ false, all::on);
      }
    }
    return all;
  }

  static Term or(List<Term> terms) {
    if (terms.size() == 1) {
      return terms.get(0);
    }
    Map<Operand, Table> tables = new LinkedHashMap<>();
    List<Term> others = new ArrayList<>();
    for (Term term : terms) {
      if (term instanceof Keyed keyed && keyed.keys.size() <= MOST_KEYS) {
        tables.computeIfAbsent(keyed.operand, any -> new Table()).add(keyed);
      } else {
        others.add(condition(term));
      }
    }
    List<Term> tests = new ArrayList<>();
    tables.forEach(
        (operand, table) ->
            tests.add(
                new Term(
                    Kind.BOOLEAN,
                    LABEL,
                    row -> {
                      Object key = operand.key(row);
                      return any(
                          key == null ? table.forNull : table.byKey.getOrDefault(key, List.of()),
                          row);
                    })));
    tests.addAll(others);
    return new Term(Kind.BOOLEAN, LABEL, row -> any(tests, row));
  }

  private static @Nullable Boolean any(List<Term> terms, Row row) {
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
