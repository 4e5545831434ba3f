package org.lapwing.text;

import java.io.Serializable;
import java.util.BitSet;

/**
 * What the values of a span's fields show about how all of them are to be read. The spellings of a
 * layer's parts add up to that of the layer. For one thread.
 */
public final class SpanSpelling implements Serializable {
  private static final long serialVersionUID = 1L;

  final Decimals decimals = new Decimals(true);
  boolean sawDayFirst;
  boolean sawMonthFirst;
  boolean sawTimeOfDay;
  long numbers;
  long times;
  long compactDates;

  /** How many of the numbers have four digits. In a column of dates they are years. */
  long years;

  /** The columns that have a value which can be read as a time. */
  final BitSet withTimes = new BitSet();

  /** The columns that have a value which can be read as a number. */
  final BitSet withNumbers = new BitSet();

  /** Adds what other rows of the same fields show. */
  public void add(SpanSpelling other) {
    decimals.learn(other.decimals);
    sawDayFirst |= other.sawDayFirst;
    sawMonthFirst |= other.sawMonthFirst;
    sawTimeOfDay |= other.sawTimeOfDay;
    numbers += other.numbers;
    times += other.times;
    compactDates += other.compactDates;
    years += other.years;
    withTimes.or(other.withTimes);
    withNumbers.or(other.withNumbers);
  }

  /** Text such as 20240131 is a date, unless the column also holds many other numbers. */
  boolean isTime() {
    long others = numbers - years;
    return times > 0 ? times + compactDates + years >= others : compactDates > 9 * others;
  }

  SpanAxis.Kind kind() {
    if (numbers + times + compactDates == 0) {
      return SpanAxis.Kind.EMPTY;
    }
    return !isTime()
        ? SpanAxis.Kind.NUMBER
        : sawTimeOfDay ? SpanAxis.Kind.TIMESTAMP : SpanAxis.Kind.DATE;
  }
}
