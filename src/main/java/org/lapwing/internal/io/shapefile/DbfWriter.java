package org.lapwing.internal.io.shapefile;

import static org.lapwing.internal.io.shapefile.DbfHeader.BLOCK;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.field.Field;
import org.lapwing.internal.io.sibling.LayerFiles;
import org.lapwing.model.LapwingException;
import org.lapwing.model.OptionKey;

/**
 * Writes a dBASE III table whose columns are as wide as their values. Rows wait in a working file,
 * each cell after a byte for its length, until the last one has settled the widths.
 */
final class DbfWriter {
  /** The header and a record each state their length in 16 bits. */
  static final int MAX_LENGTH = 0xffff;

  private static final int PORTABLE_FIELDS = 255;
  private static final int BUFFER = 1 << 16;

  private final LayerFiles files;
  private final List<NewColumn> columns = new ArrayList<>();
  private final Path spoolFile;
  private final OutputStream spool;
  private final ByteBuffer row;
  private int recordLength;
  private int count;
  private int languageByte;

  DbfWriter(List<Field> fields, LayerFiles files) throws IOException {
    this.files = files;
    List<String> names = DbfNames.fit(fields.stream().map(Field::name).toList());
    List<String> changes = new ArrayList<>();
    for (int i = 0; i < fields.size(); i++) {
      columns.add(new NewColumn(fields.get(i), names.get(i), files.file()));
      if (!names.get(i).equals(fields.get(i).name())) {
        changes.add(fields.get(i).name() + " -> " + names.get(i));
      }
    }
    measure();
    if (!changes.isEmpty()) {
      files.warn(
          "field names are changed to fit 10 characters: " + String.join(", ", changes) + ".");
    }
    if (fields.size() > PORTABLE_FIELDS) {
      files.warn("some programs read only " + PORTABLE_FIELDS + " of its fields.");
    }
    row = ByteBuffer.allocate(256 * fields.size());
    spoolFile = files.scratch();
    spool = new BufferedOutputStream(files.open(spoolFile), BUFFER);
  }

  /** The names of a table's columns; null if it has none. */
  static @Nullable List<String> namesIn(Path dbf) throws IOException {
    List<String> names = new ArrayList<>();
    try (InputStream in = Files.newInputStream(dbf)) {
      byte[] header = in.readNBytes(MAX_LENGTH);
      for (int at = BLOCK;
          at + BLOCK <= header.length && header[at] != DbfHeader.END_OF_COLUMNS;
          at += BLOCK) {
        names.add(new String(header, at, 11, StandardCharsets.UTF_8).trim());
      }
    }
    return names.isEmpty() ? null : names;
  }

  /**
   * Prepares for the cells of another table, which stay in its encoding.
   *
   * @param originals for each column, its field in that table, or -1
   */
  void encodeAs(DbfRecords original, int[] originals) {
    languageByte = original.languageByte();
    for (int i = 0; i < originals.length; i++) {
      if (originals[i] >= 0) {
        columns.get(i).nameAs(original, originals[i]);
      }
    }
  }

  /** The size of the table with the rows so far. */
  long size() {
    return headerLength() + (long) count * recordLength + 1;
  }

  void write(@Nullable Object[] values) throws IOException {
    row.clear();
    for (int i = 0; i < values.length; i++) {
      byte[] text = columns.get(i).admit(values[i]);
      row.put((byte) text.length).put(text);
    }
    spool.write(row.array(), 0, row.position());
    count++;
    measure();
  }

  void finish() throws IOException {
    spool.close();
    byte[] record = new byte[recordLength];
    byte[] text = new byte[256];
    try (var in = new DataInputStream(new BufferedInputStream(Files.newInputStream(spoolFile)));
        var out = new BufferedOutputStream(files.open(files.stage("dbf")), BUFFER)) {
      out.write(header());
      for (int i = 0; i < count; i++) {
        Arrays.fill(record, (byte) ' ');
        int cell = 1;
        for (NewColumn column : columns) {
          int length = in.readUnsignedByte();
          in.readFully(text, 0, length);
          column.place(text, length, record, cell);
          cell += column.width();
        }
        out.write(record);
      }
      out.write(DbfHeader.END_OF_FILE);
    }
    columns.forEach(column -> column.report(files::warn));
  }

  private void measure() {
    recordLength = 1;
    for (NewColumn column : columns) {
      recordLength += column.width();
    }
    if (Math.max(recordLength, headerLength()) > MAX_LENGTH) {
      throw LapwingException.of(
          "%s would have more fields, or longer rows, than a shapefile holds. Write a .gpkg with %s, or choose fields with %s.",
          files.file(), OptionKey.OUTPUT, OptionKey.KEEP);
    }
  }

  private int headerLength() {
    return BLOCK * (1 + columns.size()) + 1;
  }

  private byte[] header() {
    ByteBuffer header = ByteBuffer.allocate(headerLength()).order(ByteOrder.LITTLE_ENDIAN);
    DbfHeader.stamp(header, count, recordLength);
    header
        .put((byte) 3)
        .put(29, (byte) languageByte)
        .putShort(8, (short) headerLength())
        .position(BLOCK);
    columns.forEach(column -> column.describe(header));
    return header.put((byte) DbfHeader.END_OF_COLUMNS).array();
  }
}
