package org.lapwing.internal.io.geopackage;

import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.field.DeclaredType;
import org.lapwing.internal.field.Field;
import org.lapwing.internal.field.FieldType;
import org.lapwing.internal.field.StoredTime;

/** Attribute types and values, between Java and SQLite. */
final class Values {
  private static final String FORMAT = "gpkg";

  /** One word and its sizes, which can stand in SQL as they are. */
  private static final Pattern PLAIN_TYPE =
      Pattern.compile(
          "(?i)(?<name>TEXT|BLOB|BOOL\\w*|DATE\\w*|TIME\\w*|(?:TINY|SMALL|MEDIUM|BIG)?INT(?:EGER|\\d)?|\\w*CHAR|REAL|FLOAT\\d*|DOUBLE(?: PRECISION)?|NUMERIC|DECIMAL) *(?:\\((?<width>\\d{1,9})(?:, *(?<decimals>\\d{1,9}))?\\))?");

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

  /** Null for a column without a type, or with one that is unknown. */
  static @Nullable DeclaredType declared(String type) {
    Matcher parts = PLAIN_TYPE.matcher(type);
    if (!parts.matches()) {
      return null;
    }
    int bits =
        switch (parts.group("name").toUpperCase(Locale.ROOT)) {
          case "TINYINT" -> 8;
          case "SMALLINT" -> 16;
          case "MEDIUMINT", "FLOAT" -> 32;
          default -> 0;
        };
    return new DeclaredType(
        FORMAT, type, size(parts.group("width")), size(parts.group("decimals")), bits);
  }

  private static int size(@Nullable String digits) {
    return digits == null ? 0 : Integer.parseInt(digits);
  }

  /** The column's type in SQL. */
  static String declaration(Field field) {
    DeclaredType declared = field.declared();
    FieldType type = field.type();
    if (declared != null && declared.format().equals(FORMAT)) {
      return declared.spelling();
    } else if (declared != null && type == FieldType.TEXT && declared.width() > 0) {
      return "TEXT(" + declared.width() + ")";
    } else if (declared != null && type == FieldType.INTEGER && declared.bitsOf(type) <= 32) {
      return "MEDIUMINT";
    }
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
      return time(text, type);
    }
    return stored;
  }

  /** As {@link #read}, but for a copy: a timestamp keeps its offset, and bytes stay bytes. */
  static @Nullable Object forCopy(@Nullable Object stored, FieldType type) {
    if (type == FieldType.TIMESTAMP && stored instanceof String text) {
      return Objects.requireNonNullElse(Times.parse(text), text);
    }
    return stored instanceof byte[] ? stored : read(stored, type);
  }

  /** A value as SQLite stores it. */
  static @Nullable Object stored(@Nullable Object value) {
    if (value instanceof Boolean flag) {
      return flag ? 1L : 0L;
    } else if (value instanceof Instant time) {
      return stored(
          new StoredTime(LocalDateTime.ofInstant(time, ZoneOffset.UTC), ZoneOffset.UTC, null));
    } else if (value instanceof StoredTime time) {
      return Times.text(time);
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

  /** In a column of dates, a value with a time of day does not fit. */
  private static Object time(String text, FieldType type) {
    StoredTime time = Times.parse(text);
    if (time == null) {
      return text;
    } else if (type == FieldType.TIMESTAMP) {
      return time.instant();
    }
    return time.local().toLocalTime().equals(LocalTime.MIN) ? time.local().toLocalDate() : text;
  }
}
