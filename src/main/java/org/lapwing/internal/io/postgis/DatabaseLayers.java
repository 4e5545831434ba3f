package org.lapwing.internal.io.postgis;

import static org.lapwing.internal.io.postgis.ServerTransaction.quote;

import java.sql.SQLException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.io.spi.DatabasePath;
import org.lapwing.internal.io.spi.Dataset;
import org.lapwing.model.LapwingException;
import org.lapwing.model.OptionKey;

/**
 * The layers of a database: each table or view with geometry that the user may read, and each table
 * of an earlier result. They are named as GDAL names them: {@code parcels} on the search path,
 * {@code cadastre.parcels} off it, and {@code parcels(centroid)} where a table has several geometry
 * columns.
 */
final class DatabaseLayers {
  private static final String LIST =
      """
      SELECT c.oid::int8, n.nspname, c.relname, c.relkind::text, pg_table_is_visible(c.oid), a.attname, count(*) OVER (PARTITION BY c.oid) > 1
      FROM (VALUES (?::text[])) given (wanted), pg_class c JOIN pg_namespace n ON n.oid = c.relnamespace
      LEFT JOIN (pg_attribute a JOIN pg_type t ON t.oid = a.atttypid)
        ON a.attrelid = c.oid AND coalesce(nullif(t.typbasetype, 0), t.oid) IN ('geometry'::regtype, 'geography'::regtype)
      WHERE c.relkind IN ('r', 'p', 'v', 'm', 'f') AND c.relpersistence <> 't'
        AND CASE WHEN cardinality(wanted) = 0 THEN a.attname IS NOT NULL OR starts_with(obj_description(c.oid, 'pg_class'), ?)
          ELSE wanted <@ ARRAY(SELECT lower(attname::text) COLLATE "default" FROM pg_attribute WHERE attrelid = c.oid) END
        AND has_schema_privilege(n.oid, 'USAGE') AND has_table_privilege(c.oid, 'SELECT')
        AND NOT EXISTS (SELECT FROM pg_depend WHERE classid = 'pg_class'::regclass AND objid = c.oid AND deptype = 'e')
      ORDER BY n.nspname, c.relname, a.attnum""";

  /**
   * A table or a view, with one of its geometry columns.
   *
   * @param kind as in {@code pg_class.relkind}
   * @param visible whether the search path finds it without its schema
   * @param several whether it has other geometry columns
   */
  record Entry(
      long oid,
      String schema,
      String table,
      String kind,
      boolean visible,
      @Nullable String geometry,
      boolean several) {
    String sql() {
      return quote(schema) + "." + quote(table);
    }

    String name() {
      return (visible ? "" : spelled(schema) + ".")
          + spelled(table)
          + (several ? "(" + geometry + ")" : "");
    }

    /** Whether its rows are stored in this database, and not computed. */
    boolean isStored() {
      return "rpm".contains(kind);
    }

    private static String spelled(String name) {
      return name.matches("[^.\"()]*") ? name : quote(name);
    }

    private boolean answersTo(String typed) {
      return Stream.of("", schema + ".", quote(schema) + ".")
          .flatMap(start -> Stream.of(start + table, start + quote(table)))
          .anyMatch(name -> typed.equals(name) || typed.equals(name + "(" + geometry + ")"));
    }
  }

  private final DatabasePath database;
  private final List<Entry> entries;

  private DatabaseLayers(DatabasePath database, ServerTransaction transaction, List<String> having)
      throws SQLException {
    this.database = database;
    entries =
        transaction.list(
            row ->
                new Entry(
                    row.getLong(1),
                    row.getString(2),
                    row.getString(3),
                    row.getString(4),
                    row.getBoolean(5),
                    row.getString(6),
                    row.getBoolean(7)),
            LIST,
            having.toArray(String[]::new),
            FormerResults.MARK);
  }

  /**
   * Lists the layers, or only those whose geometry is in the column that the user has named.
   *
   * @param having if not empty, the tables that have these columns are listed, with geometry or
   *     without
   */
  static Dataset open(DatabasePath database, List<String> geometryFields, List<String> having) {
    if (geometryFields.size() > 1) {
      throw LapwingException.of(
          "The geometry of a table in %s is one column. Give %s its name alone.",
          database, OptionKey.GEOMETRY);
    }
    DatabaseLayers all =
        ServerTransaction.read(database, open -> new DatabaseLayers(database, open, having));
    Predicate<Entry> chosen =
        entry -> geometryFields.stream().allMatch(name -> name.equalsIgnoreCase(entry.geometry));
    Map<String, Entry> byName = new LinkedHashMap<>();
    all.entries.stream().filter(chosen).forEach(entry -> byName.put(entry.name(), entry));
    return new Dataset(
        database.toString(),
        byName.values().stream().filter(entry -> entry.geometry != null).map(Entry::name).toList(),
        byName.values().stream().filter(entry -> entry.geometry == null).map(Entry::name).toList(),
        name -> PostGisTable.open(database, Objects.requireNonNull(byName.get(name))),
        typed -> all.listedName(typed, chosen));
  }

  /** As {@code Format#identity}. A running server is known by the moment at which it started. */
  static String identity(DatabasePath database, @Nullable String layer) {
    return ServerTransaction.read(
        database,
        transaction ->
            transaction.texts(
                    "SELECT extract(epoch FROM pg_postmaster_start_time()) || current_database()")
                + (layer == null
                    ? ""
                    : new DatabaseLayers(database, transaction, List.of())
                        .named(layer).stream().map(Entry::oid).distinct().toList().toString()));
  }

  private String listedName(String typed, Predicate<Entry> chosen) {
    List<Entry> named = named(typed);
    List<Entry> left = named.stream().filter(chosen).toList();
    if (left.size() == 1) {
      return left.get(0).name();
    } else if (named.stream().map(Entry::oid).distinct().count() == 1) {
      throw LapwingException.of(
          "%s in %s has its geometry in: %s. Choose one column with %s.",
          typed, database, named.stream().map(Entry::geometry).toList(), OptionKey.GEOMETRY);
    }
    return typed;
  }

  /** The entries that a name may mean: those on the search path if there are any. */
  private List<Entry> named(String typed) {
    List<Entry> named = entries.stream().filter(entry -> entry.answersTo(typed)).toList();
    String folded = typed.toLowerCase(Locale.ROOT);
    if (named.isEmpty()) {
      return folded.equals(typed)
          ? entries.stream().filter(entry -> entry.name().equalsIgnoreCase(typed)).toList()
          : named(folded);
    }
    return named.stream().anyMatch(Entry::visible)
        ? named.stream().filter(Entry::visible).toList()
        : named;
  }
}
