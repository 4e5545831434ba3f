package org.lapwing.internal.geom.predicate;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;

/** A rational number, not in lowest terms, whose bottom is positive. */
public record Fraction(BigInteger top, BigInteger bottom) implements Comparable<Fraction> {
  static final Fraction ZERO = of(0);
  static final Fraction ONE = of(1);

  public static Fraction of(double value) {
    int shift = value == 0 ? 0 : Math.max(0, 52 - Math.getExponent(value));
    BigInteger top = new BigDecimal(Math.scalb(value, shift)).toBigIntegerExact();
    return halved(top, BigInteger.ONE.shiftLeft(shift));
  }

  Fraction plus(Fraction other) {
    return halved(
        top.multiply(other.bottom).add(other.top.multiply(bottom)), bottom.multiply(other.bottom));
  }

  public Fraction minus(Fraction other) {
    return plus(new Fraction(other.top.negate(), other.bottom));
  }

  public Fraction times(Fraction other) {
    return halved(top.multiply(other.top), bottom.multiply(other.bottom));
  }

  Fraction over(Fraction other) {
    return times(
        new Fraction(other.sign() < 0 ? other.bottom.negate() : other.bottom, other.top.abs()));
  }

  Fraction midway(Fraction other) {
    Fraction sum = plus(other);
    return new Fraction(sum.top, sum.bottom.shiftLeft(1));
  }

  int sign() {
    return top.signum();
  }

  boolean isBetween(Fraction one, Fraction other) {
    return compareTo(one) * compareTo(other) <= 0;
  }

  double value() {
    return new BigDecimal(top).divide(new BigDecimal(bottom), MathContext.DECIMAL128).doubleValue();
  }

  @Override
  public int compareTo(Fraction other) {
    return top.multiply(other.bottom).compareTo(other.top.multiply(bottom));
  }

  private static Fraction halved(BigInteger top, BigInteger bottom) {
    if (top.signum() == 0) {
      return new Fraction(top, BigInteger.ONE);
    }
    int twos = Math.min(top.getLowestSetBit(), bottom.getLowestSetBit());
    return new Fraction(top.shiftRight(twos), bottom.shiftRight(twos));
  }
}
