package org.lapwing.internal.io.geopackage;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The kind of value that a column of SQLite prefers. A value is converted to it where nothing is
 * lost, as in section 3 of <a href="https://www.sqlite.org/datatype3.html">Datatypes in SQLite</a>.
 * SQLite takes a row that breaks this rule for damage.
 */
enum Affinity {
  TEXT,
  /** This also stands for SQLite's INTEGER, which stores the same values. */
  NUMERIC,
  REAL,
  BLOB;

  private static final Pattern NUMBER =
      Pattern.compile("\\s*+([+-]?(?:\\d++\\.?\\d*+|\\.\\d++)(?:[eE][+-]?\\d++)?)\\s*+");

  static Affinity of(String declaration) {
    String type = declaration.toUpperCase(Locale.ROOT);
    if (type.contains("INT")) {
      return NUMERIC;
    } else if (Stream.of("CHAR", "CLOB", "TEXT").anyMatch(type::contains)) {
      return TEXT;
    } else if (type.isEmpty() || type.contains("BLOB")) {
      return BLOB;
    }
    return Stream.of("REAL", "FLOA", "DOUB").anyMatch(type::contains) ? REAL : NUMERIC;
  }

  /** The value as the column stores it: null, a Long, a Double, a String or bytes. */
  @Nullable Object convert(@Nullable Object value) {
    if (value instanceof String text) {
      return this == TEXT || this == BLOB ? text : parsed(text);
    } else if (value == null || value instanceof byte[]) {
      return value;
    } else if (value instanceof Double real) {
      return real.isNaN() ? null : convertReal(real);
    } else if (value instanceof Long integer) {
      return this == TEXT
          ? integer.toString()
          : this == REAL ? convertReal(integer.doubleValue()) : integer;
    } else if (value instanceof Integer || value instanceof Short) {
      return convert(((Number) value).longValue());
    }
    return convert(value instanceof Float real ? (Object) real.doubleValue() : value.toString());
  }

  /** A column of reals stores small whole numbers as integers too, which are shorter. */
  private Object convertReal(Double real) {
    if (this == TEXT) {
      return real.toString();
    }
    double limit = this == NUMERIC ? 0x1p63 : this == REAL ? 0x1p47 : 0;
    return Math.abs(real) < limit && real == Math.rint(real) ? (Object) real.longValue() : real;
  }

  private @Nullable Object parsed(String text) {
    Matcher number = NUMBER.matcher(text);
    if (!number.matches()) {
      return text;
    }
    try {
      return convert(Long.valueOf(number.group(1)));
    } catch (NumberFormatException e) {
      return convert(Double.valueOf(number.group(1)));
    }
  }
}
