package org.lapwing.internal.io.shapefile;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.field.Field;
import org.lapwing.internal.field.FieldType;
import org.lapwing.model.LapwingException;
import org.lapwing.model.OptionKey;
import org.lapwing.text.Excerpt;
import org.lapwing.text.ValueText;

/**
 * A column of a .dbf being written. It first sees every value, as text, and only then knows its
 * width and its type: one value that the type cannot hold turns the column into text.
 */
final class NewColumn {
  static final int MAX_TEXT_BYTES = 254;

  /** GDAL and ArcGIS read a wider integer column as doubles, and lose its last digits. */
  static final int MAX_INTEGER_WIDTH = 18;

  private static final byte[] NULL = new byte[0];

  private final Field field;
  private final String name;
  private final Path file;
  private FieldType type;
  private @Nullable String whyText;
  private int longest = 1;
  private long trimmed;
  private long notNumbers;

  NewColumn(Field field, String name, Path file) {
    this.file = file;
    this.field = field;
    this.name = name;
    type = field.type();
    if (type == FieldType.TIMESTAMP) {
      becomeText("a shapefile has no type for times");
    } else if (type == FieldType.BLOB) {
      becomeText("a shapefile has no type for bytes");
    }
  }

  /** Takes note of a value, and returns its text; empty for null. Fails if it cannot be held. */
  byte[] admit(@Nullable Object value) {
    if (value == null) {
      return NULL;
    }
    if (value instanceof Double real && real.isNaN()) {
      notNumbers++;
      return NULL;
    }
    String spelled = ValueText.of(value);
    byte[] text = spelled.getBytes(UTF_8);
    if (type != FieldType.TEXT && !type.holds(value)) {
      becomeText("some of its values are not of its type");
    } else if (type == FieldType.REAL && value instanceof Double real && real.isInfinite()) {
      becomeText("a shapefile has no infinite numbers");
    } else if (type == FieldType.INTEGER && text.length > MAX_INTEGER_WIDTH) {
      becomeText("other programs would round its longest integers");
    } else if (type == FieldType.DATE && value instanceof LocalDate && text.length != 10) {
      becomeText("some of its years do not have four digits");
    }
    if (text.length > MAX_TEXT_BYTES || spelled.indexOf(0) >= 0) {
      throw LapwingException.of(
          "%s cannot hold the value \"%s\" of %s: a shapefile's text ends %s. Write a .gpkg with %s, or choose other fields with %s.",
          file,
          Excerpt.of(spelled),
          field.name(),
          text.length > MAX_TEXT_BYTES ? "after " + MAX_TEXT_BYTES + " bytes" : "at a zero byte",
          OptionKey.OUTPUT,
          OptionKey.KEEP);
    }
    trimmed += spelled.isEmpty() || spelled.endsWith(" ") ? 1 : 0;
    longest = Math.max(longest, text.length);
    return text;
  }

  int width() {
    return switch (type) {
      case BOOLEAN -> 1;
      case DATE -> 8;
      case REAL -> 24;
      case INTEGER -> Math.max(9, longest);
      default -> longest;
    };
  }

  /** Puts the column's 32 bytes into the header. */
  void describe(ByteBuffer header) {
    int start = header.position();
    char kind =
        switch (type) {
          case BOOLEAN -> 'L';
          case DATE -> 'D';
          case INTEGER, REAL -> 'N';
          default -> 'C';
        };
    header.put(name.getBytes(UTF_8)).put(start + 11, (byte) kind).put(start + 16, (byte) width());
    header.put(start + 17, (byte) (type == FieldType.REAL ? 15 : 0));
    header.position(start + DbfHeader.BLOCK);
  }

  /** Puts a value's text into its cell, which is blank. */
  void place(byte[] text, int length, byte[] record, int cell) {
    switch (type) {
      case BOOLEAN -> record[cell] = (byte) (length == 0 ? '?' : text[0] == 't' ? 'T' : 'F');
      case DATE -> {
        Arrays.fill(record, cell, cell + 8, (byte) '0');
        if (length > 0) {
          System.arraycopy(text, 0, record, cell, 4);
          System.arraycopy(text, 5, record, cell + 4, 2);
          System.arraycopy(text, 8, record, cell + 6, 2);
        }
      }
      case INTEGER, REAL -> System.arraycopy(text, 0, record, cell + width() - length, length);
      default -> System.arraycopy(text, 0, record, cell, length);
    }
  }

  void report(Consumer<String> warnings) {
    if (whyText != null) {
      warnings.accept("%s is written as text, because %s.".formatted(field.name(), whyText));
    }
    if (trimmed > 0) {
      warnings.accept(
          "%s is empty text or ends in spaces in %s, which a shapefile cannot tell from its padding."
              .formatted(field.name(), rows(trimmed)));
    }
    if (notNumbers > 0) {
      warnings.accept(
          "%s is left empty in %s, where it is NaN.".formatted(field.name(), rows(notNumbers)));
    }
  }

  private static String rows(long count) {
    return count == 1 ? "1 row" : count + " rows";
  }

  private void becomeText(String reason) {
    type = FieldType.TEXT;
    whyText = reason;
  }
}
