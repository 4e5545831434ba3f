package org.lapwing.internal.io.postgis;

import java.io.IOException;
import java.io.InputStream;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.lapwing.internal.io.spi.DatabasePath;
import org.postgresql.Driver;
import org.postgresql.PGConnection;

/** A connection with one transaction, which is rolled back unless it is committed. */
final class ServerTransaction implements AutoCloseable {
  /** Without the last two settings, a scan's order would depend on what else the server does. */
  private static final String SETTINGS =
      "SET LOCAL lock_timeout = '20s'; SET LOCAL TimeZone = 'UTC'; SET LOCAL jit = off; SET LOCAL idle_in_transaction_session_timeout = 0; SET LOCAL synchronize_seqscans = off; SET LOCAL max_parallel_workers_per_gather = 0";

  private static final String FIND_POSTGIS =
      """
      SELECT set_config('search_path', concat_ws(', ', nullif(current_setting('search_path'), ''), extnamespace::regnamespace), true)
      FROM pg_extension WHERE extname = 'postgis'""";

  private final Connection connection;

  /** Makes something of a transaction or of a row. */
  interface Step<A, T> {
    T apply(A argument) throws SQLException;
  }

  private ServerTransaction(Connection connection) {
    this.connection = connection;
  }

  /**
   * Begins to read one state of the database.
   *
   * @param tables are locked first, since one that is emptied and filled while the state is being
   *     taken would otherwise look empty
   */
  static ServerTransaction reading(DatabasePath database, List<String> tables) {
    String lock =
        tables.isEmpty()
            ? ""
            : "; LOCK TABLE " + String.join(", ", tables) + " IN ACCESS SHARE MODE";
    return begin(
        database, "SET TRANSACTION ISOLATION LEVEL REPEATABLE READ, READ ONLY; " + SETTINGS + lock);
  }

  static ServerTransaction writing(DatabasePath database) {
    return begin(database, "SET TRANSACTION ISOLATION LEVEL READ COMMITTED; " + SETTINGS);
  }

  /** Reads in a transaction of the step's own. */
  static <T> T read(DatabasePath database, Step<ServerTransaction, T> step) {
    try (ServerTransaction transaction = reading(database, List.of())) {
      return step.apply(transaction);
    } catch (SQLException e) {
      throw ServerErrors.of("read", database, e);
    }
  }

  private static ServerTransaction begin(DatabasePath database, String start) {
    ConnectionSettings settings = new ConnectionSettings(database, System.getenv());
    ServerTransaction transaction;
    try {
      transaction =
          new ServerTransaction(
              Objects.requireNonNull(new Driver().connect(settings.url(), settings.properties())));
    } catch (SQLException e) {
      throw ServerErrors.of("connect to", database, e);
    }
    try {
      transaction.connection.setAutoCommit(false);
      transaction.execute(start);
      if (transaction.texts(FIND_POSTGIS).isEmpty()) {
        throw new SQLException(
            "it lacks PostGIS. Name another database, or run CREATE EXTENSION postgis in it.");
      }
      return transaction;
    } catch (SQLException e) {
      transaction.close();
      throw ServerErrors.of("use", database, e);
    }
  }

  /** A name as SQL takes it, whatever it holds. */
  static String quote(String name) {
    return '"' + name.replace("\"", "\"\"") + '"';
  }

  void execute(String sql) throws SQLException {
    try (Statement statement = connection.createStatement()) {
      statement.setEscapeProcessing(false);
      statement.execute(sql);
    }
  }

  /** A statement with its parameters bound, for the caller to close. */
  PreparedStatement prepare(String sql, Object... parameters) throws SQLException {
    PreparedStatement statement = connection.prepareStatement(sql);
    for (int i = 0; i < parameters.length; i++) {
      statement.setObject(i + 1, parameters[i]);
    }
    return statement;
  }

  /** Hands each row to the action, without holding them all. */
  void forEach(Step<ResultSet, ?> action, String sql, Object... parameters) throws SQLException {
    try (PreparedStatement statement = prepare(sql, parameters)) {
      statement.setFetchSize(1000);
      ResultSet rows = statement.executeQuery();
      while (rows.next()) {
        action.apply(rows);
      }
    }
  }

  <T> List<T> list(Step<ResultSet, T> reader, String sql, Object... parameters)
      throws SQLException {
    List<T> all = new ArrayList<>();
    forEach(row -> all.add(reader.apply(row)), sql, parameters);
    return all;
  }

  List<String> texts(String sql, Object... parameters) throws SQLException {
    return list(row -> Objects.toString(row.getString(1), ""), sql, parameters);
  }

  /** Whether the query gives a row. */
  boolean finds(String sql, Object... parameters) throws SQLException {
    return list(row -> row.getBoolean(1), "SELECT EXISTS (" + sql + ")", parameters).get(0);
  }

  void copy(String sql, InputStream rows) throws SQLException, IOException {
    connection.unwrap(PGConnection.class).getCopyAPI().copyIn(sql, rows);
  }

  void commit() throws SQLException {
    connection.commit();
  }

  @Override
  public void close() {
    try (connection) {
      // This frees the locks at once, and spares the server's log a complaint.
      connection.rollback();
    } catch (SQLException ignored) {
      // The server ends the transaction of a connection that is lost.
    }
  }
}
