package org.lapwing.internal.io.geopackage;

import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Consumer;
import org.lapwing.internal.field.Field;
import org.lapwing.internal.io.spi.GeometryType;
import org.lapwing.internal.io.spi.Schema;
import org.lapwing.text.FieldNames;
import org.locationtech.jts.geom.Envelope;

/**
 * The tables, triggers and metadata of a layer that we write.
 *
 * @param key the name of the primary key
 * @param geometry the name of the geometry column
 * @param fields with names that SQLite can tell apart
 */
record LayerDefinition(
    String name, String key, String geometry, List<Field> fields, ReferenceSystems.Entry system) {
  private static final int VERSION_1_4 = 10400;
  private static final List<String> CURVED_TYPES =
      List.of("CIRCULARSTRING", "COMPOUNDCURVE", "CURVEPOLYGON", "MULTICURVE", "MULTISURFACE");

  /**
   * What the rows turned out to be.
   *
   * @param typeName the type as the file declares it
   * @param z 0 if no geometry has Z, 1 if all have, and 2 if some have; {@code m} likewise
   */
  record Content(
      GeometryType type, String typeName, boolean curved, Envelope bounds, int z, int m) {}

  /**
   * Fields keep their names where possible. The key and the geometry column are renamed if a field
   * has their name.
   */
  static LayerDefinition of(Schema schema, ReferenceSystems.Entry system, Consumer<String> warn) {
    Set<String> taken = new HashSet<>();
    schema.fields().forEach(field -> taken.add(FieldNames.key(field.name())));
    Set<String> seen = new HashSet<>();
    List<Field> fields = new ArrayList<>();
    for (Field field : schema.fields()) {
      String name = field.name().isEmpty() ? "field" : field.name().replace('\0', '_');
      if (!name.equals(field.name()) || !seen.add(FieldNames.key(name))) {
        name = unused(name, taken);
        warn.accept(
            "In layer %s, field %s is written as %s.".formatted(schema.name(), field.name(), name));
      }
      fields.add(field.named(name));
    }
    return new LayerDefinition(
        schema.name(), unused("fid", taken), unused("geom", taken), fields, system);
  }

  private static String unused(String wanted, Set<String> taken) {
    return taken.add(FieldNames.key(wanted)) ? wanted : FieldNames.numbered(wanted, taken);
  }

  private static boolean isSpatial(String type) {
    return !type.equals(GeometryType.NONE.name());
  }

  /** The same layer, in a file that has this row for its reference system. */
  LayerDefinition in(ReferenceSystems.Entry row) {
    return new LayerDefinition(name, key, geometry, fields, row);
  }

  String rtree() {
    return RtreeWriter.name(name, geometry);
  }

  String createTable(String type) {
    StringJoiner columns =
        new StringJoiner(", ", "CREATE TABLE " + Database.quote(name) + " (", ")");
    columns.add(Database.quote(key) + " INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL");
    if (isSpatial(type)) {
      columns.add(Database.quote(geometry) + " " + type);
    }
    for (Field field : fields) {
      columns.add(Database.quote(field.name()) + " " + Values.declaration(field));
    }
    return columns.toString();
  }

  /** Creates the empty table and its empty R-tree. */
  void create(Database database, String type) throws SQLException {
    database.execute(createTable(type));
    if (isSpatial(type)) {
      database.execute(
          "CREATE VIRTUAL TABLE "
              + Database.quote(rtree())
              + " USING rtree(id, minx, maxx, miny, maxy)");
    }
  }

  /**
   * Registers the filled table as a layer. Its triggers are created last, so they do not run for
   * its rows.
   *
   * @param now as {@link CoreTables#now} gives it, and the same for all layers of a result
   */
  void register(Database database, Content content, String now) throws SQLException {
    boolean spatial = content.type() != GeometryType.NONE;
    if (spatial) {
      ReferenceSystems.add(database, system);
    }
    String clashes = "SELECT count(*) FROM main.gpkg_contents WHERE identifier = ?";
    database.execute(
        "INSERT INTO main.gpkg_contents (table_name, data_type, identifier, srs_id, last_change) VALUES (?, ?, ?, ?, ?)",
        name,
        spatial ? "features" : "attributes",
        database.number(clashes, name) == 0 ? name : null,
        spatial ? system.id() : null,
        now);
    CoreTables.setBounds(database, name, content.bounds());
    if (!spatial) {
      return;
    }
    database.execute(
        "INSERT INTO main.gpkg_geometry_columns"
            + " (table_name, column_name, geometry_type_name, srs_id, z, m)"
            + " VALUES (?, ?, ?, ?, ?, ?)",
        name,
        geometry,
        content.typeName(),
        system.id(),
        content.z(),
        content.m());
    CoreTables.addExtension(database, name, geometry, "gpkg_rtree_index", "rtree", "write-only");
    Set<String> extended = new LinkedHashSet<>(content.curved() ? CURVED_TYPES : List.of());
    if (!content.typeName().equals(content.type().name())) {
      extended.add(content.typeName());
    }
    for (String type : extended) {
      CoreTables.addExtension(
          database, name, geometry, "gpkg_geom_" + type, "geometry_types", "read-write");
    }
    createTriggers(database);
  }

  /** The triggers of the R-tree extension, as the file's version of the standard has them. */
  private void createTriggers(Database database) throws SQLException {
    String id = Database.quote(key);
    String column = Database.quote(geometry);
    String tree = Database.quote(rtree());
    String filled = "(NEW.%1$s NOT NULL AND NOT ST_IsEmpty(NEW.%1$s))".formatted(column);
    String empty = "(NEW.%1$s IS NULL OR ST_IsEmpty(NEW.%1$s))".formatted(column);
    String sameId = "OLD.%1$s = NEW.%1$s AND ".formatted(id);
    String newId = "OLD.%1$s != NEW.%1$s AND ".formatted(id);
    String box = "ST_MinX(NEW.%1$s), ST_MaxX(NEW.%1$s), ST_MinY(NEW.%1$s), ST_MaxY(NEW.%1$s)";
    String put =
        "INSERT OR REPLACE INTO %s VALUES (NEW.%s, %s);".formatted(tree, id, box.formatted(column));
    String drop = "DELETE FROM %s WHERE id = OLD.%s;".formatted(tree, id);
    String dropBoth = "DELETE FROM %1$s WHERE id IN (OLD.%2$s, NEW.%2$s);".formatted(tree, id);
    trigger(database, "insert", "INSERT", filled, put);
    boolean revised = database.number("PRAGMA main.user_version") >= VERSION_1_4;
    if (revised) {
      String move =
          ("UPDATE %1$s SET minx = ST_MinX(NEW.%2$s), maxx = ST_MaxX(NEW.%2$s),"
                  + " miny = ST_MinY(NEW.%2$s), maxy = ST_MaxY(NEW.%2$s) WHERE id = NEW.%3$s;")
              .formatted(tree, column, id);
      String wasFilled = " AND (OLD.%1$s NOT NULL AND NOT ST_IsEmpty(OLD.%1$s))".formatted(column);
      String wasEmpty = " AND (OLD.%1$s IS NULL OR ST_IsEmpty(OLD.%1$s))".formatted(column);
      String add = "INSERT INTO %s VALUES (NEW.%s, %s);".formatted(tree, id, box.formatted(column));
      trigger(database, "update6", "UPDATE OF " + column, sameId + filled + wasFilled, move);
      trigger(database, "update7", "UPDATE OF " + column, sameId + filled + wasEmpty, add);
    } else {
      trigger(database, "update1", "UPDATE OF " + column, sameId + filled, put);
    }
    trigger(database, "update2", "UPDATE OF " + column, sameId + empty, drop);
    trigger(database, revised ? "update5" : "update3", "UPDATE", newId + filled, drop + " " + put);
    trigger(database, "update4", "UPDATE", newId + empty, dropBoth);
    trigger(database, "delete", "DELETE", "OLD." + column + " NOT NULL", drop);
  }

  private void trigger(Database database, String suffix, String event, String when, String body)
      throws SQLException {
    database.execute(
        "CREATE TRIGGER %s AFTER %s ON %s WHEN %s BEGIN %s END"
            .formatted(
                Database.quote(rtree() + "_" + suffix), event, Database.quote(name), when, body));
  }
}
