package org.lapwing.internal.io.geopackage;

import static org.lapwing.internal.io.geopackage.CoreTables.NAMED;

import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.io.spi.FormerLayer;

/** Describes and drops the layers of a GeoPackage that have a new layer's name. */
final class FormerTables {
  /** The tables that describe a layer in rows that name it, those that refer to others first. */
  private static final List<String> DESCRIPTIONS =
      List.of(
          "gpkg_extensions",
          "gpkg_data_columns",
          "gpkg_metadata_reference",
          "gpkg_ogr_contents",
          "gpkg_tile_matrix",
          "gpkg_tile_matrix_set",
          "gpkg_geometry_columns",
          "gpkg_contents");

  /**
   * How {@link LayerDefinition} declares a result's table. SQLite keeps the text, and other
   * programs space it differently.
   */
  private static final Pattern DECLARATION =
      Pattern.compile(
          "(?s)CREATE TABLE \"(?:[^\"]|\"\")*\" \\(\"fid[_\\d]*\" INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL, "
              + "(?<geometry>\"geom[_\\d]*\" (?:POINT|MULTI))?.*");

  private FormerTables() {}

  /** The table or view of this name, in any letter case; null if there is none. */
  static @Nullable FormerLayer find(Database database, Path file, String name) throws SQLException {
    List<String> declared =
        database.texts(
            "SELECT sql FROM main.sqlite_master WHERE type IN ('table', 'view') AND name = ? COLLATE NOCASE",
            name);
    if (declared.isEmpty()) {
      return null;
    }
    var declaration = DECLARATION.matcher(declared.get(0));
    List<String> columns = null;
    if (declaration.matches()) {
      int first = declaration.group("geometry") == null ? 1 : 2;
      String sql = "SELECT name FROM pragma_table_info(?, 'main') WHERE cid >= ? ORDER BY cid";
      List<String> names = database.texts(sql, name, first);
      columns = names.isEmpty() ? null : names;
    }
    // A table that is not listed shares its moment with no other.
    List<String> changed =
        database.hasColumn("gpkg_contents", "last_change")
            ? database.texts("SELECT last_change FROM main.gpkg_contents" + NAMED, name)
            : List.of();
    return new FormerLayer(
        name,
        List.of(file),
        withViews(database, name),
        columns,
        changed.isEmpty() ? name : changed.get(0));
  }

  /** Drops a table or a view, with its R-tree, the rows that describe it, and our style for it. */
  static void drop(Database database, String name) throws SQLException {
    for (String column :
        database.texts("SELECT column_name FROM main.gpkg_geometry_columns" + NAMED, name)) {
      String rtree = Database.quote(RtreeWriter.name(name, column));
      database.execute("DROP TABLE IF EXISTS main." + rtree);
    }
    StyleTable.remove(database, name);
    String kind = database.has("view", name) ? "VIEW" : "TABLE";
    database.execute("DROP " + kind + " IF EXISTS main." + Database.quote(name));
    for (String table : DESCRIPTIONS) {
      if (database.has("table", table)) {
        database.execute("DELETE FROM main." + table + NAMED, name);
      }
    }
  }

  /** The table, and each view whose SQL names it or another such view. */
  private static List<String> withViews(Database database, String table) throws SQLException {
    List<List<String>> views =
        database.list(
            row -> List.of(Database.text(row, 1), Database.text(row, 2)),
            "SELECT name, sql FROM main.sqlite_master WHERE type = 'view'");
    List<String> found = new ArrayList<>(List.of(table));
    for (int next = 0; next < found.size(); next++) {
      Pattern named = Pattern.compile("(?i)(?<!\\w)" + Pattern.quote(found.get(next)) + "(?!\\w)");
      for (List<String> view : views) {
        if (!found.contains(view.get(0)) && named.matcher(view.get(1)).find()) {
          found.add(view.get(0));
        }
      }
    }
    return found;
  }
}
