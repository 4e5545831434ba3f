package org.lapwing.internal.io.shapefile;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.field.Field;
import org.lapwing.text.FieldNames;

/** The fields of a .dbf, under names that differ even when letter case is ignored. */
final class DbfRecords {

  final DbfHeader header;
  final DbfText text;
  final List<Field> fields = new ArrayList<>();

  private final List<DbfColumn> columns = new ArrayList<>();

  DbfRecords(DbfHeader header, DbfText text, ReadWarnings warnings) {
    this.header = header;
    this.text = text;
    Set<String> stored = new HashSet<>();
    header.columns().forEach(column -> stored.add(FieldNames.key(column.name(text))));
    Set<String> taken = new HashSet<>();
    String label = header.file().label();
    for (DbfColumn column : header.columns()) {
      String own = column.name(text);
      if (!column.isReadable()) {
        warnings.once(
            "unread " + own,
            "%s: the field %s is a memo or binary field, and is left out.",
            label,
            own);
        continue;
      }
      String name = own;
      if (own.isEmpty() || !taken.add(FieldNames.key(own))) {
        name = FieldNames.numbered(own.isEmpty() ? "field" : own, stored);
        String what = own.isEmpty() ? "a nameless field" : "another field " + own;
        warnings.once("renamed " + name, "%s: %s is read as %s.", label, what, name);
      }
      columns.add(column);
      fields.add(new Field(name, column.type(), column.declared()));
    }
  }

  /** The header's mark of a code page, unless the user has overruled it. */
  int languageByte() {
    return text.isForced() ? 0 : header.languageByte();
  }

  @Nullable Object read(ComponentReader in, int record, int field) {
    int start = in.load(header.offset(record), header.recordLength());
    return columns.get(field).read(in.bytes(), start, text);
  }

  /** A cell for a copy, in the table's own encoding. */
  NewColumn.Cell stored(ComponentReader in, int record, int field) {
    DbfColumn column = columns.get(field);
    byte[] bytes = in.copy(header.offset(record) + column.offset(), column.width());
    return new NewColumn.Cell(
        column.kind() == 'C'
            ? Arrays.copyOf(bytes, DbfColumn.textEnd(bytes, 0, bytes.length))
            : bytes);
  }

  /** The bytes that a field's name is stored as; null if it is not the name of this field. */
  byte @Nullable [] storedName(int field, String name) {
    DbfColumn column = columns.get(field);
    return column.name(text).equals(name) ? column.storedName() : null;
  }
}
