package org.lapwing.internal.io.geopackage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.io.file.ExitCleanup;
import org.lapwing.internal.io.file.FileErrors;
import org.lapwing.internal.io.file.Permissions;
import org.lapwing.internal.io.file.StagedFile;
import org.lapwing.internal.io.spi.Destination;
import org.lapwing.internal.io.spi.FormerLayer;
import org.lapwing.internal.io.spi.GeometryType;
import org.lapwing.model.LapwingException;
import org.lapwing.model.OptionKey;
import org.sqlite.SQLiteErrorCode;

/** A GeoPackage that gains layers. It is locked only while they are copied in. */
final class ExistingFile {
  /**
   * How long to wait for a lock when another Lapwing run probably holds it, and will release it
   * soon.
   */
  private static final int MILLIS_FOR_ANOTHER_RUN = 120_000;

  private final Destination destination;
  private final StagedFile staged;

  /** For the destination that is to receive the staged file's layers. It need not exist. */
  ExistingFile(Destination destination, StagedFile staged) {
    this.destination = destination;
    this.staged = staged;
  }

  /**
   * Whether a GeoPackage is there. Fails if it is locked, or has layers that may not be replaced.
   *
   * @param needed the layers that are sure to be written
   */
  boolean accepts(Set<String> needed) {
    Path file = destination.file();
    if (!Files.isRegularFile(file) || file.toFile().length() == 0) {
      return false;
    }
    StagedFile.requireWritable(file, true);
    try (Database database = open()) {
      database.execute("BEGIN IMMEDIATE");
      if (!database.has("table", "gpkg_contents")) {
        return false;
      }
      narrowed(database, toRemove(database, needed));
      return true;
    } catch (IOException e) {
      throw FileErrors.writing(destination.file(), e);
    } catch (SQLException e) {
      if (SqlErrors.is(e, SQLiteErrorCode.SQLITE_NOTADB)) {
        return false;
      }
      throw SqlErrors.writing(file, e);
    }
  }

  /**
   * Copies the finished layers in, in one transaction that Ctrl-C waits for.
   *
   * @return the layers that were removed
   */
  List<FormerLayer> add(List<LayerWriter> layers, Set<String> needed) throws IOException {
    try (Database database = open()) {
      database.execute("ATTACH ? AS staged", Database.uri(staged.path(), "mode=ro&immutable=1"));
      database.execute("BEGIN EXCLUSIVE");
      return ExitCleanup.uninterrupted(
          () -> {
            try (database) {
              return transact(database, layers, needed);
            } catch (SQLException e) {
              rollBack(e);
              throw SqlErrors.writing(destination.file(), e);
            }
          });
    } catch (SQLException e) {
      throw SqlErrors.writing(destination.file(), e);
    }
  }

  private Database open() throws SQLException {
    Database database = Database.open(destination.file(), "mode=rw");
    if (staged.hasNeighbours()) {
      database.execute("PRAGMA busy_timeout = " + MILLIS_FOR_ANOTHER_RUN);
    }
    return database;
  }

  /** After a failed write, SQLite leaves the undoing to the next connection that reads. */
  private void rollBack(SQLException failure) {
    try (Database database = Database.open(destination.file(), "mode=rw")) {
      database.number("PRAGMA schema_version");
    } catch (SQLException e) {
      failure.addSuppressed(e);
    }
  }

  private List<FormerLayer> transact(
      Database database, List<LayerWriter> layers, Set<String> needed)
      throws SQLException, IOException {
    List<FormerLayer> former = toRemove(database, needed);
    Set<PosixFilePermission> permissions = narrowed(database, former);
    if (permissions != null) {
      Files.setPosixFilePermissions(destination.file(), permissions);
    }
    CoreTables.createMissing(database);
    for (FormerLayer layer : former) {
      FormerTables.drop(database, layer.name());
    }
    String now = CoreTables.now(database);
    for (LayerWriter layer : layers) {
      copy(database, layer.definition(), layer.content(), now);
    }
    StyleTable.add(database, layers, destination);
    database.execute("COMMIT");
    return former;
  }

  /**
   * The permissions that keep the new layers as private as their input; null if the file has them.
   * Fails if they would shut people out of the layers that stay.
   */
  private @Nullable Set<PosixFilePermission> narrowed(Database database, List<FormerLayer> former)
      throws SQLException, IOException {
    Set<PosixFilePermission> permissions =
        Permissions.narrowed(destination.file(), staged.path(), destination.origins());
    String layers = "SELECT count(*) FROM main.gpkg_contents WHERE table_name <> ?";
    if (permissions != null && database.number(layers, StyleTable.NAME) > former.size()) {
      throw LapwingException.of(
          "%s can be read by people who may not read the input. Choose another file with %s, or give the two the same permissions.",
          destination.file(), OptionKey.OUTPUT);
    }
    return permissions;
  }

  private List<FormerLayer> toRemove(Database database, Set<String> needed) throws SQLException {
    Set<String> names = new LinkedHashSet<>(destination.layers());
    names.addAll(needed);
    List<FormerLayer> found = new ArrayList<>();
    for (String name : names) {
      FormerLayer former = FormerTables.find(database, destination.file(), name);
      if (former != null && destination.replacement().removes(former, needed.contains(name))) {
        if (!destination.overwrite()) {
          throw LapwingException.of(
              "%s has a layer %s; pass %s to replace it, or %s to add another.",
              destination.file(), name, OptionKey.OVERWRITE, OptionKey.NAME);
        }
        found.add(former);
      }
    }
    return found;
  }

  private static void copy(
      Database database, LayerDefinition staged, LayerDefinition.Content content, String now)
      throws SQLException {
    // Rows that describe a layer of this name may have outlived its table.
    FormerTables.drop(database, staged.name());
    LayerDefinition layer =
        staged.in(ReferenceSystems.choose(staged.system(), ReferenceSystems.all(database)));
    layer.create(database, content.typeName());
    boolean spatial = content.type() != GeometryType.NONE;
    boolean renumbered = spatial && layer.system().id() != staged.system().id();
    copyRows(database, layer.name(), renumbered ? withSystemId(layer) : "*");
    if (spatial) {
      database.execute("DELETE FROM main." + Database.quote(layer.rtree() + "_node"));
      for (String backing : List.of("_node", "_rowid", "_parent")) {
        copyRows(database, layer.rtree() + backing, "*");
      }
    }
    layer.register(database, content, now);
  }

  /** The layer's columns, with its {@code srs_id} in bytes 5 to 8 of each geometry. */
  private static String withSystemId(LayerDefinition layer) {
    StringJoiner columns = new StringJoiner(", ").add(Database.quote(layer.key()));
    columns.add(
        "CAST(substr(%1$s, 1, 4) || x'%2$s' || substr(%1$s, 9) AS BLOB)"
            .formatted(
                Database.quote(layer.geometry()),
                HexFormat.of().toHexDigits(Integer.reverseBytes((int) layer.system().id()))));
    layer.fields().forEach(field -> columns.add(Database.quote(field.name())));
    return columns.toString();
  }

  private static void copyRows(Database database, String table, String columns)
      throws SQLException {
    database.execute(
        "INSERT INTO main.%1$s SELECT %2$s FROM staged.%1$s"
            .formatted(Database.quote(table), columns));
  }
}
