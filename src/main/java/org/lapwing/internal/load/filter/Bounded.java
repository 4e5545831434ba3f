package org.lapwing.internal.load.filter;

import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.load.filter.Comparisons.Operand;

/**
 * A condition that is false where an operand lies outside a set of keys, or else outside a closed
 * range. By that, an OR finds the few of its terms that a row can pass.
 */
final class Bounded extends Term {
  final Operand operand;

  /** None where it has a range. */
  final Set<Object> keys;

  /** The ends of the range; null where it is open. */
  final @Nullable Object low;

  final @Nullable Object high;

  /** Whether it asks about nothing else, and so is unknown where the operand is null. */
  final boolean alone;

  private Bounded(
      Operand operand,
      Set<Object> keys,
      @Nullable Object low,
      @Nullable Object high,
      boolean alone,
      Formula test) {
    super(Kind.BOOLEAN, "a condition", test);
    this.operand = operand;
    this.keys = keys;
    this.low = low;
    this.high = high;
    this.alone = alone;
  }

  static Bounded byKeys(Operand operand, Set<Object> keys, Formula test) {
    return new Bounded(operand, keys, null, null, /* alone= */ true, test);
  }

  static Bounded byRange(
      Operand operand, @Nullable Object low, @Nullable Object high, Formula test) {
    return new Bounded(operand, Set.of(), low, high, /* alone= */ true, test);
  }

  /** Bounds the test, which passes only where this and the other condition both do. */
  Bounded and(Term other, Formula test) {
    if (other instanceof Bounded next && keys.isEmpty()) {
      if (!next.keys.isEmpty()) {
        return next.and(this, test);
      } else if (next.operand.equals(operand)) {
        return new Bounded(
            operand,
            keys,
            low == null ? next.low : low,
            high == null ? next.high : high,
            alone && next.alone,
            test);
      }
    }
    return new Bounded(operand, keys, low, high, /* alone= */ false, test);
  }
}
