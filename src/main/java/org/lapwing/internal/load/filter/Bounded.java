package org.lapwing.internal.load.filter;

import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.load.filter.Comparisons.Operand;

/**
 * A condition that can be true only where its operand is in a set of keys, or in a closed range. An
 * OR uses these bounds to find the few of its terms that a row can pass.
 */
final class Bounded extends Term {
  final Operand operand;

  /** The keys. Empty if the condition has a range. */
  final Set<Object> keys;

  /** The ends of the range; null where it is open. */
  final @Nullable Object low;

  final @Nullable Object high;

  /** Whether the condition tests only this operand, and so is unknown where that is null. */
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

  /** Returns the test with bounds. It must pass only where both this and the other condition do. */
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
