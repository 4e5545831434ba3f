package org.lapwing.internal.io.shapefile;

import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.field.DeclaredType;
import org.lapwing.internal.field.FieldType;

/**
 * A column of a .dbf, and the decoding of its cells. As in GDAL, text is trimmed at both ends, and
 * a blank cell is null. A cell that does not hold a value of the column's type comes as its text.
 */
record DbfColumn(byte[] storedName, char kind, int offset, int width, int decimals) {
  static final String FORMAT = "shp";

  private static final Pattern DATE = Pattern.compile("(\\d{4})[-/.]?(\\d\\d)[-/.]?(\\d\\d)");

  String name(DbfText text) {
    return text.decode(storedName, 0, textEnd(storedName, 0, storedName.length)).strip();
  }

  FieldType type() {
    return switch (kind) {
      case 'N' -> decimals == 0 ? FieldType.INTEGER : FieldType.REAL;
      case 'I' -> FieldType.INTEGER;
      case 'F' -> FieldType.REAL;
      case 'D' -> FieldType.DATE;
      case 'L' -> FieldType.BOOLEAN;
      default -> FieldType.TEXT;
    };
  }

  DeclaredType declared() {
    return new DeclaredType(
        FORMAT, String.valueOf(kind), width, kind == 'C' ? 0 : decimals, kind == 'I' ? 32 : 0);
  }

  /** False for memos and for the binary types of later dBASE versions and of FoxPro. */
  boolean isReadable() {
    return type() != FieldType.TEXT || kind == 'C';
  }

  /** Where the next column starts in a record. */
  int end() {
    return offset + width;
  }

  /** The cell of the record that starts at this index. */
  @Nullable Object read(byte[] bytes, int record, DbfText text) {
    int from = record + offset;
    if (kind == 'I' && width == 4) {
      return (long) ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).getInt(from);
    }
    int to = record + end();
    while (from < to && (bytes[from] == ' ' || (bytes[from] == 0 && kind != 'C'))) {
      from++;
    }
    to = textEnd(bytes, from, to);
    if (from == to) {
      return null;
    }
    if (type() == FieldType.TEXT) {
      return text.decode(bytes, from, to);
    }
    String cell = new String(bytes, from, to - from, StandardCharsets.ISO_8859_1);
    try {
      return switch (type()) {
        case INTEGER -> cell.charAt(0) == '*' ? null : integer(cell);
        case REAL -> cell.charAt(0) == '*' ? null : real(cell);
        case DATE -> date(cell);
        default -> logical(cell);
      };
    } catch (IllegalArgumentException | ArithmeticException | DateTimeException unfit) {
      return text.decode(bytes, from, to);
    }
  }

  /** Text ends at a zero byte, and before its padding. */
  static int textEnd(byte[] bytes, int from, int to) {
    int end = from;
    for (int i = from; i < to && bytes[i] != 0; i++) {
      if (bytes[i] != ' ') {
        end = i + 1;
      }
    }
    return end;
  }

  private static Long integer(String cell) {
    return cell.indexOf('.') < 0 && cell.indexOf('E') < 0 && cell.indexOf('e') < 0
        ? Long.parseLong(cell)
        : new BigDecimal(cell).longValueExact();
  }

  private static Double real(String cell) {
    char last = cell.charAt(cell.length() - 1);
    if (last > '9') {
      throw new NumberFormatException(cell); // Java would take 12d and 12f for numbers.
    }
    return Double.parseDouble(cell.replace(',', '.'));
  }

  private static @Nullable LocalDate date(String cell) {
    if (cell.chars().allMatch(c -> c == '0' || c == '*')) {
      return null;
    }
    Matcher date = DATE.matcher(cell);
    if (!date.matches()) {
      throw new DateTimeException(cell);
    }
    return LocalDate.of(
        Integer.parseInt(date.group(1)),
        Integer.parseInt(date.group(2)),
        Integer.parseInt(date.group(3)));
  }

  private static @Nullable Boolean logical(String cell) {
    return switch (cell.charAt(0)) {
      case 'T', 't', 'Y', 'y', '1' -> true;
      case 'F', 'f', 'N', 'n', '0' -> false;
      case '?' -> null;
      default -> throw new IllegalArgumentException(cell);
    };
  }
}
