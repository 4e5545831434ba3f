package org.lapwing.internal.io.geopackage;

import java.nio.ByteBuffer;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.CRC32C;

/** The CRC-32C of a layer's ids, geometries and attributes. Other layers play no part. */
final class Checksum {
  /** An SQL function takes a limited number of arguments. */
  private static final int COLUMNS_PER_CALL = 100;

  private Checksum() {}

  static long of(Database database, Columns columns) throws SQLException {
    // Each value that crosses from SQLite to Java is slow, so many cross as one text.
    List<String> values = new ArrayList<>(List.of(columns.idSql()));
    columns.fields().forEach(field -> values.add("quote(" + Database.quote(field.name()) + ")"));
    List<String> selected = new ArrayList<>(List.of(columns.geometrySql()));
    for (int from = 0; from < values.size(); from += COLUMNS_PER_CALL) {
      List<String> some = values.subList(from, Math.min(values.size(), from + COLUMNS_PER_CALL));
      selected.add("concat_ws(',', " + String.join(", ", some) + ")");
    }
    CRC32C checksum = new CRC32C();
    database.forEach(
        row -> {
          for (int column = 1; column <= selected.size(); column++) {
            byte[] bytes = row.getBytes(column);
            checksum.update(bytes == null ? ByteBuffer.allocate(1) : ByteBuffer.wrap(bytes));
          }
        },
        "SELECT %s FROM %s ORDER BY %s"
            .formatted(String.join(", ", selected), columns.from(), columns.idSql()));
    return checksum.getValue();
  }
}
