package org.lapwing.internal.format.geopackage;

import java.nio.charset.StandardCharsets;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.temporal.ChronoField;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.format.FieldType;

/** Attribute types and values, between Java and SQLite. */
final class Values {
  private Values() {}

  /** The standard's types by name, and any other by SQLite's rules of affinity. */
  static FieldType typeOf(String declared) {
    String type = declared.toUpperCase(Locale.ROOT);
    if (type.startsWith("BOOL")) {
      return FieldType.BOOLEAN;
    } else if (type.equals("DATE")) {
      return FieldType.DATE;
    } else if (type.startsWith("DATETIME") || type.startsWith("TIMESTAMP")) {
      return FieldType.TIMESTAMP;
    } else if (type.startsWith("BLOB") || type.contains("POINT")) {
      return FieldType.BLOB;
    } else if (type.contains("INT")) {
      return FieldType.INTEGER;
    }
    return type.matches("(REAL|FLOA|DOUB|NUMERIC|DECIMAL).*") ? FieldType.REAL : FieldType.TEXT;
  }

  static String declaration(FieldType type) {
    return type == FieldType.TIMESTAMP ? "DATETIME" : type.name();
  }

  /** A stored value as its field's type, or as text where it does not fit. */
  static @Nullable Object read(@Nullable Object stored, FieldType type) {
    if (stored instanceof Double real) {
      if (type == FieldType.INTEGER && real == Math.rint(real) && Math.abs(real) < 0x1p53) {
        return real.longValue();
      }
      return type == FieldType.REAL ? real : real.toString();
    } else if (stored instanceof Number number) {
      return integer(number.longValue(), type);
    } else if (stored instanceof byte[] bytes) {
      if (type == FieldType.BLOB) {
        return bytes;
      }
      String text = new String(bytes, StandardCharsets.UTF_8);
      boolean isText = Arrays.equals(text.getBytes(StandardCharsets.UTF_8), bytes);
      return isText ? text : HexFormat.of().formatHex(bytes);
    } else if (stored instanceof String text
        && (type == FieldType.DATE || type == FieldType.TIMESTAMP)) {
      return Times.parse(text, type);
    }
    return stored;
  }

  /** A value as SQLite stores it. */
  static @Nullable Object stored(@Nullable Object value) {
    if (value instanceof Boolean flag) {
      return flag ? 1L : 0L;
    } else if (value instanceof Instant time) {
      return Times.WRITTEN.format(time);
    }
    return value instanceof LocalDate ? value.toString() : value;
  }

  private static Object integer(long value, FieldType type) {
    if (type == FieldType.INTEGER) {
      return value;
    } else if (type == FieldType.REAL) {
      return (double) value;
    } else if (type == FieldType.BOOLEAN && (value == 0 || value == 1)) {
      return value == 1;
    }
    return Long.toString(value);
  }

  /** In a class of its own, so that a layer without dates does not pay to set up their formats. */
  private static final class Times {
    /** Milliseconds as the standard asks, and more digits only where a value has them. */
    static final DateTimeFormatter WRITTEN =
        new DateTimeFormatterBuilder()
            .appendPattern("uuuu-MM-dd'T'HH:mm:ss")
            .appendFraction(ChronoField.NANO_OF_SECOND, 3, 9, true)
            .appendLiteral('Z')
            .toFormatter(Locale.ROOT)
            .withZone(ZoneOffset.UTC);

    /** A date, then perhaps a time, then perhaps a zone. */
    private static final Pattern ISO =
        Pattern.compile("(\\d{4}-\\d\\d-\\d\\d)(?:[T ]([\\d:.]+) ?(Z|[+-][\\d:]+)?)?");

    private Times() {}

    static Object parse(String text, FieldType type) {
      Matcher parts = ISO.matcher(text);
      if (!parts.matches()) {
        return text;
      }
      try {
        LocalDate date = LocalDate.parse(parts.group(1));
        LocalTime time = parts.group(2) == null ? LocalTime.MIN : LocalTime.parse(parts.group(2));
        if (type == FieldType.DATE) {
          return time.equals(LocalTime.MIN) ? date : text;
        }
        ZoneOffset zone = parts.group(3) == null ? ZoneOffset.UTC : ZoneOffset.of(parts.group(3));
        return date.atTime(time).toInstant(zone);
      } catch (DateTimeException e) {
        return text;
      }
    }
  }
}
