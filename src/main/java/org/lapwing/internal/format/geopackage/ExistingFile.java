package org.lapwing.internal.format.geopackage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.format.Destination;
import org.lapwing.internal.format.ExitCleanup;
import org.lapwing.internal.format.GeometryType;
import org.lapwing.internal.format.StagedFile;
import org.lapwing.model.LapwingException;
import org.sqlite.SQLiteErrorCode;

/** A GeoPackage that gains layers. It is locked only while they are copied in. */
final class ExistingFile {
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

  private final Destination destination;
  private final List<ReferenceSystems.Entry> systems;

  private ExistingFile(Destination destination, List<ReferenceSystems.Entry> systems) {
    this.destination = destination;
    this.systems = systems;
  }

  /**
   * The GeoPackage at the destination; null if there is nothing, or something else. Fails now,
   * before any work is done, if it is locked or has layers that may not be replaced.
   */
  static @Nullable ExistingFile at(Destination destination) {
    Path file = destination.file();
    if (!Files.isRegularFile(file) || file.toFile().length() == 0) {
      return null;
    }
    StagedFile.requireWritable(file, true);
    try (Database database = Database.open(file, "mode=rw")) {
      database.execute("BEGIN IMMEDIATE");
      if (!database.has("table", "gpkg_contents")) {
        return null;
      }
      ExistingFile existing = new ExistingFile(destination, ReferenceSystems.all(database));
      existing.requireReplaceable(database, destination.layers());
      return existing;
    } catch (SQLException e) {
      if (SqlErrors.is(e, SQLiteErrorCode.SQLITE_NOTADB)) {
        return null;
      }
      throw SqlErrors.writing(file, e);
    }
  }

  List<ReferenceSystems.Entry> systems() {
    return systems;
  }

  /** Copies the layers of a finished file in, in one transaction that Ctrl-C waits for. */
  void add(Path staged, List<LayerWriter> layers) throws IOException {
    ExitCleanup.uninterrupted(
        () -> {
          try (Database database = Database.open(destination.file(), "mode=rw")) {
            transact(database, staged, layers);
            return staged;
          } catch (SQLException e) {
            rollBack(e);
            throw SqlErrors.writing(destination.file(), e);
          }
        });
  }

  /** After a failed write, SQLite leaves the undoing to the next connection that reads. */
  private void rollBack(SQLException failure) {
    if (SqlErrors.is(failure, SQLiteErrorCode.SQLITE_BUSY)) {
      return;
    }
    try (Database database = Database.open(destination.file(), "mode=rw")) {
      database.number("PRAGMA schema_version");
    } catch (SQLException e) {
      failure.addSuppressed(e);
    }
  }

  private void transact(Database database, Path staged, List<LayerWriter> layers)
      throws SQLException {
    database.execute("ATTACH ? AS staged", Database.uri(staged, "mode=ro&immutable=1"));
    database.execute("BEGIN EXCLUSIVE");
    Set<String> names = new LinkedHashSet<>(destination.layers());
    layers.forEach(layer -> names.add(layer.definition().name()));
    requireReplaceable(database, List.copyOf(names));
    CoreTables.createMissing(database);
    for (String name : names) {
      remove(database, name);
    }
    for (LayerWriter layer : layers) {
      copy(database, layer.definition(), layer.content());
    }
    database.execute("COMMIT");
  }

  private void requireReplaceable(Database database, List<String> names) throws SQLException {
    for (String name : names) {
      if (!destination.overwrite() && (database.has("table", name) || database.has("view", name))) {
        throw new LapwingException(
            "%s has a layer %s; pass --overwrite to replace it, or --name to add another."
                .formatted(destination.file(), name));
      }
    }
  }

  private static void remove(Database database, String name) throws SQLException {
    String named = " WHERE table_name = ? COLLATE NOCASE";
    for (String column :
        database.texts("SELECT column_name FROM main.gpkg_geometry_columns" + named, name)) {
      String rtree = Database.quote(RtreeWriter.name(name, column));
      database.execute("DROP TABLE IF EXISTS main." + rtree);
    }
    String kind = database.has("view", name) ? "VIEW" : "TABLE";
    database.execute("DROP " + kind + " IF EXISTS main." + Database.quote(name));
    for (String table : DESCRIPTIONS) {
      if (database.has("table", table)) {
        database.execute("DELETE FROM main." + table + named, name);
      }
    }
  }

  private static void copy(
      Database database, LayerDefinition layer, LayerDefinition.Content content)
      throws SQLException {
    layer.create(database, content.type());
    copyRows(database, layer.name());
    if (content.type() != GeometryType.NONE) {
      database.execute("DELETE FROM main." + Database.quote(layer.rtree() + "_node"));
      for (String backing : List.of("_node", "_rowid", "_parent")) {
        copyRows(database, layer.rtree() + backing);
      }
    }
    layer.register(database, content);
  }

  private static void copyRows(Database database, String table) throws SQLException {
    database.execute(
        "INSERT INTO main.%1$s SELECT * FROM staged.%1$s".formatted(Database.quote(table)));
  }
}
