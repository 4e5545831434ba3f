package org.lapwing.internal.format.geopackage;

import java.sql.SQLException;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.crs.Crs;

/** A file's table of coordinate reference systems. An {@code srs_id} is only a key into it. */
final class ReferenceSystems {
  private static final int UNDEFINED_CARTESIAN = -1;
  private static final int FIRST_CUSTOM_ID = 100_000;
  private static final String WKT2_COLUMN = "definition_12_063";

  /** One row, with empty text for a definition that it lacks. */
  record Entry(long id, String name, String organization, long code, String wkt) {
    boolean isEpsg() {
      return organization.equalsIgnoreCase("EPSG") && code > 0 && code <= Integer.MAX_VALUE;
    }

    /** Whether the two mean the same system, whatever their ids. */
    boolean matches(Entry other) {
      return isEpsg() == other.isEpsg() && (isEpsg() ? code == other.code : wkt.equals(other.wkt));
    }
  }

  private ReferenceSystems() {}

  static List<Entry> all(Database database) throws SQLException {
    String wkt2 = hasWkt2(database) ? WKT2_COLUMN : "NULL";
    return database.list(
        row -> {
          String wkt = definition(Database.text(row, 5));
          return new Entry(
              row.getLong(1),
              Database.text(row, 2),
              Database.text(row, 3),
              row.getLong(4),
              wkt.isEmpty() ? definition(Database.text(row, 6)) : wkt);
        },
        "SELECT srs_id, srs_name, organization, organization_coordsys_id, definition, "
            + wkt2
            + " FROM main.gpkg_spatial_ref_sys");
  }

  private static String definition(String text) {
    return text.strip().equalsIgnoreCase("undefined") ? "" : text.strip();
  }

  static Crs read(Database database, long id, Consumer<String> warnings) throws SQLException {
    for (Entry entry : all(database)) {
      if (entry.id() == id) {
        return Crs.ofWkt(entry.wkt(), entry.isEpsg() ? (int) entry.code() : 0);
      }
    }
    if (id > 0) {
      warnings.accept("the file does not define its srs_id " + id + ". Give the CRS with --crs.");
    }
    return Crs.NONE;
  }

  /** The coordinate epoch of the layers that have this {@code srs_id}, if they have one. */
  static @Nullable Double epoch(Database database, long id) throws SQLException {
    if (!database.hasColumn("gpkg_spatial_ref_sys", "epoch")) {
      return null;
    }
    String sql = "SELECT epoch FROM main.gpkg_spatial_ref_sys WHERE srs_id = ? AND epoch > 0";
    return database.list(row -> row.getDouble(1), sql, id).stream().findFirst().orElse(null);
  }

  /** The row for a system: one of {@code known} that means it, or else one with a free id. */
  static Entry choose(Crs crs, List<Entry> known) {
    if (!crs.isDefined()) {
      return new Entry(UNDEFINED_CARTESIAN, "Undefined Cartesian SRS", "NONE", -1, "");
    }
    int epsg = crs.epsg().orElse(0);
    Set<Long> taken = known.stream().map(Entry::id).collect(Collectors.toSet());
    long id = epsg > 0 ? epsg : FIRST_CUSTOM_ID;
    while (taken.contains(id)) {
      id = Math.max(id + 1, FIRST_CUSTOM_ID);
    }
    String name = crs.wkt().replaceFirst("(?s)^[^\"]*\"([^\"]*)\".*", "$1");
    Entry fresh = new Entry(id, name, epsg > 0 ? "EPSG" : "NONE", epsg > 0 ? epsg : id, crs.wkt());
    return known.stream().filter(fresh::matches).findFirst().orElse(fresh);
  }

  /** Adds the row unless it is there. Fails if its id has come to mean another system. */
  static void add(Database database, Entry entry) throws SQLException {
    for (Entry present : all(database)) {
      if (present.id() == entry.id()) {
        if (entry.id() != UNDEFINED_CARTESIAN && !present.matches(entry)) {
          throw new SQLException("another program changed its reference systems meanwhile");
        }
        return;
      }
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
  }

  private static boolean hasWkt2(Database database) throws SQLException {
    return database.hasColumn("gpkg_spatial_ref_sys", WKT2_COLUMN);
  }
}
