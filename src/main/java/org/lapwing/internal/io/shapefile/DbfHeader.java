package org.lapwing.internal.io.shapefile;

import java.nio.ByteBuffer;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;

/** The layout of a .dbf, checked against the file's size. */
record DbfHeader(
    ComponentFile file,
    int count,
    int start,
    int recordLength,
    int languageByte,
    List<DbfColumn> columns) {
  /** The length of the header's fixed part, and of the description of each column. */
  static final int BLOCK = 32;

  static final int END_OF_COLUMNS = 0x0d;
  static final int END_OF_FILE = 0x1a;

  static DbfHeader read(ComponentFile file) {
    if (file.size() < BLOCK) {
      throw file.damaged("it ends within its header");
    }
    try (ComponentReader in = new ComponentReader(file)) {
      int count = in.littleInt(4);
      int start = in.unsignedShort(8);
      int recordLength = in.unsignedShort(10);
      if (count < 0 || start < BLOCK || start > file.size() || recordLength == 0) {
        throw file.damaged("its header is cut short, or is not that of a dBASE table");
      }
      // Clipper and FoxPro keep the high byte of a long text's width in the place for decimals.
      List<DbfColumn> columns = readColumns(in, start, true);
      if (end(columns) != recordLength) {
        columns = readColumns(in, start, false);
      }
      if (end(columns) > recordLength) {
        throw file.damaged("its fields are wider than its records");
      }
      long held = (file.size() - start) / recordLength;
      if (held < count) {
        throw file.damaged((int) held, "the file is cut short");
      }
      return new DbfHeader(file, count, start, recordLength, in.unsignedByte(29), columns);
    }
  }

  long offset(int record) {
    return start + (long) record * recordLength;
  }

  /** Whether the record's first byte marks it as deleted. */
  boolean isDeleted(ComponentReader in, int record) {
    int mark = in.unsignedByte(offset(record));
    if (mark != ' ' && mark != '*' && mark != 0 && mark != END_OF_FILE) {
      throw file.damaged(record, "it does not start where the header says");
    }
    return mark == '*';
  }

  private static List<DbfColumn> readColumns(ComponentReader in, int start, boolean longText) {
    List<DbfColumn> columns = new ArrayList<>();
    for (int at = BLOCK;
        at + BLOCK <= start && in.unsignedByte(at) != END_OF_COLUMNS;
        at += BLOCK) {
      byte[] name = in.copy(at, 11);
      char kind = Character.toUpperCase((char) in.unsignedByte(at + 11));
      int width = longText && kind == 'C' ? in.unsignedShort(at + 16) : in.unsignedByte(at + 16);
      columns.add(new DbfColumn(name, kind, end(columns), width, in.unsignedByte(at + 17)));
    }
    return columns;
  }

  private static int end(List<DbfColumn> columns) {
    return columns.isEmpty() ? 1 : columns.get(columns.size() - 1).end();
  }

  /** Puts today's date and the size of the table into a little-endian header. */
  static void stamp(ByteBuffer header, int count, int recordLength) {
    LocalDate today = LocalDate.now(ZoneOffset.UTC);
    header.put(1, (byte) (today.getYear() - 1900)).put(2, (byte) today.getMonthValue());
    header.put(3, (byte) today.getDayOfMonth()).putInt(4, count).putShort(10, (short) recordLength);
  }
}
