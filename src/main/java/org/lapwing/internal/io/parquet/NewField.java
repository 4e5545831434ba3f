package org.lapwing.internal.io.parquet;

import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.function.Consumer;
import org.apache.parquet.format.ConvertedType;
import org.apache.parquet.format.DateType;
import org.apache.parquet.format.FieldRepetitionType;
import org.apache.parquet.format.LogicalType;
import org.apache.parquet.format.MicroSeconds;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.StringType;
import org.apache.parquet.format.TimeUnit;
import org.apache.parquet.format.TimestampType;
import org.apache.parquet.format.Type;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.field.Field;
import org.lapwing.internal.field.FieldType;
import org.lapwing.internal.field.StoredTime;
import org.lapwing.text.ValueText;

/** An attribute that is being written: its declaration, and its values as Parquet stores them. */
final class NewField {
  private static final int NANOS_PER_MICRO = 1000;
  private static final long MICROS_PER_SECOND = 1_000_000;

  /** The years that microseconds in a long, and so also days in an int, can reach. */
  private static final int MOST_YEARS = 290_000;

  private final String name;
  private final Consumer<String> warnings;
  private FieldType type;

  /** Times count as UTC once one of them has a zone. */
  private final TimestampType timestamp =
      new TimestampType(false, TimeUnit.MICROS(new MicroSeconds()));

  private boolean hasLocalTimes;

  NewField(Field field, boolean zoned, Consumer<String> warnings) {
    timestamp.isAdjustedToUTC = zoned;
    name = field.name();
    type = field.type();
    this.warnings = warnings;
  }

  SchemaElement element() {
    SchemaElement element =
        new SchemaElement(name).setRepetition_type(FieldRepetitionType.OPTIONAL);
    return switch (type) {
      case BOOLEAN -> element.setType(Type.BOOLEAN);
      case INTEGER -> element.setType(Type.INT64);
      case REAL -> element.setType(Type.DOUBLE);
      case BLOB -> element.setType(Type.BYTE_ARRAY);
      case TEXT ->
          element
              .setType(Type.BYTE_ARRAY)
              .setConverted_type(ConvertedType.UTF8)
              .setLogicalType(LogicalType.STRING(new StringType()));
      case DATE ->
          element
              .setType(Type.INT32)
              .setConverted_type(ConvertedType.DATE)
              .setLogicalType(LogicalType.DATE(new DateType()));
      case TIMESTAMP ->
          element
              .setType(Type.INT64)
              .setConverted_type(ConvertedType.TIMESTAMP_MICROS)
              .setLogicalType(LogicalType.TIMESTAMP(timestamp));
    };
  }

  boolean holds(@Nullable Object value) {
    if (value == null || type == FieldType.TEXT) {
      return true;
    }
    long year =
        value instanceof LocalDate date
            ? date.getYear()
            : value instanceof Instant || value instanceof StoredTime
                ? instant(value).atOffset(ZoneOffset.UTC).getYear()
                : 0;
    return type.holds(value) && Math.abs(year) < MOST_YEARS;
  }

  void becomeText() {
    warnings.accept(name + " is written as text, since not all of its values are of its type.");
    type = FieldType.TEXT;
  }

  /** A value that it {@link #holds}. */
  @Nullable Object stored(@Nullable Object value) {
    if (value == null) {
      return null;
    }
    return switch (type) {
      case TEXT -> ValueText.of(value).getBytes(StandardCharsets.UTF_8);
      case DATE -> (int) ((LocalDate) value).toEpochDay();
      case TIMESTAMP -> micros(value);
      default -> value;
    };
  }

  private long micros(Object value) {
    boolean local = value instanceof StoredTime time && time.offset() == null;
    hasLocalTimes |= local;
    timestamp.isAdjustedToUTC |= !local;
    if (hasLocalTimes && timestamp.isAdjustedToUTC) {
      warnings.accept(name + " has times with and without a zone. All are written as UTC.");
    }
    Instant instant = instant(value);
    if (instant.getNano() % NANOS_PER_MICRO != 0) {
      warnings.accept(name + " is cut to whole microseconds.");
    }
    return instant.getEpochSecond() * MICROS_PER_SECOND + instant.getNano() / NANOS_PER_MICRO;
  }

  private static Instant instant(Object time) {
    return time instanceof StoredTime stored ? stored.instant() : (Instant) time;
  }
}
