package org.lapwing.internal.format.geopackage;

import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.format.Field;
import org.lapwing.internal.format.FieldType;

/**
 * The columns of a table or a view, and how to select them.
 *
 * @param from the SQL to select from
 * @param idSql the SQL of the feature id
 * @param id the column that holds the id; null if rows are numbered from 0, as GDAL numbers them
 * @param geometry the geometry column; null in a table of attributes
 */
record Columns(
    String from, String idSql, @Nullable String id, @Nullable String geometry, List<Field> fields) {

  private record Declared(String name, String type, boolean key) {
    boolean isInteger() {
      return Values.typeOf(type) == FieldType.INTEGER;
    }
  }

  static Columns read(
      Database database, String table, @Nullable String geometry, Consumer<String> warnings)
      throws SQLException {
    String from = Database.quote(table);
    List<Declared> declared =
        database.list(
            row -> new Declared(Database.text(row, 1), Database.text(row, 2), row.getInt(3) > 0),
            "SELECT name, type, pk FROM pragma_table_xinfo(?) WHERE hidden <> 1",
            table);
    if (declared.isEmpty()) {
      throw new SQLException("the layer is listed, but its table is missing");
    }
    if (geometry != null && declared.stream().noneMatch(c -> c.name().equalsIgnoreCase(geometry))) {
      throw new SQLException("its geometry column " + geometry + " is missing");
    }
    String id = idColumn(database, table, declared, warnings);
    List<Field> fields = new ArrayList<>();
    for (Declared column : declared) {
      if (!column.name().equals(id) && !column.name().equalsIgnoreCase(geometry)) {
        fields.add(new Field(column.name(), typeOf(database, from, column)));
      }
    }
    if (id != null) {
      return new Columns(from, Database.quote(id), id, geometry, fields);
    }
    String numbered = "(SELECT row_number() OVER () - 1 AS lapwing_row, * FROM " + from + ")";
    return new Columns(numbered, "lapwing_row", null, geometry, fields);
  }

  /** Selects the id, the geometry and then the fields at these positions, in order of id. */
  String select(int[] positions, String condition) {
    StringBuilder sql = new StringBuilder("SELECT " + idSql + ", ");
    sql.append(geometry == null ? "NULL" : Database.quote(geometry));
    for (int position : positions) {
      sql.append(", ").append(Database.quote(fields.get(position).name()));
    }
    return sql + " FROM " + from + " WHERE " + condition + " ORDER BY 1";
  }

  /** A table's integer primary key, or the column of a view that stands for one. */
  private static @Nullable String idColumn(
      Database database, String table, List<Declared> declared, Consumer<String> warnings)
      throws SQLException {
    boolean view = database.has("view", table);
    List<Declared> keys = declared.stream().filter(Declared::key).toList();
    Declared key =
        view ? viewKey(database, table, declared) : keys.size() == 1 ? keys.get(0) : null;
    if (key == null || !key.isInteger()) {
      return null;
    }
    String keyIndexes = "SELECT count(*) FROM pragma_index_list(?) WHERE origin = 'pk'";
    boolean isRowid = !view && database.number(keyIndexes, table) == 0;
    String distinct =
        "SELECT count(*) = count(DISTINCT iif(typeof(%1$s) = 'integer', %1$s, NULL)) FROM %2$s"
            .formatted(Database.quote(key.name()), Database.quote(table));
    if (isRowid || database.number(distinct) == 1) {
      return key.name();
    }
    warnings.accept(
        "its column " + key.name() + " has repeated or empty values, so ids count rows from 0.");
    return null;
  }

  /** The first integer column named as a table's key is, or else the first column. */
  private static Declared viewKey(Database database, String view, List<Declared> declared)
      throws SQLException {
    try (PreparedStatement all = database.prepare("SELECT * FROM " + Database.quote(view))) {
      for (int i = 0; i < declared.size(); i++) {
        Declared column = declared.get(i);
        String origin = all.getMetaData().getTableName(i + 1);
        String isKey = "SELECT pk FROM pragma_table_info(?) WHERE name = ?";
        if (column.isInteger()
            && (column.name().equalsIgnoreCase("OGC_FID")
                || database.number(isKey, origin, column.name()) > 0)) {
          return column;
        }
      }
    }
    return declared.get(0);
  }

  /** A computed column of a view declares no type: its first values tell. */
  private static FieldType typeOf(Database database, String from, Declared column)
      throws SQLException {
    if (!column.type().isEmpty()) {
      return Values.typeOf(column.type());
    }
    String kinds =
        "SELECT DISTINCT typeof(v) FROM (SELECT %1$s AS v FROM %2$s WHERE %1$s NOT NULL LIMIT 1000)"
            .formatted(Database.quote(column.name()), from);
    List<String> found = database.texts(kinds);
    if (found.size() == 1) {
      return Values.typeOf(found.get(0));
    }
    return Set.copyOf(found).equals(Set.of("integer", "real")) ? FieldType.REAL : FieldType.TEXT;
  }
}
