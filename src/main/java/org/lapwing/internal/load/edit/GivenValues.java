package org.lapwing.internal.load.edit;

import static java.time.format.DateTimeFormatter.ISO_DATE_TIME;

import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.Date;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.feature.ClassColumn;
import org.lapwing.internal.field.FieldType;

/** Turns the values that a caller gives into those that a table holds. */
final class GivenValues {
  private GivenValues() {}

  /** The value in a field's own class, or as text if it is no value of that type. */
  static @Nullable Object as(FieldType type, @Nullable Object given) {
    Object value = plain(given);
    if (value == null || type.valueClass().isInstance(value)) {
      return value;
    }
    String text = value.toString().strip();
    try {
      return text.isEmpty()
          ? null
          : switch (type) {
            case INTEGER -> new BigDecimal(text).longValueExact();
            case REAL -> value instanceof Number real ? real.doubleValue() : Double.valueOf(text);
            case BOOLEAN ->
                text.matches("(?i)true|false|1|0") ? (Object) text.matches("(?i)true|1") : text;
            case DATE -> LocalDate.parse(text);
            case TIMESTAMP -> instant(text);
            case TEXT, BLOB -> ClassColumn.as(FieldType.TEXT, value);
          };
    } catch (NumberFormatException | ArithmeticException | DateTimeException e) {
      return text;
    }
  }

  /** A time without a zone is in UTC. */
  private static Instant instant(String text) {
    return Instant.from(ISO_DATE_TIME.withZone(ZoneOffset.UTC).parse(text.replace(' ', 'T')));
  }

  private static @Nullable Object plain(@Nullable Object value) {
    if (value instanceof Float) {
      return Double.valueOf(value.toString());
    } else if (value instanceof Date time && !(value instanceof java.sql.Date)) {
      return time.toInstant();
    } else if (value instanceof LocalDateTime time) {
      return time.toInstant(ZoneOffset.UTC);
    }
    return value instanceof OffsetDateTime time ? time.toInstant() : value;
  }
}
