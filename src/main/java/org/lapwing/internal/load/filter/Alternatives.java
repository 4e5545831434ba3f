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
 * The terms of an OR that bound one operand, all by keys or all by ranges. Keys are hashed, and
 * ranges are found by binary search, in O(log n) where few ranges hold each other.
 */
final class Alternatives implements Term.Formula {
  private final Operand operand;
  private final Steps uncounted = new Steps();
  private final Map<Object, List<Term>> byKey = new HashMap<>();

  /** In the order of their low ends. */
  private final List<Bounded> ranges = new ArrayList<>();

  /** For each range, the highest end of it and those before it; null for an open one. */
  private final List<@Nullable Object> reach = new ArrayList<>();

  /** The terms that decide where the operand is null. One stands for all that are alone. */
  private final List<Term> forNull = new ArrayList<>();

  Alternatives(List<Bounded> terms) {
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
    // Text in a field of numbers or dates lies in no range, and the terms say what it means.
    boolean misfit = key instanceof String && operand.kind() != Kind.TEXT;
    return Logic.any(misfit ? ranges : around(key), row);
  }

  /** From the first range that reaches the key to the last that starts by it. */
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
