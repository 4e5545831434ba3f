package org.lapwing.internal.io.geopackage;

import java.sql.SQLException;
import java.util.Arrays;
import java.util.List;
import org.lapwing.internal.crs.Crs;
import org.locationtech.jts.geom.Envelope;

/** The tables that the GeoPackage 1.3 standard prescribes. */
final class CoreTables {
  /** Selects the rows of a core table that describe the layer in the last parameter. */
  static final String NAMED = " WHERE table_name = ? COLLATE NOCASE";

  private static final int APPLICATION_ID = 0x47504B47;
  private static final int VERSION = 10300;

  /** The reference systems that every file must have. */
  static final List<ReferenceSystems.Entry> SYSTEMS =
      List.of(
          new ReferenceSystems.Entry(-1, "Undefined Cartesian SRS", "NONE", -1, "", null),
          new ReferenceSystems.Entry(0, "Undefined geographic SRS", "NONE", 0, "", null),
          new ReferenceSystems.Entry(4326, "WGS 84 geodetic", "EPSG", 4326, Crs.WGS84.wkt(), null));

  private static final List<String> TABLES =
      List.of(
          """
          gpkg_spatial_ref_sys (
            srs_name TEXT NOT NULL,
            srs_id INTEGER NOT NULL PRIMARY KEY,
            organization TEXT NOT NULL,
            organization_coordsys_id INTEGER NOT NULL,
            definition TEXT NOT NULL,
            description TEXT)""",
          """
          gpkg_contents (
            table_name TEXT NOT NULL PRIMARY KEY,
            data_type TEXT NOT NULL,
            identifier TEXT UNIQUE,
            description TEXT DEFAULT '',
            last_change DATETIME NOT NULL DEFAULT (strftime('%Y-%m-%dT%H:%M:%fZ','now')),
            min_x DOUBLE, min_y DOUBLE, max_x DOUBLE, max_y DOUBLE,
            srs_id INTEGER,
            CONSTRAINT fk_gc_r_srs_id FOREIGN KEY (srs_id)
              REFERENCES gpkg_spatial_ref_sys(srs_id))""",
          """
          gpkg_geometry_columns (
            table_name TEXT NOT NULL,
            column_name TEXT NOT NULL,
            geometry_type_name TEXT NOT NULL,
            srs_id INTEGER NOT NULL,
            z TINYINT NOT NULL,
            m TINYINT NOT NULL,
            CONSTRAINT pk_geom_cols PRIMARY KEY (table_name, column_name),
            CONSTRAINT uk_gc_table_name UNIQUE (table_name),
            CONSTRAINT fk_gc_tn FOREIGN KEY (table_name) REFERENCES gpkg_contents(table_name),
            CONSTRAINT fk_gc_srs FOREIGN KEY (srs_id) REFERENCES gpkg_spatial_ref_sys (srs_id))""",
          """
          gpkg_extensions (
            table_name TEXT,
            column_name TEXT,
            extension_name TEXT NOT NULL,
            definition TEXT NOT NULL,
            scope TEXT NOT NULL,
            CONSTRAINT ge_tce UNIQUE (table_name, column_name, extension_name))""");

  private CoreTables() {}

  /** Makes an empty database a GeoPackage. */
  static void initialise(Database database) throws SQLException {
    database.execute("PRAGMA application_id = " + APPLICATION_ID);
    database.execute("PRAGMA user_version = " + VERSION);
    createMissing(database);
    for (ReferenceSystems.Entry system : SYSTEMS) {
      ReferenceSystems.add(database, system);
    }
  }

  /** The time, as the column {@code last_change} spells it. */
  static String now(Database database) throws SQLException {
    return database.texts("SELECT strftime('%Y-%m-%dT%H:%M:%fZ', 'now')").get(0);
  }

  /** Declares that a column uses an extension, which has this anchor in the standard. */
  static void addExtension(
      Database database, String table, String column, String name, String anchor, String scope)
      throws SQLException {
    database.execute(
        "INSERT INTO main.gpkg_extensions (table_name, column_name, extension_name, definition, scope)"
            + " VALUES (?, ?, ?, ?, ?)",
        table,
        column,
        name,
        "http://www.geopackage.org/spec120/#extension_" + anchor,
        scope);
  }

  /** A file of tiles has no table of geometry columns, and many have none of extensions. */
  static void createMissing(Database database) throws SQLException {
    for (String table : TABLES) {
      database.execute("CREATE TABLE IF NOT EXISTS " + table);
    }
  }

  /** Records the box around a listed layer. An empty box is stored as nulls. */
  static void setBounds(Database database, String table, Envelope box) throws SQLException {
    Object[] sides = {box.getMinX(), box.getMaxX(), box.getMinY(), box.getMaxY(), table};
    Arrays.fill(sides, 0, box.isNull() ? 4 : 0, null);
    database.execute(
        "UPDATE main.gpkg_contents SET min_x = ?, max_x = ?, min_y = ?, max_y = ?" + NAMED, sides);
  }
}
