package org.lapwing.text;

import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import org.lapwing.model.LapwingException;
import org.lapwing.model.OptionKey;

/** What the doubles of a span stand for: numbers, or epoch milliseconds. */
public record SpanAxis(Kind kind) {
  /** The type of the span's values. */
  public enum Kind {
    NUMBER,
    DATE,
    TIMESTAMP,
    /** The fields hold no value at all, so a range of any type will do. */
    EMPTY
  }

  /** Whether the doubles are epoch milliseconds. */
  public boolean isTime() {
    return kind == Kind.DATE || kind == Kind.TIMESTAMP;
  }

  /** The start of a closed range as the user typed it. Empty text is minus infinity. */
  public double from(String text) {
    return text.isBlank() ? Double.NEGATIVE_INFINITY : parse(text.strip(), false);
  }

  /** The end of a closed range. A date, month or year is covered whole. Empty text is infinity. */
  public double to(String text) {
    return text.isBlank() ? Double.POSITIVE_INFINITY : parse(text.strip(), true);
  }

  /** A finite value as a Double, a LocalDate or an Instant. */
  public Object value(double value) {
    return switch (kind) {
      case NUMBER, EMPTY -> value;
      case DATE -> LocalDate.ofEpochDay(Math.floorDiv((long) value, Dates.DAY));
      case TIMESTAMP -> Instant.ofEpochMilli((long) value);
    };
  }

  /** A value as messages show it. */
  public String format(double value) {
    return isTime() || !Double.isFinite(value)
        ? value(value).toString()
        : BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
  }

  private double parse(String text, boolean end) {
    if (isTime()) {
      return time(text, end);
    }
    Decimals decimals = new Decimals(true);
    if (decimals.isAmbiguous(text)) {
      throw LapwingException.of("In %s, %s", OptionKey.SPAN, Decimals.advice(text));
    }
    double number = decimals.parse(text);
    if (Double.isNaN(number) && kind == Kind.NUMBER) {
      throw LapwingException.of(
          "The fields of %s hold numbers, but \"%s\" is none. Write it like 1234.5.",
          OptionKey.SPAN, Excerpt.of(text));
    }
    return Double.isNaN(number) ? time(text, end) : number;
  }

  private static double time(String text, boolean end) {
    Dates.Period period = Dates.period(text);
    if (period != null) {
      return end ? period.end() - 1 : period.start();
    }
    Dates.Reading date = Dates.read(text);
    if (date == null) {
      throw LapwingException.of(
          "The fields of %s hold dates, but \"%s\" is none. Write it like 2024-01-31 or 2024-01-31T14:30.",
          OptionKey.SPAN, Excerpt.of(text));
    }
    if (Math.abs(date.dayFirst() - date.monthFirst()) > 0) {
      throw LapwingException.of(
          "In %s, \"%s\" may have its day or its month first. Write YYYY-MM-DD.",
          OptionKey.SPAN, text);
    }
    double start = Double.isNaN(date.dayFirst()) ? date.monthFirst() : date.dayFirst();
    return end && !date.hasTime() ? start + Dates.DAY - 1 : start;
  }
}
