package org.lapwing.internal.load.filter;

import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.load.filter.Term.Kind;
import org.lapwing.model.LapwingException;
import org.lapwing.text.Decimals;
import org.lapwing.text.SpanAxis;
import org.lapwing.text.ValueText;

/** Converts and orders values, in the same way in every time zone and locale. */
final class FilterValues {
  static final String UNSIGNED = "(?:\\d++\\.?+\\d*+|\\.\\d++)(?:[eE][-+]?\\d++)?+";

  private static final Pattern NUMBER = Pattern.compile("[-+]?" + UNSIGNED);
  private static final Pattern WHOLE = Pattern.compile("[-+]?\\d{1,19}");
  private static final Pattern ZERO_DATE = Pattern.compile("0[-0/.:TZ ]{7,}");
  private static final Pattern BELOW_MILLISECONDS = Pattern.compile(":\\d\\d[.,]\\d{3}(\\d{1,6})");
  private static final SpanAxis TIMES = new SpanAxis(SpanAxis.Kind.TIMESTAMP);

  private FilterValues() {}

  /**
   * Converts a value to the canonical form of a kind, so that equal values are equal objects. Whole
   * numbers and logical values become Longs, and others become Doubles, Instants or Strings. A
   * missing value gives null, and a value that cannot be read as this kind gives its text.
   */
  static @Nullable Object read(@Nullable Object value, Kind kind) {
    if (value == null) {
      return null;
    } else if (kind == Kind.TEXT) {
      return text(value);
    } else if (value instanceof String text) {
      Object read = parse(text.strip(), kind);
      boolean missing =
          read == null
              && (Decimals.isNoValue(text)
                  || (kind == Kind.TIME && ZERO_DATE.matcher(text).matches()));
      return read != null || missing ? read : text;
    } else if (kind == Kind.TIME) {
      return instant(value);
    } else if (value instanceof Boolean flag) {
      return flag ? 1L : 0L;
    }
    return value instanceof Number number ? number(number) : text(value);
  }

  /** As {@link #read}, but fails for what cannot be read. */
  static @Nullable Object require(@Nullable Object value, Kind kind, Term from) {
    Object read = read(value, kind);
    if (kind != Kind.TEXT && read instanceof String text) {
      throw new FilterFault(
          "%s is '%s', where the filter needs %s like %s. Correct it, or set it aside first with LIKE",
          from, text, kind.plural, kind.example);
    }
    return read;
  }

  /** Parses text as a value of this kind, or returns null. */
  static @Nullable Object parse(String text, Kind kind) {
    if (kind == Kind.TIME) {
      return time(text);
    } else if (kind == Kind.BOOLEAN) {
      return switch (text.toLowerCase(Locale.ROOT)) {
        case "t", "true", "y", "yes", "1" -> 1L;
        case "f", "false", "n", "no", "0" -> 0L;
        default -> null;
      };
    } else if (WHOLE.matcher(text).matches()) {
      BigDecimal whole = new BigDecimal(text);
      return whole.unscaledValue().bitLength() < Long.SIZE
          ? (Object) whole.longValue()
          : (Object) whole.doubleValue();
    }
    return NUMBER.matcher(text).matches() ? number(Double.parseDouble(text)) : null;
  }

  static String text(Object value) {
    return ValueText.of(value);
  }

  /** Orders two values that were read as one kind. Text goes by code points, as in GDAL. */
  static int compare(Object a, Object b) {
    if (a instanceof String x && b instanceof String y) {
      int at = 0;
      int shared = Math.min(x.length(), y.length());
      while (at < shared && x.charAt(at) == y.charAt(at)) {
        at++;
      }
      return at == shared ? x.length() - y.length() : x.codePointAt(at) - y.codePointAt(at);
    } else if (a instanceof Instant x && b instanceof Instant y) {
      return x.compareTo(y);
    } else if (a instanceof Long x && b instanceof Long y) {
      return x.compareTo(y);
    }
    int order = Double.compare(((Number) a).doubleValue(), ((Number) b).doubleValue());
    // A Long and a Double tie only at 2^63, where the Double is the greater.
    return order != 0 ? order : Boolean.compare(a instanceof Double, b instanceof Double);
  }

  private static @Nullable Object number(Number number) {
    if (number instanceof Long) {
      return number;
    }
    double real = number.doubleValue();
    if (real == Math.rint(real) && real >= -0x1p63 && real < 0x1p63) {
      return (long) real;
    }
    return Double.isNaN(real) ? null : (Object) real;
  }

  /** Converts to an instant. A date means its midnight, and a value without a zone is in UTC. */
  private static Object instant(Object value) {
    if (value instanceof LocalDate day) {
      return day.atStartOfDay().toInstant(ZoneOffset.UTC);
    } else if (value instanceof LocalDateTime local) {
      return local.toInstant(ZoneOffset.UTC);
    } else if (value instanceof OffsetDateTime zoned) {
      return zoned.toInstant();
    }
    return value instanceof Instant ? value : text(value);
  }

  private static @Nullable Instant time(String text) {
    try {
      double millis = TIMES.from(text);
      Matcher finer = BELOW_MILLISECONDS.matcher(text);
      int nanos = finer.find() ? Integer.parseInt(finer.group(1) + "00000", 0, 6, 10) : 0;
      return Double.isFinite(millis) ? Instant.ofEpochMilli((long) millis).plusNanos(nanos) : null;
    } catch (LapwingException noTime) {
      return null;
    }
  }
}
