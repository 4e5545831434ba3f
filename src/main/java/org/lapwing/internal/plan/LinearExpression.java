package org.lapwing.internal.plan;

import java.math.BigDecimal;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * An exact linear expression: the sum of the terms and the constant, over a positive denominator.
 *
 * @param terms the coefficients that are not zero, by the axes of a {@code HalfSpaceRange}
 */
record LinearExpression(
    SortedMap<Integer, BigDecimal> terms, BigDecimal constant, BigDecimal denominator) {
  static LinearExpression number(BigDecimal value) {
    return new LinearExpression(new TreeMap<>(), value, BigDecimal.ONE);
  }

  static LinearExpression variable(int axis) {
    SortedMap<Integer, BigDecimal> terms = new TreeMap<>();
    terms.put(axis, BigDecimal.ONE);
    return new LinearExpression(terms, BigDecimal.ZERO, BigDecimal.ONE);
  }

  boolean isNumber() {
    return terms.isEmpty();
  }

  LinearExpression plus(LinearExpression other) {
    LinearExpression mine = scaled(other.denominator, other.denominator);
    LinearExpression theirs = other.scaled(denominator, denominator);
    theirs.terms.forEach((axis, factor) -> mine.terms.merge(axis, factor, BigDecimal::add));
    mine.terms.values().removeIf(factor -> factor.signum() == 0);
    return new LinearExpression(mine.terms, mine.constant.add(theirs.constant), mine.denominator);
  }

  LinearExpression negated() {
    return scaled(BigDecimal.ONE.negate(), BigDecimal.ONE);
  }

  LinearExpression times(LinearExpression number) {
    return scaled(number.constant, number.denominator);
  }

  /** The number must not be zero. */
  LinearExpression over(LinearExpression number) {
    LinearExpression quotient = scaled(number.denominator, number.constant.abs());
    return number.constant.signum() < 0 ? quotient.negated() : quotient;
  }

  private LinearExpression scaled(BigDecimal above, BigDecimal below) {
    SortedMap<Integer, BigDecimal> scaled = new TreeMap<>();
    if (above.signum() != 0) {
      terms.forEach((axis, factor) -> scaled.put(axis, factor.multiply(above)));
    }
    return new LinearExpression(scaled, constant.multiply(above), denominator.multiply(below));
  }
}
