package org.lapwing.internal.io.geopackage;

import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.field.Field;
import org.lapwing.internal.field.FieldType;

/**
 * The columns of a table or a view, and how to select them.
 *
 * @param table the name of the table or view
 * @param from the SQL to select from
 * @param idSql the SQL of the feature id
 * @param id the column that holds the id; null if rows are numbered from 0, as GDAL numbers them
 * @param shownId the field that GDAL shows as the id, though its values do not identify the rows
 * @param geometry the geometry column; null in a table of attributes
 */
record Columns(
    String table,
    String from,
    String idSql,
    @Nullable String id,
    @Nullable String shownId,
    @Nullable String geometry,
    List<Field> fields) {

  private record Declared(String name, String type, boolean key) {
    boolean isInteger() {
      return Values.typeOf(type) == FieldType.INTEGER;
    }
  }

  static Columns read(Database database, String table, @Nullable String geometry)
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
    boolean view = database.has("view", table);
    String key = view ? viewKey(database, from, declared) : tableKey(declared);
    String id = key != null && identifies(database, table, key, view) ? key : null;
    List<Field> fields = new ArrayList<>();
    for (Declared column : declared) {
      if (!column.name().equals(id) && !column.name().equalsIgnoreCase(geometry)) {
        fields.add(
            new Field(
                column.name(), typeOf(database, from, column), Values.declared(column.type())));
      }
    }
    if (id != null) {
      return new Columns(table, from, Database.quote(id), id, null, geometry, fields);
    }
    String numbered = "(SELECT row_number() OVER () - 1 AS lapwing_row, * FROM " + from + ")";
    return new Columns(table, numbered, "lapwing_row", null, key, geometry, fields);
  }

  /** Selects the id, the geometry and then the fields at these positions, in order of id. */
  String select(int[] positions, String condition) {
    StringBuilder sql = new StringBuilder("SELECT " + idSql + ", ");
    sql.append(geometrySql());
    for (int position : positions) {
      sql.append(", ").append(Database.quote(fields.get(position).name()));
    }
    return sql + " FROM " + from + " WHERE " + condition + " ORDER BY 1";
  }

  String geometrySql() {
    return geometry == null ? "NULL" : Database.quote(geometry);
  }

  private static @Nullable String tableKey(List<Declared> declared) {
    List<Declared> keys = declared.stream().filter(Declared::key).toList();
    return keys.size() == 1 && keys.get(0).isInteger() ? keys.get(0).name() : null;
  }

  /** As in GDAL: a column named OGC_FID, or else the first one if its first value is an integer. */
  private static @Nullable String viewKey(Database database, String from, List<Declared> declared)
      throws SQLException {
    for (Declared column : declared) {
      if (column.name().equalsIgnoreCase("OGC_FID")) {
        return column.name();
      }
    }
    String first = declared.get(0).name();
    String sql = "SELECT typeof(%s) = 'integer' FROM %s LIMIT 1";
    return database.number(sql.formatted(Database.quote(first), from)) == 1 ? first : null;
  }

  /** Whether every row has an integer of its own in the column. */
  private static boolean identifies(Database database, String table, String key, boolean view)
      throws SQLException {
    String keyIndexes = "SELECT count(*) FROM pragma_index_list(?) WHERE origin = 'pk'";
    boolean isRowid = !view && database.number(keyIndexes, table) == 0;
    String distinct =
        "SELECT count(*) = count(DISTINCT iif(typeof(%1$s) = 'integer', %1$s, NULL)) FROM %2$s"
            .formatted(Database.quote(key), Database.quote(table));
    return isRowid || database.number(distinct) == 1;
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
