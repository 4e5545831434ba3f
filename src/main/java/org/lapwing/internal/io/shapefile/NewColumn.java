package org.lapwing.internal.io.shapefile;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.field.DeclaredType;
import org.lapwing.internal.field.Field;
import org.lapwing.internal.field.FieldType;
import org.lapwing.model.LapwingException;
import org.lapwing.model.Message;
import org.lapwing.model.OptionKey;
import org.lapwing.text.Excerpt;
import org.lapwing.text.ValueText;

/**
 * A column of a .dbf being written. It first sees every value, as text, and only then knows its
 * width and its type: one value that the type cannot hold turns the column into text. A declared
 * width is kept, unless a value needs more.
 */
final class NewColumn {
  static final int MAX_TEXT_BYTES = 254;

  /** GDAL and ArcGIS read a wider integer column as doubles, and lose its last digits. */
  static final int MAX_INTEGER_WIDTH = 18;

  /** The most that the byte for a column's width can state. */
  private static final int MAX_WIDTH = 255;

  private static final byte[] NULL = new byte[0];

  /** The bytes of a cell of the column that this one is a copy of. */
  @SuppressWarnings("ArrayRecordComponent") // It is only carried, and never compared.
  record Cell(byte[] bytes) {}

  private final Field field;
  private byte[] name;
  private final Path file;
  private FieldType type;
  private int leastWidth;
  private @Nullable String whyText;
  private int longest = 1;

  /** Whether it gets stored cells, and so nothing else. */
  private boolean verbatim;

  private long trimmed;
  private long notNumbers;

  NewColumn(Field field, String name, Path file) {
    this.file = file;
    this.field = field;
    this.name = name.getBytes(UTF_8);
    type = field.type();
    leastWidth = leastWidth(field);
    if (type == FieldType.TIMESTAMP) {
      becomeText("a shapefile has no type for times");
    } else if (type == FieldType.BLOB) {
      becomeText("a shapefile has no type for bytes");
    }
  }

  /** Takes the name as the column that this one is a copy of stores it. */
  void nameAs(DbfRecords original, int originalField) {
    name = Objects.requireNonNullElse(original.storedName(originalField, field.name()), name);
  }

  /** Takes note of a value, and returns its text; empty for null. Fails if it cannot be held. */
  byte[] admit(@Nullable Object value) {
    if (value == null) {
      return NULL;
    }
    if (value instanceof Cell cell) {
      verbatim = true;
      if (cell.bytes.length > MAX_WIDTH) {
        throw unfit(new String(cell.bytes, UTF_8), true);
      }
      longest = Math.max(longest, cell.bytes.length);
      return cell.bytes;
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
      throw unfit(spelled, text.length > MAX_TEXT_BYTES);
    }
    trimmed += spelled.isEmpty() || spelled.endsWith(" ") ? 1 : 0;
    longest = Math.max(longest, text.length);
    return text;
  }

  private LapwingException unfit(String spelled, boolean tooLong) {
    return LapwingException.of(
        "%s cannot hold the value \"%s\" of %s: a shapefile's text ends %s. Write a .gpkg with %s%s.",
        file,
        Excerpt.of(spelled),
        field.name(),
        tooLong ? "after " + MAX_TEXT_BYTES + " bytes" : "at a zero byte",
        OptionKey.OUTPUT,
        // Only a copy of a whole layer has declared types, and it keeps every field.
        field.declared() != null
            ? ""
            : Message.of(", or choose other fields with %s", OptionKey.KEEP));
  }

  int width() {
    return switch (type) {
      case BOOLEAN -> verbatim ? longest : 1;
      case DATE -> verbatim ? longest : 8;
      default -> Math.max(leastWidth, longest);
    };
  }

  /** The declared width, or one that holds any number of the declared size. */
  private static int leastWidth(Field field) {
    DeclaredType declared = field.declared();
    FieldType type = field.type();
    if (declared != null && declared.width() > 0) {
      return Math.min(
          declared.width(),
          isDbf(declared)
              ? MAX_WIDTH
              : type == FieldType.INTEGER ? MAX_INTEGER_WIDTH : MAX_TEXT_BYTES);
    } else if (type == FieldType.INTEGER) {
      return switch (declared == null ? 32 : declared.bitsOf(type)) {
        case 8 -> 4;
        case 16 -> 6;
        case 32 -> 9;
        default -> MAX_INTEGER_WIDTH;
      };
    }
    return type == FieldType.REAL ? 24 : 1;
  }

  private static boolean isDbf(DeclaredType declared) {
    return declared.format().equals(DbfColumn.FORMAT);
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
    int decimals = type == FieldType.REAL ? Math.min(15, Math.max(1, width() - 2)) : 0;
    DeclaredType declared = field.declared();
    if (declared != null && verbatim) {
      kind = declared.spelling().charAt(0);
      decimals = declared.decimals();
    } else if (declared != null && type == FieldType.REAL && declared.decimals() > 0) {
      decimals = declared.decimals();
    }
    header.put(name).put(start + 11, (byte) kind).put(start + 16, (byte) width());
    header.put(start + 17, (byte) decimals);
    header.position(start + DbfHeader.BLOCK);
  }

  /** Puts a value's text into its cell, which is blank. */
  void place(byte[] text, int length, byte[] record, int cell) {
    switch (verbatim ? FieldType.TEXT : type) {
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
    DeclaredType declared = field.declared();
    if (declared != null && whyText == null && declared.width() > 0 && width() > declared.width()) {
      warnings.accept(
          "%s is widened from %d to %d bytes, to hold its longest value in UTF-8."
              .formatted(field.name(), declared.width(), width()));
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
    leastWidth = 1;
  }
}
