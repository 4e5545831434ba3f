package org.lapwing.internal.io.geopackage;

import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import org.lapwing.internal.io.spi.Dataset;
import org.lapwing.internal.io.spi.Table;
import org.lapwing.model.LapwingException;
import org.sqlite.SQLiteErrorCode;
import org.sqlite.SQLiteException;

/** Lists the layers and attribute tables of a GeoPackage, in the order of its table of contents. */
public final class GeoPackage {
  private static final String LISTED =
      "SELECT table_name FROM main.gpkg_contents WHERE lower(data_type) IN ";

  private GeoPackage() {}

  /** Lists the layers of the file that messages call {@code label}. */
  public static Dataset open(Path file, String label) {
    try (Connections connections = new Connections(file, label)) {
      return connections.read(connections.begin(), reading -> list(file, label, reading.database));
    }
  }

  private static Dataset list(Path file, String label, Database database) throws SQLException {
    if (!database.has("table", "gpkg_contents")) {
      throw new LapwingException(
          label + " is not a GeoPackage: it has no table of contents. Export it again as one.");
    }
    // SQLite notices missing pages, but fills the lost end of the last page with zeros.
    if (file.toFile().length() % database.number("PRAGMA page_size") != 0) {
      throw new SQLiteException("part of a page", SQLiteErrorCode.SQLITE_CORRUPT);
    }
    List<String> features = database.texts(LISTED + "('features') ORDER BY rowid");
    List<String> attributes = new ArrayList<>(listedTables(database));
    if (attributes.isEmpty()) {
      attributes.addAll(unlistedTables(database));
    }
    if (StyleTable.isIn(database)) {
      attributes.removeIf(StyleTable.NAME::equalsIgnoreCase);
    }
    return new Dataset(
        label,
        features,
        attributes,
        name -> table(file, label + " (layer " + name + ")", name, features.contains(name)));
  }

  /** The tables of attributes in the table of contents. */
  static List<String> listedTables(Database database) throws SQLException {
    return database.texts(LISTED + "('attributes', 'aspatial') ORDER BY rowid");
  }

  /** Before version 1.2 a table of attributes had no way to be listed. GDAL shows these too. */
  static List<String> unlistedTables(Database database) throws SQLException {
    String sql =
        "SELECT name FROM sqlite_master WHERE type IN ('table', 'view')"
            + " AND lower(name) NOT IN (SELECT lower(table_name) FROM gpkg_contents)";
    String own = "(?is)(v?gpkg|rtree_|sqlite_|ogr_).*|(st_)?(spatial_ref_sys|geometry_columns)";
    return database.texts(sql).stream().filter(name -> !name.matches(own)).toList();
  }

  private static Table table(Path file, String label, String name, boolean features) {
    Connections connections = new Connections(file, label);
    try {
      return connections.read(
          connections.begin(),
          reading -> new GeoPackageTable(connections, reading, name, features));
    } catch (RuntimeException e) {
      connections.close();
      throw e;
    }
  }
}
