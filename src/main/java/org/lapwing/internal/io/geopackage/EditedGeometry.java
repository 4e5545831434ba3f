package org.lapwing.internal.io.geopackage;

import static org.lapwing.internal.io.geopackage.CoreTables.NAMED;

import java.sql.SQLException;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.io.wkb.GeometryEncoder;
import org.lapwing.model.LapwingException;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;

/** The geometry column of a table being edited: its new blobs, and what the file declares of it. */
final class EditedGeometry {
  /** The declared types of which no JTS type is a subtype. */
  private static final Set<String> BEYOND_JTS =
      Set.of("CIRCULARSTRING", "COMPOUNDCURVE", "TRIANGLE", "TIN", "POLYHEDRALSURFACE");

  final String quoted;

  private final Database database;
  private final String table;
  private final String label;
  private final String type;
  private final GeometryEncoder encoder;

  /** The layer's box; null where it must be measured anew, as when a feature at its edge leaves. */
  private final Envelope box;

  EditedGeometry(Database database, String table, String column, String label) throws SQLException {
    this.database = database;
    this.table = table;
    this.label = label;
    quoted = Database.quote(column);
    String from = " FROM gpkg_geometry_columns" + NAMED;
    type = database.texts("SELECT geometry_type_name" + from, table).get(0);
    encoder = new GeometryEncoder((int) database.number("SELECT srs_id" + from, table));
    box = box("SELECT min_x, max_x, min_y, max_y FROM gpkg_contents" + NAMED, table);
  }

  byte @Nullable [] encode(@Nullable Geometry geometry) {
    if (geometry == null) {
      return null;
    }
    if (BEYOND_JTS.contains(type.toUpperCase(Locale.ROOT))) {
      throw LapwingException.of(
          "%s holds only the type %s, which JTS lacks. Add the feature to another layer.",
          label, type);
    }
    return encoder.encode(geometry);
  }

  /**
   * Refuses multi-geometries in a layer of single ones, unless it holds some already, as GDAL
   * allows. Call it before any row is deleted.
   */
  void admit(Stream<Geometry> geometries) throws SQLException {
    String multiple = "MULTI" + type.toUpperCase(Locale.ROOT);
    String held = "SELECT 1 FROM %s WHERE ST_GeometryType(%s) = ? LIMIT 1";
    if (geometries.anyMatch(geometry -> geometry.getGeometryType().equalsIgnoreCase(multiple))
        && database.number(held.formatted(Database.quote(table), quoted), multiple) == 0) {
      throw LapwingException.of(
          "%s holds the type %s, and no geometry of several parts. Create a layer of the type %s.",
          label, type, multiple);
    }
  }

  /** Takes note of the geometry in a row, before it is removed or replaced. */
  void leaves(String key, long row) throws SQLException {
    if (!box.isNull()) {
      Envelope old = measure(" WHERE " + key + " = " + row);
      if (!old.isNull()
          && (old.getMinX() <= box.getMinX()
              || old.getMaxX() >= box.getMaxX()
              || old.getMinY() <= box.getMinY()
              || old.getMaxY() >= box.getMaxY())) {
        box.setToNull();
      }
    }
  }

  /** Declares the layer's box, which may be known already, and whether it has Z and M. */
  void describe(@Nullable Envelope known) throws SQLException {
    declare("z", encoder.withZ());
    declare("m", encoder.withM());
    if (known != null) {
      box.init(known);
    } else {
      box.expandToInclude(box.isNull() ? measure("") : encoder.bounds());
    }
    CoreTables.setBounds(database, table, box);
  }

  /** The flag is 0 where no geometry has the ordinate, 1 where all have it, and 2 for either. */
  private void declare(String flag, long having) throws SQLException {
    long stated = database.number("SELECT " + flag + " FROM gpkg_geometry_columns" + NAMED, table);
    if ((stated == 0 && having > 0) || (stated == 1 && having < encoder.count())) {
      long all = database.number("SELECT count(" + quoted + ") FROM " + Database.quote(table));
      database.execute(
          "UPDATE gpkg_geometry_columns SET " + flag + " = ?" + NAMED,
          having == all ? 1 : 2,
          table);
    }
  }

  private Envelope measure(String where) throws SQLException {
    return box(
        "SELECT min(ST_MinX(%1$s)), max(ST_MaxX(%1$s)), min(ST_MinY(%1$s)), max(ST_MaxY(%1$s)) FROM %2$s"
                .formatted(quoted, Database.quote(table))
            + where);
  }

  private Envelope box(String sql, Object... parameters) throws SQLException {
    Database.RowReader<Envelope> sides =
        row ->
            row.getObject(1) == null
                ? new Envelope()
                : new Envelope(
                    row.getDouble(1), row.getDouble(2), row.getDouble(3), row.getDouble(4));
    return database.list(sides, sql, parameters).get(0);
  }
}
