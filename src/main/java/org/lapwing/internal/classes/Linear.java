package org.lapwing.internal.classes;

import java.math.BigDecimal;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * An exact linear expression: the sum of the terms and the constant, over a positive denominator.
 *
 * @param terms the coefficients that are not zero, by the axes of a {@link Cut}
 */
record Linear(SortedMap<Integer, BigDecimal> terms, BigDecimal constant, BigDecimal denominator) {
  static Linear number(BigDecimal value) {
    return new Linear(new TreeMap<>(), value, BigDecimal.ONE);
  }

  static Linear variable(int axis) {
    SortedMap<Integer, BigDecimal> terms = new TreeMap<>();
    terms.put(axis, BigDecimal.ONE);
    return new Linear(terms, BigDecimal.ZERO, BigDecimal.ONE);
  }

  boolean isNumber() {
    return terms.isEmpty();
  }

  Linear plus(Linear other) {
    Linear mine = scaled(other.denominator, other.denominator);
    Linear theirs = other.scaled(denominator, denominator);
    theirs.terms.forEach((axis, factor) -> mine.terms.merge(axis, factor, BigDecimal::add));
    mine.terms.values().removeIf(factor -> factor.signum() == 0);
    return new Linear(mine.terms, mine.constant.add(theirs.constant), mine.denominator);
  }

  Linear negated() {
    return scaled(BigDecimal.ONE.negate(), BigDecimal.ONE);
  }

  Linear times(Linear number) {
    return scaled(number.constant, number.denominator);
  }

  /** The number must not be zero. */
  Linear over(Linear number) {
    Linear quotient = scaled(number.denominator, number.constant.abs());
    return number.constant.signum() < 0 ? quotient.negated() : quotient;
  }

  private Linear scaled(BigDecimal above, BigDecimal below) {
    SortedMap<Integer, BigDecimal> scaled = new TreeMap<>();
    if (above.signum() != 0) {
      terms.forEach((axis, factor) -> scaled.put(axis, factor.multiply(above)));
    }
    return new Linear(scaled, constant.multiply(above), denominator.multiply(below));
  }
}
