package org.lapwing.internal.io.records;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.field.FieldType;
import org.lapwing.internal.field.StoredTime;
import org.lapwing.model.Message;
import org.lapwing.text.Excerpt;
import org.lapwing.text.FieldNames;

/** Dates that a format holds as text, and the types of fields that it does not declare. */
public final class UntypedValues {
  /** ISO 8601, or with the slashes and the space that GDAL writes. */
  private static final Pattern DATE_AND_TIME =
      Pattern.compile(
          "(\\d{4})([-/])(\\d\\d)\\2(\\d\\d)(?:[T ](\\d\\d:\\d\\d(?::\\d\\d(?:\\.\\d{1,9})?)?)"
              + "(Z|[-+]\\d\\d(?::?\\d\\d)?)?)?");

  private UntypedValues() {}

  /** The narrowest type that holds the values of both. Null stands for no value. */
  public static FieldType wider(@Nullable FieldType one, FieldType other) {
    if (one == null || one == other) {
      return other;
    }
    Set<FieldType> both = EnumSet.of(one, other);
    if (both.equals(EnumSet.of(FieldType.INTEGER, FieldType.REAL))) {
      return FieldType.REAL;
    }
    return both.equals(EnumSet.of(FieldType.DATE, FieldType.TIMESTAMP))
        ? FieldType.TIMESTAMP
        : FieldType.TEXT;
  }

  /** Whether the text is a date, a timestamp or just text. */
  public static FieldType typeOf(String text) {
    Object time = time(text);
    return time == null
        ? FieldType.TEXT
        : time instanceof LocalDate ? FieldType.DATE : FieldType.TIMESTAMP;
  }

  /** The text as a date or a timestamp if the field is one and the text fits it, or else itself. */
  public static Object as(FieldType type, String text) {
    Object time = type == FieldType.DATE || type == FieldType.TIMESTAMP ? time(text) : null;
    if (type == FieldType.TIMESTAMP && time instanceof LocalDate date) {
      return new StoredTime(date.atStartOfDay(), null, null);
    }
    return time != null && type.holds(time) ? time : text;
  }

  private static @Nullable Object time(String text) {
    Matcher parts = DATE_AND_TIME.matcher(text);
    if (!parts.matches()) {
      return null;
    }
    try {
      LocalDate date =
          LocalDate.of(
              Integer.parseInt(parts.group(1)),
              Integer.parseInt(parts.group(3)),
              Integer.parseInt(parts.group(4)));
      if (parts.group(5) == null) {
        return date;
      }
      ZoneOffset offset = parts.group(6) == null ? null : ZoneOffset.of(parts.group(6));
      return new StoredTime(date.atTime(LocalTime.parse(parts.group(5))), offset, null);
    } catch (DateTimeException e) {
      return null;
    }
  }

  /** The names, with a number after each that repeats an earlier one. */
  public static List<String> distinct(
      List<String> names, String label, Consumer<Message> warnings) {
    Set<String> taken = new HashSet<>(names.stream().map(FieldNames::key).toList());
    Set<String> seen = new HashSet<>();
    List<String> distinct = new ArrayList<>();
    for (String name : names) {
      boolean repeats = !seen.add(name);
      distinct.add(repeats ? FieldNames.numbered(name, taken) : name);
      if (repeats) {
        warnings.accept(
            Message.of(
                "%s has several fields called %s. The later ones are numbered from 2.",
                label, Excerpt.of(name)));
      }
    }
    return distinct;
  }
}
