package org.lapwing.internal.io.postgis;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.lapwing.internal.io.postgis.ServerTransaction.quote;

import java.sql.SQLException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.io.spi.Destination;
import org.lapwing.internal.io.spi.FormerLayer;
import org.lapwing.model.LapwingException;
import org.lapwing.model.OptionKey;

/** Names the tables of a result, and finds those of an earlier one. */
final class FormerResults {
  /** How the comment of each table that Lapwing writes begins. The time follows. */
  static final String MARK = "Written by Lapwing at ";

  /** The most bytes in a name. The server would silently cut a longer one. */
  static final int LONGEST_NAME = 63;

  private static final String USERS =
      """
      SELECT ev_class::regclass::text FROM pg_depend JOIN pg_rewrite r ON r.oid = objid
      WHERE classid = 'pg_rewrite'::regclass AND refclassid = 'pg_class'::regclass AND refobjid = ?::regclass
      UNION SELECT inhparent::regclass::text FROM pg_inherits WHERE inhrelid = ?::regclass""";

  private final Destination destination;
  private final String schema;

  /**
   * Fails unless the user may create tables in the schema, which is the part of a layer's name
   * before a dot, or else the current one.
   */
  FormerResults(Destination destination, ServerTransaction transaction) throws SQLException {
    this.destination = destination;
    String layer = destination.layers().get(0);
    int dot = layer.indexOf('.');
    schema =
        dot < 0 ? transaction.texts("SELECT current_schema()").get(0) : layer.substring(0, dot);
    if (!transaction.finds(
        "SELECT FROM pg_namespace WHERE nspname = ? AND has_schema_privilege(oid, 'CREATE')",
        schema)) {
      throw LapwingException.of(
          "%s has no schema \"%s\" in which this user may create tables. Choose one with %s.",
          destination.file(), schema, OptionKey.NAME.with("SCHEMA."));
    } else if (transaction.texts("SHOW transaction_read_only").contains("on")) {
      throw LapwingException.of(
          "%s can only be read. Choose another place with %s.",
          destination.file(), OptionKey.OUTPUT);
    }
    for (String name : destination.layers()) {
      if (table(name).getBytes(UTF_8).length > LONGEST_NAME) {
        throw LapwingException.of(
            "The name %s is over PostgreSQL's limit of 63 bytes. Choose a shorter %s.",
            name, OptionKey.NAME);
      }
    }
  }

  /** The table of a layer, as SQL names it. */
  String sql(String layer) {
    return quote(schema) + "." + quote(table(layer));
  }

  /** The tables that the result removes. Fails if one is in the way and has to stay. */
  List<FormerLayer> toRemove(ServerTransaction transaction, Set<String> needed)
      throws SQLException {
    List<FormerLayer> removed = new ArrayList<>();
    for (String name : new LinkedHashSet<>(destination.layers())) {
      FormerLayer former = find(transaction, name);
      if (former == null || !destination.replacement().removes(former, needed.contains(name))) {
        continue;
      }
      if (!destination.overwrite()) {
        throw LapwingException.of(
            "%s already has a layer %s. Replace it with %s, or choose other names with %s.",
            destination.file(), name, OptionKey.OVERWRITE, OptionKey.NAME);
      }
      List<String> users = transaction.texts(USERS, sql(name), sql(name));
      if (!users.isEmpty()) {
        throw LapwingException.of(
            "%s (layer %s) cannot be replaced while %s depends on it. Choose other names with %s.",
            destination.file(), name, users.get(0), OptionKey.NAME);
      }
      removed.add(former);
    }
    return removed;
  }

  private @Nullable FormerLayer find(ServerTransaction transaction, String name)
      throws SQLException {
    List<Map.Entry<Long, String>> found =
        transaction.list(
            row -> Map.entry(row.getLong(1), row.getString(2)),
            "SELECT oid::int8, coalesce(CASE WHEN relkind = 'r' THEN obj_description(oid, 'pg_class') END, '') FROM pg_class WHERE oid = to_regclass(?)",
            sql(name));
    if (found.isEmpty()) {
      return null;
    }
    String comment = found.get(0).getValue();
    List<String> columns =
        TableColumn.of(transaction, found.get(0).getKey()).stream()
            .filter(column -> !column.key() && !column.base().equals("geometry"))
            .map(TableColumn::name)
            .toList();
    return new FormerLayer(
        name,
        List.of(destination.file()),
        List.of(name),
        comment.startsWith(MARK) ? columns : null,
        comment);
  }

  private static String table(String layer) {
    return layer.substring(layer.indexOf('.') + 1);
  }
}
