package org.lapwing.internal.io.shapefile;

import java.util.ArrayList;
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
      fields.add(new Field(name, column.type()));
    }
  }

  @Nullable Object read(ComponentReader in, int record, int field) {
    int start = in.load(header.offset(record), header.recordLength());
    return columns.get(field).read(in.bytes(), start, text);
  }
}
