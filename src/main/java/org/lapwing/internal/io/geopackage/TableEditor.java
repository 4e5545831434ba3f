package org.lapwing.internal.io.geopackage;

import static org.lapwing.internal.io.geopackage.CoreTables.NAMED;

import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.field.Field;
import org.lapwing.internal.io.spi.Edits;
import org.lapwing.internal.io.spi.GeometryType;
import org.lapwing.internal.io.spi.RowChange;
import org.lapwing.internal.io.spi.Table;
import org.lapwing.model.LapwingException;
import org.locationtech.jts.geom.Envelope;

/**
 * Deletes, updates and inserts the rows of one table, within the caller's transaction. Its
 * constraints and defaults apply. Its own triggers keep its R-tree current, unless an {@link
 * RtreeRebuild} is quicker.
 */
final class TableEditor {

  /** SQLite would store a wider integer in these, but other programs would misread it. */
  private static final Map<String, Integer> INTEGER_BITS =
      Map.of("TINYINT", 8, "SMALLINT", 16, "MEDIUMINT", 32);

  final String name;

  private final Database database;
  private final Edits edits;
  private final String label;
  private final String table;
  private final String geometryColumn;
  private final @Nullable String key;
  private final List<Column> columns = new ArrayList<>();
  private final @Nullable EditedGeometry geometry;
  private final Map<String, PreparedStatement> statements = new HashMap<>();

  private record Column(
      String name, String quoted, String type, boolean required, boolean generated) {}

  TableEditor(Database database, Table layer, Edits edits) throws SQLException {
    this.database = database;
    this.edits = edits;
    name = layer.schema().name();
    label = layer.label();
    table = Database.quote(name);
    key = layer.idColumn();
    geometryColumn = layer.geometryColumn();
    if (database.has("view", name)) {
      throw new LapwingException(label + " is a view. Edit the table that it shows.");
    }
    for (Field field : layer.schema().fields()) {
      columns.addAll(
          database.list(
              row ->
                  new Column(
                      field.name(),
                      Database.quote(field.name()),
                      Database.text(row, 1).toUpperCase(Locale.ROOT),
                      row.getBoolean(2),
                      row.getBoolean(3)),
              "SELECT type, \"notnull\", hidden > 1 FROM pragma_table_xinfo(?) WHERE name = ?",
              name,
              field.name()));
    }
    geometry =
        layer.schema().geometryType() == GeometryType.NONE
            ? null
            : new EditedGeometry(database, name, geometryColumn, label);
  }

  /** Returns the id of the first added row. */
  long apply() throws SQLException {
    String id = key == null ? "rowid" : Database.quote(key);
    // Without a key, an id is a position.
    List<Long> rowids =
        key == null
            ? database.list(row -> row.getLong(1), "SELECT rowid FROM " + table + " ORDER BY 1")
            : List.of();
    long first = key == null ? rowids.size() - edits.removed().size() : highestKey(id) + 1;
    if (geometry != null) {
      geometry.admit(edits.written().map(RowChange::geometry).filter(Objects::nonNull));
    }
    long moved = edits.removed().size() + edits.written().filter(RowChange::setsGeometry).count();
    RtreeRebuild rebuild = RtreeRebuild.begin(database, name, geometryColumn, moved);
    boolean described = database.has("table", "gpkg_metadata_reference");
    for (long removed : edits.removed()) {
      long row = key == null ? rowids.get((int) removed) : removed;
      if (geometry != null) {
        geometry.leaves(id, row);
      }
      run("DELETE FROM " + table + " WHERE " + id + " = ?", List.of(row));
      if (described) {
        run(
            "DELETE FROM gpkg_metadata_reference" + NAMED + " AND row_id_value = ?",
            List.of(name, row));
      }
    }
    for (Map.Entry<Long, RowChange> change : edits.changed().entrySet()) {
      long row = key == null ? rowids.get(change.getKey().intValue()) : change.getKey();
      if (geometry != null && change.getValue().setsGeometry()) {
        geometry.leaves(id, row);
      }
      Map<String, @Nullable Object> values = values(change.getValue(), false);
      List<@Nullable Object> parameters = new ArrayList<>(values.values());
      parameters.add(row);
      String assignments = String.join(" = ?, ", values.keySet()) + " = ?";
      run("UPDATE " + table + " SET " + assignments + " WHERE " + id + " = ?", parameters);
    }
    insert(id, first);
    describe(rebuild == null ? null : rebuild.finish());
    return first;
  }

  /** Rows that set the same columns share statements. */
  private void insert(String id, long first) throws SQLException {
    Map<Set<String>, BatchInsert> batches = new HashMap<>();
    BatchInsert last = null;
    long next = first;
    for (RowChange cells : edits.added()) {
      Map<String, @Nullable Object> values = values(cells, true);
      values.put(id, key == null ? null : next++);
      BatchInsert batch =
          batches.computeIfAbsent(values.keySet(), names -> new BatchInsert(database, name, names));
      if (last != null && last != batch) {
        last.flush();
      }
      for (Object value : values.values()) {
        batch.add(value);
      }
      last = batch;
    }
    if (last != null) {
      last.flush();
    }
  }

  /** An AUTOINCREMENT key is never used twice, even after its row has gone. */
  private long highestKey(String id) throws SQLException {
    String sequence = "SELECT seq FROM sqlite_sequence WHERE name = ? COLLATE NOCASE";
    return Math.max(
        database.number("SELECT max(" + id + ") FROM " + table),
        database.has("table", "sqlite_sequence") ? database.number(sequence, name) : 0);
  }

  /** The stored values, by quoted column. */
  private Map<String, @Nullable Object> values(RowChange cells, boolean isNew) {
    Map<String, @Nullable Object> values = new LinkedHashMap<>();
    if (cells.setsGeometry()) {
      values.put(Objects.requireNonNull(geometry).quoted, geometry.encode(cells.geometry()));
    }
    for (int field : cells.fields().toArray()) {
      Column column = columns.get(field);
      Object value = cells.value(field);
      int bits = INTEGER_BITS.getOrDefault(column.type, Long.SIZE);
      if (value instanceof Long number && (number >> (bits - 1)) != (number >> (Long.SIZE - 1))) {
        throw LapwingException.of(
            "%s: %d is too large for the %s field %s.", label, number, column.type, column.name);
      }
      if (!isNew || !(column.generated || (value == null && column.required))) {
        values.put(column.quoted, Values.stored(value));
      }
    }
    return values;
  }

  /** Closing the database closes the statements. */
  private void run(String sql, List<? extends @Nullable Object> parameters) throws SQLException {
    PreparedStatement statement = statements.get(sql);
    if (statement == null) {
      statement = database.prepare(sql);
      statements.put(sql, statement);
    }
    for (int i = 0; i < parameters.size(); i++) {
      statement.setObject(i + 1, parameters.get(i));
    }
    statement.execute();
  }

  /** Brings what the file says of the layer up to date. */
  private void describe(@Nullable Envelope bounds) throws SQLException {
    String now = "strftime('%Y-%m-%dT%H:%M:%fZ', 'now')";
    database.execute("UPDATE gpkg_contents SET last_change = " + now + NAMED, name);
    if (edits.changesRows() && database.has("table", "gpkg_ogr_contents")) {
      String count = "(SELECT count(*) FROM " + table + ")";
      database.execute("UPDATE gpkg_ogr_contents SET feature_count = " + count + NAMED, name);
    }
    if (geometry != null && edits.changesGeometry()) {
      geometry.describe(bounds);
    }
  }
}
