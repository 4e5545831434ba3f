package org.lapwing.internal.io.shapefile;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.lapwing.internal.io.shapefile.DbfHeader.BLOCK;

import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.field.FieldType;
import org.lapwing.internal.io.file.FileSwap;
import org.lapwing.internal.io.spi.Edits;
import org.lapwing.internal.io.spi.RowChange;
import org.lapwing.model.LapwingException;
import org.lapwing.text.ValueText;

/**
 * Copies a .dbf with its edits. A column keeps its type and its decimals, and grows only as wide as
 * a new value needs. A value that it cannot hold exactly is refused.
 */
final class DbfEditor {
  private final DbfHeader dbf;
  private final DbfEncoder text;
  private final Edits edits;
  private final List<Column> columns;

  /** The columns that are read as fields, which memos are not. */
  private final List<Column> fields;

  DbfEditor(DbfHeader dbf, DbfEncoder text, Edits edits) {
    this.dbf = dbf;
    this.text = text;
    this.edits = edits;
    columns = dbf.columns().stream().map(Column::new).toList();
    fields = columns.stream().filter(column -> column.stored.isReadable()).toList();
  }

  void write(FileSwap files) throws IOException {
    try (ComponentReader in = new ComponentReader(dbf.file());
        OutputStream out = files.write(dbf.file().path())) {
      ByteBuffer header = ByteBuffer.wrap(in.copy(0, dbf.start())).order(LITTLE_ENDIAN);
      text.prepare(edits, files);
      edits
          .written()
          .forEach(cells -> cells.fields().forEach(f -> fields.get(f).admit(cells.value(f))));
      int length = layOut(header);
      out.write(header.array());
      for (int record = 0; record < dbf.count(); record++) {
        if (!edits.removed().contains((long) record)) {
          byte[] old = in.copy(dbf.offset(record), dbf.recordLength());
          out.write(edited(widened(old, length), edits.changed().get((long) record)));
        }
      }
      byte[] blank = new byte[length];
      Arrays.fill(blank, (byte) ' ');
      columns.stream()
          .filter(Column::isBinary)
          .forEach(column -> column.put(new byte[column.width], blank));
      for (RowChange cells : edits.added()) {
        out.write(edited(blank.clone(), cells));
      }
      out.write(DbfHeader.END_OF_FILE);
    }
  }

  /** Places the columns, updates the header, and returns the length of a record. */
  private int layOut(ByteBuffer header) {
    int growth = 0;
    for (int i = 0; i < columns.size(); i++) {
      Column column = columns.get(i);
      column.offset = column.stored.offset() + growth;
      growth += column.width - column.stored.width();
      header.put(BLOCK * (1 + i) + 16, (byte) column.width);
    }
    int length = dbf.recordLength() + growth;
    if (length > DbfWriter.MAX_LENGTH) {
      throw new LapwingException(
          dbf.file().label() + " would have longer rows than a shapefile holds. Use a GeoPackage.");
    }
    int count = dbf.count() - edits.removed().size() + edits.added().size();
    ShapefileEditor.requireRoom(dbf.file(), dbf.start() + (long) count * length + 1);
    DbfHeader.stamp(header, count, length);
    return length;
  }

  private byte[] widened(byte[] old, int length) {
    if (length == old.length) {
      return old;
    }
    byte[] record = new byte[length];
    Arrays.fill(record, (byte) ' ');
    record[0] = old[0];
    for (Column column : columns) {
      column.put(Arrays.copyOfRange(old, column.stored.offset(), column.stored.end()), record);
    }
    return record;
  }

  private byte[] edited(byte[] record, @Nullable RowChange cells) {
    if (cells != null) {
      cells.fields().forEach(f -> fields.get(f).put(fields.get(f).encode(cells.value(f)), record));
    }
    return record;
  }

  /** A stored column, and its place in the new records. */
  private final class Column {
    final DbfColumn stored;
    int offset;
    int width;

    Column(DbfColumn stored) {
      this.stored = stored;
      width = stored.width();
    }

    /** FoxPro's integers and memo pointers, which are blank as zeros. */
    boolean isBinary() {
      return stored.width() == Integer.BYTES && (stored.kind() == 'I' || !stored.isReadable());
    }

    /** Grows to hold the value. */
    void admit(@Nullable Object value) {
      int needed = encode(value).length;
      int most =
          stored.type() == FieldType.INTEGER
              ? NewColumn.MAX_INTEGER_WIDTH
              : NewColumn.MAX_TEXT_BYTES;
      if (needed > Math.max(width, most)) {
        throw refusal(
            "a value of %d bytes, since the limit is %d".formatted(needed, Math.max(width, most)));
      }
      width = Math.max(width, needed);
    }

    byte[] encode(@Nullable Object value) {
      if (isBinary()) {
        if (!(value instanceof Long number) || number != number.intValue()) {
          throw refusal(String.valueOf(value));
        }
        return ByteBuffer.allocate(4).order(LITTLE_ENDIAN).putInt(number.intValue()).array();
      } else if (value instanceof String string) {
        if (string.indexOf('\0') >= 0) {
          throw refusal("the character U+0000");
        }
        return text.encode(string);
      }
      return plain(value).getBytes(US_ASCII);
    }

    private String plain(@Nullable Object value) {
      if (value instanceof Boolean truth) {
        return truth ? "T" : "F";
      } else if (value instanceof LocalDate date) {
        if (date.getYear() < 0 || date.getYear() > 9999) {
          throw refusal(date.toString());
        }
        return date.format(DateTimeFormatter.BASIC_ISO_DATE);
      } else if (value instanceof Double real) {
        return real(real);
      }
      return value != null ? value.toString() : stored.kind() == 'L' ? "?" : "";
    }

    /** With the column's decimals, or else with as many as the number needs. */
    private String real(double value) {
      if (!Double.isFinite(value)) {
        throw refusal(String.valueOf(value));
      }
      String shortest = ValueText.of(value);
      BigDecimal exact = new BigDecimal(shortest).stripTrailingZeros();
      String padded = exact.setScale(Math.max(stored.decimals(), exact.scale())).toPlainString();
      return padded.length() <= stored.width() ? padded : shortest;
    }

    /** Numbers stand at the right of their cells, and all else at the left. */
    void put(byte[] cell, byte[] record) {
      Arrays.fill(record, offset, offset + width, (byte) ' ');
      int padding = stored.kind() == 'N' || stored.kind() == 'F' ? width - cell.length : 0;
      System.arraycopy(cell, 0, record, offset + padding, cell.length);
    }

    private LapwingException refusal(String what) {
      return LapwingException.of(
          "%s: the field %s cannot hold %s. Use a GeoPackage.",
          dbf.file().label(), text.nameOf(stored), what);
    }
  }
}
