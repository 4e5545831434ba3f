package org.lapwing.app.map.panel;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Instant;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import org.lapwing.app.map.widget.UiText;

/** Turns a place on a slider, from 0 to 1, into a round number, date or time, and back. */
record SpanScale(Object least, Object greatest) {
  static String text(Object from, Object to) {
    String start = UiText.value(from);
    String end = UiText.value(to);
    boolean sameDay = from instanceof Instant && start.regionMatches(0, end, 0, 11);
    String text = from.equals(to) ? start : start + " to " + (sameDay ? end.substring(11) : end);
    return text.replace(":00Z", "Z");
  }

  Object value(double share) {
    double length = number(greatest) - number(least);
    if (share <= 0 || share >= 1 || length == 0) {
      return share >= 1 ? greatest : least;
    }
    double value = number(least) + share * length;
    if (least instanceof LocalDate) {
      return LocalDate.ofEpochDay(Math.round(value));
    }
    if (least instanceof Instant) {
      ChronoUnit step = length > 1e7 ? ChronoUnit.MINUTES : ChronoUnit.MILLIS;
      return Instant.ofEpochMilli(Math.round(value)).truncatedTo(step);
    }
    int decimals = 2 - (int) Math.floor(Math.log10(length));
    return BigDecimal.valueOf(value).setScale(decimals, RoundingMode.HALF_EVEN).doubleValue();
  }

  double share(Object value) {
    double length = number(greatest) - number(least);
    return length == 0 ? 0 : (number(value) - number(least)) / length;
  }

  private static double number(Object value) {
    if (value instanceof LocalDate date) {
      return (double) date.toEpochDay();
    }
    return value instanceof Instant time ? (double) time.toEpochMilli() : (Double) value;
  }
}
