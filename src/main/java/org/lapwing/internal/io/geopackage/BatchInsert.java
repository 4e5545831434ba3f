package org.lapwing.internal.io.geopackage;

import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.Collection;
import java.util.Collections;
import org.jspecify.annotations.Nullable;

/** Inserts many rows with each statement, since SQLite's cost is mostly that of a statement. */
final class BatchInsert {
  private static final int MAX_ROWS = 64;
  private static final int MAX_PARAMETERS = 4096;

  /** Rows with large blobs go in at once, so that few are held. */
  private static final int MAX_BYTES = 4 << 20;

  private final Database database;
  private final String into;
  private final int width;
  private final @Nullable Object[] pending;
  private @Nullable PreparedStatement full;
  private int size;
  private long bytes;

  /** For a new table. Each row gives all its {@code width} columns. */
  BatchInsert(Database database, String table, int width) {
    // OR FAIL spares SQLite a journal for each statement; a failure ends the whole file anyway.
    this("INSERT OR FAIL INTO " + Database.quote(table), width, database);
  }

  /** Each row gives these columns, which are quoted. The table's own rules for conflicts hold. */
  BatchInsert(Database database, String table, Collection<String> columns) {
    this(
        "INSERT INTO %s (%s)".formatted(Database.quote(table), String.join(", ", columns)),
        columns.size(),
        database);
  }

  private BatchInsert(String into, int width, Database database) {
    this.database = database;
    this.into = into;
    this.width = width;
    pending = new Object[width * Math.max(1, Math.min(MAX_ROWS, MAX_PARAMETERS / width))];
  }

  /** Adds the next value. Rows follow each other with no mark between. */
  BatchInsert add(@Nullable Object value) throws SQLException {
    pending[size++] = value;
    if (value instanceof byte[] blob) {
      bytes += blob.length;
    }
    if (size == pending.length) {
      if (full == null) {
        full = prepare();
      }
      run(full);
    } else if (bytes > MAX_BYTES && size % width == 0) {
      flush();
    }
    return this;
  }

  void flush() throws SQLException {
    if (size > 0) {
      try (PreparedStatement partial = prepare()) {
        run(partial);
      }
    }
  }

  private PreparedStatement prepare() throws SQLException {
    String row = "(" + "?,".repeat(width - 1) + "?)";
    return database.prepare(
        into + " VALUES " + String.join(",", Collections.nCopies(size / width, row)));
  }

  private void run(PreparedStatement statement) throws SQLException {
    for (int i = 0; i < size; i++) {
      statement.setObject(i + 1, pending[i]);
    }
    statement.executeUpdate();
    size = 0;
    bytes = 0;
  }
}
