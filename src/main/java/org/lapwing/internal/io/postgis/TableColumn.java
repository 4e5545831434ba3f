package org.lapwing.internal.io.postgis;

import static org.lapwing.internal.io.postgis.ServerTransaction.quote;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.Year;
import java.time.temporal.ChronoField;
import java.time.temporal.TemporalAccessor;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.field.DeclaredType;
import org.lapwing.internal.field.Field;
import org.lapwing.internal.field.FieldType;
import org.lapwing.internal.field.StoredTime;

/**
 * A column that is read as an attribute. A type that Lapwing lacks is read as its text.
 *
 * @param base the name in {@code pg_type} of its type, or of the type under its domain
 * @param key whether it alone is the primary key
 */
record TableColumn(Field field, String base, boolean key) {
  private static final String LIST =
      """
      SELECT a.attname, b.typname, CASE WHEN b.typnamespace = 'pg_catalog'::regnamespace THEN format_type(b.oid, greatest(a.atttypmod, t.typtypmod)) ELSE '' END,
        EXISTS (SELECT FROM pg_index WHERE indrelid = a.attrelid AND indisprimary AND indnkeyatts = 1 AND indkey[0] = a.attnum)
      FROM pg_attribute a JOIN pg_type t ON t.oid = a.atttypid JOIN pg_type b ON b.oid = coalesce(nullif(t.typbasetype, 0), t.oid)
      WHERE a.attrelid = ?::oid AND a.attnum > 0 ORDER BY a.attnum""";

  private static final Pattern SIZE =
      Pattern.compile("(?:numeric|character.*)\\((\\d+)(?:,(\\d+))?\\)");

  /** All columns of a table, those of geometry included. */
  static List<TableColumn> of(ServerTransaction transaction, long oid) throws SQLException {
    return transaction.list(
        row ->
            new TableColumn(
                field(row.getString(1), row.getString(2), row.getString(3)),
                row.getString(2),
                row.getBoolean(4)),
        LIST,
        oid);
  }

  private static Field field(String name, String base, String spelling) {
    Matcher size = SIZE.matcher(spelling);
    int width = size.matches() ? Integer.parseInt(size.group(1)) : 0;
    int decimals = width > 0 && size.group(2) != null ? Integer.parseInt(size.group(2)) : 0;
    FieldType type =
        switch (base) {
          case "bool" -> FieldType.BOOLEAN;
          case "int2", "int4", "int8" -> FieldType.INTEGER;
          case "float4", "float8" -> FieldType.REAL;
          case "numeric" -> wholeOrReal(width, decimals);
          case "date" -> FieldType.DATE;
          case "timestamp", "timestamptz" -> FieldType.TIMESTAMP;
          case "bytea" -> FieldType.BLOB;
          default -> FieldType.TEXT;
        };
    int bits =
        base.matches("(int|float)\\d")
            ? 8 * Integer.parseInt(base.substring(base.length() - 1))
            : 0;
    // Other formats count the sign and the decimal point in a number's width.
    int characters = width > 0 && type != FieldType.TEXT ? width + (decimals > 0 ? 2 : 1) : width;
    return new Field(
        name, type, new DeclaredType(PostGisFormat.NAME, spelling, characters, decimals, bits));
  }

  /** Whole numbers that a long cannot hold are mostly ids, which must keep every digit. */
  private static FieldType wholeOrReal(int digits, int decimals) {
    if (digits == 0 || decimals > 0) {
      return FieldType.REAL;
    }
    return digits <= 18 ? FieldType.INTEGER : FieldType.TEXT;
  }

  String name() {
    return field.name();
  }

  /** What a query selects for it. A real as text keeps 0.1 from becoming 0.10000000149. */
  String sql() {
    return "t." + quote(name()) + (isSentAsText() ? "::text" : "");
  }

  /** As {@code Rows#storedValue}. An infinite date is empty, which a span takes for an open end. */
  @Nullable Object value(ResultSet row, int column) throws SQLException {
    Object stored = stored(row, column);
    if (stored instanceof String text && field.type() != FieldType.TEXT) {
      if (text.endsWith("infinity") || (field.type() == FieldType.INTEGER && text.equals("NaN"))) {
        return null;
      }
      return field.type() == FieldType.INTEGER ? (Object) Long.valueOf(text) : Double.valueOf(text);
    }
    return stored;
  }

  /** The value, or its text where only that is exact. */
  @Nullable Object stored(ResultSet row, int column) throws SQLException {
    Object value =
        switch (isSentAsText() ? "text" : base) {
          case "int2", "int4" -> row.getLong(column);
          case "date" -> row.getObject(column, LocalDate.class);
          case "timestamp" -> row.getObject(column, LocalDateTime.class);
          case "timestamptz" -> row.getObject(column, OffsetDateTime.class);
          default -> row.getObject(column);
        };
    if (row.wasNull()) {
      return null;
    } else if (value instanceof TemporalAccessor time
        && Math.abs(time.get(ChronoField.YEAR)) == Year.MAX_VALUE) {
      return time.get(ChronoField.YEAR) < 0 ? "-infinity" : "infinity";
    } else if (value instanceof OffsetDateTime time) {
      return new StoredTime(time.toLocalDateTime(), time.getOffset(), null);
    }
    return value instanceof LocalDateTime time ? new StoredTime(time, null, null) : value;
  }

  private boolean isSentAsText() {
    return field.type() == FieldType.TEXT || base.equals("numeric") || base.equals("float4");
  }
}
