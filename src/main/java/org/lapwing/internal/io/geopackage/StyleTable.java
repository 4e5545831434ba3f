package org.lapwing.internal.io.geopackage;

import java.sql.SQLException;
import java.util.List;
import java.util.Locale;
import org.lapwing.internal.io.spi.Destination;

/**
 * The table in which QGIS keeps the styles of a file's layers. Lapwing knows its own rows by their
 * description, and changes no others.
 */
final class StyleTable {
  static final String NAME = "layer_styles";

  /** The QGIS plug-in marks its rows in the same way. */
  private static final String DESCRIPTION = "Written by Lapwing";

  private static final String OF_LAYER = " WHERE f_table_name = ? COLLATE NOCASE";
  private static final List<String> WRITTEN_COLUMNS =
      List.of(
          "f_table_catalog",
          "f_table_schema",
          "f_table_name",
          "f_geometry_column",
          "styleName",
          "styleQML",
          "useAsDefault",
          "description");

  /** As QGIS declares it. */
  private static final String DECLARATION =
      """
      CREATE TABLE main.layer_styles (
        id INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL, f_table_catalog TEXT(256),
        f_table_schema TEXT(256), f_table_name TEXT(256), f_geometry_column TEXT(256),
        styleName TEXT(30), styleQML TEXT, styleSLD TEXT, useAsDefault BOOLEAN, description TEXT,
        owner TEXT(30), ui TEXT(30),
        update_time DATETIME DEFAULT (strftime('%Y-%m-%dT%H:%M:%fZ','now')))""";

  private StyleTable() {}

  /** Whether the file has the table, and not merely one of the user's with its name. */
  static boolean isIn(Database database) throws SQLException {
    List<String> columns =
        database.texts("SELECT lower(name) FROM pragma_table_info(?, 'main')", NAME);
    return WRITTEN_COLUMNS.stream()
            .allMatch(column -> columns.contains(column.toLowerCase(Locale.ROOT)))
        && database.has("table", NAME);
  }

  /** Removes the style that Lapwing gave a layer. */
  static void remove(Database database, String layer) throws SQLException {
    if (isIn(database)) {
      database.execute(
          "DELETE FROM main." + NAME + OF_LAYER + " AND description = ?", layer, DESCRIPTION);
    }
  }

  /**
   * Adds the styles of finished layers. Each becomes its layer's default, unless the user has saved
   * a default under the layer's name.
   */
  static void add(Database database, List<LayerWriter> layers, Destination destination)
      throws SQLException {
    List<LayerWriter> styled = layers.stream().filter(layer -> layer.qml() != null).toList();
    if (!styled.isEmpty() && !database.has("table", NAME) && !database.has("view", NAME)) {
      database.execute(DECLARATION);
    }
    if (!isIn(database)) {
      if (!styled.isEmpty()) {
        destination
            .warnings()
            .accept(
                destination.file()
                    + " gets no styles, because its table "
                    + NAME
                    + " is not QGIS's.");
      }
      return;
    }
    for (LayerWriter layer : styled) {
      String name = layer.definition().name();
      long defaults =
          database.number(
              "SELECT count(*) FROM main." + NAME + OF_LAYER + " AND useAsDefault", name);
      database.execute(
          "INSERT INTO main."
              + NAME
              + " ("
              + String.join(", ", WRITTEN_COLUMNS)
              + ") VALUES ('', '', ?, ?, 'Lapwing', ?, ?, ?)",
          name,
          layer.definition().geometry(),
          layer.qml(),
          defaults == 0 ? 1 : 0,
          DESCRIPTION);
    }
    register(database);
  }

  /**
   * Lists the table in the file's contents. GDAL shows unlisted tables until any table of
   * attributes is listed, so this one stays unlisted where it would hide tables of the user's.
   */
  private static void register(Database database) throws SQLException {
    boolean wouldHideOthers =
        GeoPackage.listedTables(database).isEmpty()
            && GeoPackage.unlistedTables(database).stream()
                .anyMatch(table -> !table.matches("(?i)" + NAME + "|qgis_projects"));
    if (!wouldHideOthers
        && database.number("SELECT count(*) FROM main.gpkg_contents" + CoreTables.NAMED, NAME)
            == 0) {
      database.execute(
          "INSERT INTO main.gpkg_contents (table_name, data_type, last_change) VALUES (?, 'attributes', ?)",
          NAME,
          CoreTables.now(database));
    }
  }
}
