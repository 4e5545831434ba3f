package org.lapwing.internal.load.filter;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.index.core.Bisect;
import org.lapwing.internal.index.core.Steps;
import org.lapwing.internal.load.filter.Comparisons.Operand;
import org.lapwing.internal.load.filter.FilteredLayer.Row;
import org.lapwing.internal.load.filter.Term.Kind;

/**
 * Evaluates the terms of an OR that all test one operand, without trying each term. Either all have
 * keys, which are hashed, or all have ranges, which are found by binary search. That takes O(log n)
 * unless many ranges are nested.
 */
final class OrLookup implements Term.Formula {
  private final Operand operand;
  private final Steps uncounted = new Steps();
  private final Map<Object, List<Term>> byKey = new HashMap<>();

  /** The terms with ranges, sorted by their low ends. */
  private final List<Bounded> ranges = new ArrayList<>();

  /** The running maximum of the ranges' high ends. Null stands for an open end. */
  private final List<@Nullable Object> reach = new ArrayList<>();

  /** The terms to try for a null operand. Of those that test nothing else, one is enough. */
  private final List<Term> forNull = new ArrayList<>();

  OrLookup(List<Bounded> terms) {
    operand = terms.get(0).operand;
    terms.stream().filter(term -> term.alone).limit(1).forEach(forNull::add);
    terms.stream().filter(term -> !term.alone).forEach(forNull::add);
    for (Bounded term : terms) {
      term.keys.forEach(key -> byKey.computeIfAbsent(key, any -> new ArrayList<>(1)).add(term));
      if (term.keys.isEmpty()) {
        ranges.add(term);
      }
    }
    ranges.sort(
        Comparator.comparing(term -> term.low, Comparator.nullsFirst(FilterValues::compare)));
    for (Bounded term : ranges) {
      Object before = reach.isEmpty() ? term.high : reach.get(reach.size() - 1);
      reach.add(term.high != null && reaches(before, term.high) ? before : term.high);
    }
  }

  @Override
  public @Nullable Boolean on(Row row) {
    Object key = operand.key(row);
    if (key == null) {
      return Logic.any(forNull, row);
    } else if (ranges.isEmpty()) {
      return Logic.any(byKey.getOrDefault(key, List.of()), row);
    }
    // Text in a field of numbers or dates cannot be ordered, so every term is tried on it.
    boolean misfit = key instanceof String && operand.kind() != Kind.TEXT;
    return Logic.any(misfit ? ranges : around(key), row);
  }

  /** The run of ranges outside which none can hold the key. */
  private List<Bounded> around(Object key) {
    int from = Bisect.first(0, ranges.size(), i -> reaches(reach.get(i), key), uncounted);
    int to = Bisect.first(0, ranges.size(), i -> isAbove(ranges.get(i).low, key), uncounted);
    return ranges.subList(Math.min(from, to), to);
  }

  private static boolean reaches(@Nullable Object high, Object key) {
    return high == null || FilterValues.compare(high, key) >= 0;
  }

  private static boolean isAbove(@Nullable Object low, Object key) {
    return low != null && FilterValues.compare(low, key) > 0;
  }
}
