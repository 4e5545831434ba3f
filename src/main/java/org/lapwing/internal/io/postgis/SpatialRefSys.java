package org.lapwing.internal.io.postgis;

import java.sql.SQLException;
import java.util.Map;
import java.util.TreeMap;
import org.lapwing.internal.crs.Crs;

/** Turns a database's SRIDs into reference systems, and back. */
final class SpatialRefSys {
  private SpatialRefSys() {}

  /** The CRS of an SRID; undefined if the database does not define it. */
  static Crs crs(ServerTransaction transaction, int srid) throws SQLException {
    return defined(transaction, "srid = ?", srid).values().stream().findAny().orElse(Crs.NONE);
  }

  /** The SRID of a CRS. One that the database lacks is added to it, as GDAL would add it. */
  static int srid(ServerTransaction transaction, Crs crs) throws SQLException {
    if (!crs.isDefined()) {
      return 0;
    }
    // The systems that PostGIS brings along have SRIDs below 900,000.
    Map<Integer, Crs> candidates =
        crs.epsg().isPresent()
            ? defined(
                transaction, "upper(auth_name) = 'EPSG' AND auth_srid = ?", crs.epsg().getAsInt())
            : defined(
                transaction, "strpos(srtext, ?) > 0 OR srid >= 900000", '"' + crs.name() + '"');
    for (Map.Entry<Integer, Crs> candidate : candidates.entrySet()) {
      if (candidate.getValue().isSameAs(crs)) {
        return candidate.getKey();
      }
    }
    return transaction
        .list(
            row -> row.getInt(1),
            """
            INSERT INTO spatial_ref_sys (srid, auth_name, auth_srid, srtext)
            SELECT greatest(max(srid), 910000) + 1, nullif(?, ''), nullif(?, 0), ? FROM spatial_ref_sys WHERE srid < 998999 RETURNING srid""",
            crs.epsg().isPresent() ? "EPSG" : "",
            crs.epsg().orElse(0),
            crs.wkt())
        .get(0);
  }

  private static Map<Integer, Crs> defined(
      ServerTransaction transaction, String condition, Object parameter) throws SQLException {
    Map<Integer, Crs> found = new TreeMap<>();
    transaction.forEach(
        row -> found.put(row.getInt(1), Crs.ofWkt(row.getString(2), row.getInt(3))),
        "SELECT srid, coalesce(srtext, ''), CASE WHEN upper(auth_name) = 'EPSG' THEN auth_srid END FROM spatial_ref_sys WHERE "
            + condition,
        parameter);
    return found;
  }
}
