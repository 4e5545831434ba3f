package org.lapwing.internal.io.geopackage;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.lapwing.model.LapwingException;
import org.sqlite.JDBC;
import org.sqlite.SQLiteConfig;
import org.sqlite.SQLiteJDBCLoader;
import org.sqlite.SQLiteOpenMode;

/** One SQLite connection, for one thread. */
final class Database implements AutoCloseable {
  /** How long to wait for another program's lock. */
  private static final int BUSY_MILLIS = 3000;

  private final Connection connection;

  private Database(Connection connection) {
    this.connection = connection;
  }

  /** Turns the current row of a result into a value. */
  interface RowReader<T> {
    T read(ResultSet row) throws SQLException;
  }

  /** Takes the current row of a result. */
  interface RowAction {
    void accept(ResultSet row) throws SQLException;
  }

  /** Opens a file that exists, with SQLite's URI parameters, such as {@code mode=ro}. */
  static Database open(Path file, String parameters) throws SQLException {
    loadLibrary();
    SQLiteConfig config = new SQLiteConfig();
    config.setOpenMode(SQLiteOpenMode.OPEN_URI);
    config.setOpenMode(SQLiteOpenMode.NOMUTEX);
    config.setBusyTimeout(BUSY_MILLIS);
    config.setGetGeneratedKeys(false);
    Connection connection =
        JDBC.createConnection(JDBC.PREFIX + uri(file, parameters), config.toProperties());
    SqlFunctions.addTo(connection);
    return new Database(connection);
  }

  /** The driver would report a failure only once, and then throw errors of linkage. */
  private static void loadLibrary() {
    try {
      SQLiteJDBCLoader.initialize();
    } catch (Exception e) {
      throw new LapwingException(
          "SQLite, which GeoPackages need, cannot be run from the temporary folder. Name another, as in LAPWING_JAVA_OPTS=-Dorg.sqlite.tmpdir=FOLDER.",
          e);
    }
  }

  /** A URI carries the path's own bytes, whatever the locale and whatever marks it holds. */
  static String uri(Path file, String parameters) {
    // SQLite takes a Windows network share as part of the path, and not as the URI's host.
    String uri = file.toUri().toASCIIString().replaceFirst("^file://(?!/)", "file:////");
    return uri + "?" + parameters;
  }

  /** A name, made safe to stand in SQL. */
  static String quote(String name) {
    return '"' + name.replace("\"", "\"\"") + '"';
  }

  PreparedStatement prepare(String sql, @Nullable Object... parameters) throws SQLException {
    PreparedStatement statement = connection.prepareStatement(sql);
    for (int i = 0; i < parameters.length; i++) {
      statement.setObject(i + 1, parameters[i]);
    }
    return statement;
  }

  void execute(String sql, @Nullable Object... parameters) throws SQLException {
    try (PreparedStatement statement = prepare(sql, parameters)) {
      statement.execute();
    }
  }

  void forEach(RowAction action, String sql, Object... parameters) throws SQLException {
    try (PreparedStatement statement = prepare(sql, parameters);
        ResultSet rows = statement.executeQuery()) {
      while (rows.next()) {
        action.accept(rows);
      }
    }
  }

  <T> List<T> list(RowReader<T> reader, String sql, Object... parameters) throws SQLException {
    List<T> values = new ArrayList<>();
    forEach(row -> values.add(reader.read(row)), sql, parameters);
    return values;
  }

  /** The first column of every row, with null as empty text. */
  List<String> texts(String sql, Object... parameters) throws SQLException {
    return list(row -> text(row, 1), sql, parameters);
  }

  /** The first column of the first row; 0 for null or no row. */
  long number(String sql, Object... parameters) throws SQLException {
    List<Long> numbers = list(row -> row.getLong(1), sql, parameters);
    return numbers.isEmpty() ? 0 : numbers.get(0);
  }

  static String text(ResultSet row, int column) throws SQLException {
    return Objects.requireNonNullElse(row.getString(column), "");
  }

  /** Whether there is such a table, view or trigger. Names match in any letter case. */
  boolean has(String type, String name) throws SQLException {
    String sql = "SELECT 1 FROM main.sqlite_master WHERE type = ? AND name = ? COLLATE NOCASE";
    return number(sql, type, name) == 1;
  }

  boolean hasColumn(String table, String column) throws SQLException {
    String sql = "SELECT 1 FROM pragma_table_info(?, 'main') WHERE name = ? COLLATE NOCASE";
    return number(sql, table, column) == 1;
  }

  /** Closes the connection and its statements, and rolls back what was not committed. */
  @Override
  public void close() {
    try {
      connection.close();
    } catch (SQLException e) {
      throw new IllegalStateException("SQLite could not close a connection", e);
    }
  }
}
