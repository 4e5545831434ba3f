package org.lapwing.internal.io.postgis;

import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoField;
import java.time.temporal.TemporalAccessor;
import java.util.HexFormat;
import java.util.Locale;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.field.DeclaredType;
import org.lapwing.internal.field.Field;
import org.lapwing.internal.field.FieldType;
import org.lapwing.internal.field.StoredTime;

/** An attribute of a new table. Its type is chosen last, by the values that it was given. */
final class SpooledColumn {
  /** A year before the first is written with its era. */
  private static final DateTimeFormatter DATE =
      DateTimeFormatter.ofPattern("yyyy-MM-dd[ HH:mm:ss.SSSSSS] G", Locale.US);

  /** The spelling of a built-in type. Nothing else that a source declares goes into SQL. */
  private static final String BUILT_IN =
      "[a-z][a-z\\d]*( varying| precision)?(\\(\\d+(,-?\\d+)?\\))?( with(out)? time zone)?(\\[])?";

  final String name;
  private final Field field;
  private boolean misfit;
  private boolean zoned;
  private boolean wide;
  private boolean hadNul;

  SpooledColumn(String name, Field field) {
    this.name = name;
    this.field = field;
  }

  /**
   * Appends a value in the text form of {@code COPY}.
   *
   * @param exact whether it comes from such a column, and so fits although it may be text
   */
  void append(StringBuilder line, @Nullable Object value, boolean exact) {
    if (value == null) {
      line.append("\\N");
      return;
    }
    misfit |= !exact && !field.type().holds(value);
    wide |= value instanceof Long number && number != number.intValue();
    if (value instanceof byte[] bytes) {
      HexFormat.of().formatHex(line.append("\\\\x"), bytes);
    } else if (value instanceof StoredTime time) {
      zoned |= time.offset() != null;
      line.append(spelled(time.instant().atOffset(ZoneOffset.UTC).toLocalDateTime()));
    } else if (value instanceof Instant time) {
      zoned = true;
      line.append(spelled(time.atOffset(ZoneOffset.UTC).toLocalDateTime()));
    } else {
      escape(line, value instanceof LocalDate date ? spelled(date) : value.toString());
    }
  }

  /** The type in SQL. */
  String type() {
    DeclaredType declared = field.declared();
    if (misfit) {
      return "text";
    } else if (declared != null
        && declared.format().equals(PostGisFormat.NAME)
        && declared.spelling().matches(BUILT_IN)) {
      return declared.spelling();
    }
    return switch (field.type()) {
      case BOOLEAN -> "boolean";
      case INTEGER ->
          !wide && declared != null && declared.bitsOf(field.type()) <= 32 ? "integer" : "bigint";
      case REAL -> "double precision";
      case TEXT -> "text";
      case DATE -> "date";
      case TIMESTAMP -> zoned ? "timestamptz" : "timestamp";
      case BLOB -> "bytea";
    };
  }

  /** Tells what could not be kept as it was. */
  void warn(String layer, Consumer<String> warnings) {
    String start = "In the table %s, the field %s ".formatted(layer, field.name());
    if (!name.equals(field.name())) {
      warnings.accept(
          start + "is named " + name + ", since PostgreSQL does not take its own name.");
    }
    if (misfit && field.type() != FieldType.TEXT) {
      warnings.accept(start + "is text, since some of its values are not of its type.");
    }
    if (hadNul) {
      warnings.accept(start + "has \\x00 for each NUL, which PostgreSQL cannot hold.");
    }
  }

  private static String spelled(TemporalAccessor time) {
    int year = time.get(ChronoField.YEAR);
    return year >= 1 && year <= 9999 ? time.toString() : DATE.format(time).replace("+", "");
  }

  private void escape(StringBuilder line, String text) {
    for (int i = 0; i < text.length(); i++) {
      char letter = text.charAt(i);
      hadNul |= letter == 0;
      switch (letter) {
        case '\\' -> line.append("\\\\");
        case '\t' -> line.append("\\t");
        case '\n' -> line.append("\\n");
        case '\r' -> line.append("\\r");
        case 0 -> line.append("\\\\x00");
        default -> line.append(letter);
      }
    }
  }
}
