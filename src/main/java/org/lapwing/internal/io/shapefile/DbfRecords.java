package org.lapwing.internal.io.shapefile;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.field.Field;
import org.lapwing.model.Message;

/** The fields of a .dbf, under names that differ even when letter case is ignored. */
final class DbfRecords {
  final DbfHeader header;
  final DbfText text;
  final List<Field> fields = new ArrayList<>();

  private final List<DbfColumn> columns = new ArrayList<>();

  DbfRecords(DbfHeader header, DbfText text, Warnings warnings) {
    this.header = header;
    this.text = text;
    Set<String> stored = new HashSet<>();
    header.columns().forEach(column -> stored.add(key(column.name(text))));
    Set<String> taken = new HashSet<>();
    String label = header.file().label();
    for (DbfColumn column : header.columns()) {
      String own = column.name(text);
      if (!column.isReadable()) {
        warnings.once(
            "unread " + own,
            () ->
                Message.text(
                    label + ": the field " + own + " is a memo or binary field, and is left out."));
        continue;
      }
      String name = own;
      if (own.isEmpty() || !taken.add(key(own))) {
        String fresh = unused(own.isEmpty() ? "field" : own, stored);
        warnings.once(
            "renamed " + fresh,
            () ->
                Message.text(
                    "%s: %s is read as %s."
                        .formatted(
                            label,
                            own.isEmpty() ? "a nameless field" : "another field " + own,
                            fresh)));
        name = fresh;
      }
      columns.add(column);
      fields.add(new Field(name, column.type()));
    }
  }

  @Nullable Object read(ComponentReader in, int record, int field) {
    int start = in.load(header.offset(record), header.recordLength());
    return columns.get(field).read(in.bytes(), start, text);
  }

  private static String unused(String name, Set<String> used) {
    int number = 2;
    while (!used.add(key(name + "_" + number))) {
      number++;
    }
    return name + "_" + number;
  }

  private static String key(String name) {
    return name.toLowerCase(Locale.ROOT);
  }
}
