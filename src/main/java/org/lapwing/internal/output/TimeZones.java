package org.lapwing.internal.output;

import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.field.Field;
import org.lapwing.internal.field.FieldType;
import org.lapwing.internal.field.StoredTime;
import org.lapwing.internal.io.spi.Rows;
import org.lapwing.internal.load.Source;

/**
 * Writes times without a zone where the input had none. The engines hold the times in spans, ids
 * and classes as instants, and take a time without a zone as UTC. If the input states no zone
 * anywhere, such instants are written without one. Finding that out costs one pass over the input's
 * times, when the first instant is written.
 */
public final class TimeZones {
  private static final Pattern ZONED_TEXT =
      Pattern.compile("(?is).*\\d(:|T\\d)[\\d:.,]+\\s*([AP]M\\s*)?(Z|UTC|GMT|[+-]\\d).*");

  private final List<Source> sources;

  /**
   * Whether any zone is stated in the fields of spans (true), or in those of timestamps (false).
   */
  private final Map<Boolean, Boolean> stated = new ConcurrentHashMap<>();

  TimeZones(List<Source> sources) {
    this.sources = sources;
  }

  /**
   * Whether any thread can {@link #restore} this row, because that needs no pass over the input.
   */
  boolean isSettled(@Nullable Object[] values, List<Field> fields) {
    for (int i = 0; i < values.length; i++) {
      if (values[i] instanceof Instant && !stated.containsKey(isSpan(fields.get(i)))) {
        return false;
      }
    }
    return true;
  }

  static boolean hasInstant(@Nullable Object[] values) {
    for (Object value : values) {
      if (value instanceof Instant) {
        return true;
      }
    }
    return false;
  }

  private static boolean isSpan(Field field) {
    return field.name().startsWith("span");
  }

  /** The row to write: this one, or a copy whose instants have no zone. */
  @Nullable Object[] restore(@Nullable Object[] values, List<Field> fields) {
    @Nullable Object[] row = values;
    for (int i = 0; i < values.length; i++) {
      if (values[i] instanceof Instant time
          && !stated.computeIfAbsent(isSpan(fields.get(i)), this::isStated)) {
        row = row.clone();
        row[i] = new StoredTime(LocalDateTime.ofInstant(time, ZoneOffset.UTC), null, null);
      }
    }
    return row;
  }

  private boolean isStated(boolean inSpans) {
    for (Source source : sources) {
      int[] fields =
          inSpans
              ? source.spanFields().stream()
                  .flatMapToInt(Arrays::stream)
                  .filter(field -> field >= 0)
                  .distinct()
                  .toArray()
              : IntStream.range(0, source.fields().size())
                  .filter(field -> source.type(field) == FieldType.TIMESTAMP)
                  .toArray();
      try (Rows rows = source.table().scan(null, fields)) {
        while (fields.length > 0 && rows.next()) {
          if (IntStream.range(0, fields.length).anyMatch(n -> hasZone(rows.storedValue(n)))) {
            return true;
          }
        }
      }
    }
    return false;
  }

  /** Whether a stored value is a time that states its zone. */
  public static boolean hasZone(@Nullable Object value) {
    return value instanceof Instant
        || (value instanceof StoredTime time && time.offset() != null)
        || (value instanceof String text && ZONED_TEXT.matcher(text).matches());
  }
}
