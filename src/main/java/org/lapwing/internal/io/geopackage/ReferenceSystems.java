package org.lapwing.internal.io.geopackage;

import java.sql.SQLException;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.crs.Crs;

/** A file's table of coordinate reference systems. An {@code srs_id} is only a key into it. */
final class ReferenceSystems {
  private static final int UNDEFINED_CARTESIAN = -1;
  private static final int FIRST_CUSTOM_ID = 100_000;
  private static final String WKT2_COLUMN = "definition_12_063";
  private static final String WGS84_WKT2 =
      "GEODCRS[\"WGS 84\",DATUM[\"World Geodetic System 1984\",ELLIPSOID[\"WGS 84\",6378137,298.257223563]],"
          + "CS[ellipsoidal,2],AXIS[\"latitude\",north],AXIS[\"longitude\",east],"
          + "ANGLEUNIT[\"degree\",0.0174532925199433],ID[\"EPSG\",4326]]";

  /** One row, with empty text for a definition that it lacks. Each coordinate epoch has its own. */
  record Entry(
      long id, String name, String organization, long code, String wkt, @Nullable Double epoch) {
    boolean isEpsg() {
      return organization.equalsIgnoreCase("EPSG") && code > 0 && code <= Integer.MAX_VALUE;
    }

    Crs crs() {
      return Crs.ofWkt(wkt, isEpsg() ? (int) code : 0);
    }

    /** Whether the two mean the same system, whatever their ids. */
    boolean matches(Entry other) {
      return isEpsg() == other.isEpsg()
          && (isEpsg() ? code == other.code : wkt.equals(other.wkt))
          && Objects.equals(epoch, other.epoch);
    }
  }

  private ReferenceSystems() {}

  static List<Entry> all(Database database) throws SQLException {
    String wkt2 = hasWkt2(database) ? WKT2_COLUMN : "NULL";
    String epoch = hasEpoch(database) ? "epoch" : "NULL";
    return database.list(
        row -> {
          String wkt = definition(Database.text(row, 5));
          return new Entry(
              row.getLong(1),
              Database.text(row, 2),
              Database.text(row, 3),
              row.getLong(4),
              wkt.isEmpty() ? definition(Database.text(row, 6)) : wkt,
              row.getDouble(7) > 0 ? row.getDouble(7) : null);
        },
        "SELECT srs_id, srs_name, organization, organization_coordsys_id, definition, "
            + wkt2
            + ", "
            + epoch
            + " FROM main.gpkg_spatial_ref_sys");
  }

  private static String definition(String text) {
    return text.strip().equalsIgnoreCase("undefined") ? "" : text.strip();
  }

  /** The row of this {@code srs_id}; null if the file has none. */
  static @Nullable Entry find(Database database, long id) throws SQLException {
    return all(database).stream().filter(entry -> entry.id() == id).findFirst().orElse(null);
  }

  /** A new row for a CRS, with its preferred id. */
  static Entry entry(Crs crs, @Nullable Double epoch) {
    if (!crs.isDefined()) {
      return CoreTables.SYSTEMS.get(0);
    }
    int epsg = crs.epsg().orElse(0);
    String name = crs.wkt().replaceFirst("(?s)^[^\"]*\"([^\"]*)\".*", "$1");
    long id = epsg > 0 && epoch == null ? epsg : FIRST_CUSTOM_ID;
    return new Entry(id, name, epsg > 0 ? "EPSG" : "NONE", epsg > 0 ? epsg : id, crs.wkt(), epoch);
  }

  /** One of the known rows that means the same system, or else the wanted one with a free id. */
  static Entry choose(Entry wanted, List<Entry> known) {
    if (wanted.id() == UNDEFINED_CARTESIAN) {
      return wanted;
    }
    Set<Long> taken = known.stream().map(Entry::id).collect(Collectors.toSet());
    long id = wanted.id();
    while (taken.contains(id)) {
      id = Math.max(id + 1, FIRST_CUSTOM_ID);
    }
    long code = wanted.isEpsg() ? wanted.code() : id;
    Entry fresh =
        new Entry(id, wanted.name(), wanted.organization(), code, wanted.wkt(), wanted.epoch());
    return known.stream().filter(fresh::matches).findFirst().orElse(fresh);
  }

  /** Adds a row that {@link #choose} gave, unless it is there. */
  static void add(Database database, Entry entry) throws SQLException {
    if (find(database, entry.id()) != null) {
      return;
    }
    boolean wkt2 = hasWkt2(database);
    database.execute(
        "INSERT INTO main.gpkg_spatial_ref_sys"
            + " (srs_id, srs_name, organization, organization_coordsys_id, definition"
            + (wkt2 ? ", " + WKT2_COLUMN : "")
            + ") VALUES (?, ?, ?, ?, ?"
            + (wkt2 ? ", 'undefined')" : ")"),
        entry.id(),
        entry.name(),
        entry.organization(),
        entry.code(),
        entry.wkt().isEmpty() ? "undefined" : entry.wkt());
    if (entry.epoch() != null) {
      if (!hasEpoch(database)) {
        addEpochColumn(database);
      }
      database.execute(
          "UPDATE main.gpkg_spatial_ref_sys SET epoch = ? WHERE srs_id = ?",
          entry.epoch(),
          entry.id());
    }
  }

  /** Version 1.1 of the standard's extension for WKT 2, which asks for both columns. */
  private static void addEpochColumn(Database database) throws SQLException {
    String alter = "ALTER TABLE main.gpkg_spatial_ref_sys ADD COLUMN ";
    String wkt2 = WKT2_COLUMN + " TEXT NOT NULL";
    String withDefault = wkt2 + " DEFAULT 'undefined'";
    boolean lackedWkt2 = !hasWkt2(database);
    if (lackedWkt2) {
      database.execute(alter + withDefault);
    }
    database.execute(alter + "epoch DOUBLE");
    if (lackedWkt2) {
      database.execute(
          "UPDATE main.gpkg_spatial_ref_sys SET "
              + WKT2_COLUMN
              + " = iif(srs_id = 4326 AND organization_coordsys_id = 4326, ?, 'undefined')",
          WGS84_WKT2);
      // SQLite needs a default to add the column, but the standard allows none.
      database.execute("PRAGMA writable_schema = ON");
      database.execute(
          "UPDATE main.sqlite_master SET sql = replace(sql, ?, ?) WHERE name = 'gpkg_spatial_ref_sys'",
          withDefault,
          wkt2);
      database.execute("PRAGMA writable_schema = OFF");
    }
    database.execute("DELETE FROM main.gpkg_extensions WHERE extension_name LIKE 'gpkg_crs_wkt%'");
    for (String column : List.of(WKT2_COLUMN, "epoch")) {
      CoreTables.addExtension(
          database, "gpkg_spatial_ref_sys", column, "gpkg_crs_wkt_1_1", "crs_wkt", "read-write");
    }
  }

  private static boolean hasEpoch(Database database) throws SQLException {
    return database.hasColumn("gpkg_spatial_ref_sys", "epoch");
  }

  private static boolean hasWkt2(Database database) throws SQLException {
    return database.hasColumn("gpkg_spatial_ref_sys", WKT2_COLUMN);
  }
}
