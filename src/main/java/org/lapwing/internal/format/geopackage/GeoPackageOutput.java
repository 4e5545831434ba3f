package org.lapwing.internal.format.geopackage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.format.Destination;
import org.lapwing.internal.format.Output;
import org.lapwing.internal.format.Schema;
import org.lapwing.internal.format.StagedFile;
import org.lapwing.internal.format.TableWriter;
import org.lapwing.model.LapwingException;

/**
 * Writes layers into a new GeoPackage, or adds them to one that exists. Either way they are first
 * written to a staged file, so the destination can be read, even as the input, until the commit.
 */
public final class GeoPackageOutput implements Output {
  private final Destination destination;
  private final @Nullable ExistingFile existing;
  private final StagedFile staged;
  private final Database database;
  private final List<ReferenceSystems.Entry> systems = new ArrayList<>();
  private final List<LayerWriter> layers = new ArrayList<>();

  private GeoPackageOutput(
      Destination destination, @Nullable ExistingFile existing, StagedFile staged)
      throws SQLException {
    this.destination = destination;
    this.existing = existing;
    this.staged = staged;
    systems.addAll(existing == null ? CoreTables.SYSTEMS : existing.systems());
    database = Database.open(staged.path(), "mode=rw");
  }

  /** Fails at once if the destination is locked, or holds what may not be replaced. */
  public static Output open(Destination destination) {
    destination.layers().forEach(name -> requireLegalName(destination, name));
    ExistingFile existing = ExistingFile.at(destination);
    StagedFile staged =
        StagedFile.create(destination.file(), existing != null || destination.overwrite());
    GeoPackageOutput output = null;
    try {
      output = new GeoPackageOutput(destination, existing, staged);
      output.begin();
      return output;
    } catch (SQLException e) {
      if (output != null) {
        output.close();
      }
      staged.close();
      throw SqlErrors.writing(destination.file(), e);
    }
  }

  /** The staged file is dropped on any failure, so it needs no journal. */
  private void begin() throws SQLException {
    database.execute("PRAGMA journal_mode = OFF");
    database.execute("PRAGMA synchronous = OFF");
    database.execute("BEGIN");
    CoreTables.initialise(database);
    if (existing != null) {
      // Blobs hold their srs_id, so it must be the one that the destination will know them by.
      database.execute("DELETE FROM gpkg_spatial_ref_sys");
    }
  }

  private static void requireLegalName(Destination destination, String name) {
    if (name.isEmpty() || name.matches("(?is)(gpkg|sqlite_|rtree_).*|.*\0.*")) {
      throw new LapwingException(
          "%s cannot have a layer named \"%s\": GeoPackage reserves it. Choose another --name."
              .formatted(destination.file(), name));
    }
  }

  @Override
  public TableWriter create(Schema schema) {
    requireLegalName(destination, schema.name());
    ReferenceSystems.Entry system = ReferenceSystems.choose(schema.crs(), systems);
    systems.add(system);
    LayerDefinition definition = LayerDefinition.of(schema, system, destination.warnings());
    try {
      LayerWriter layer =
          new LayerWriter(database, destination.file(), definition, schema.geometryType());
      layers.add(layer);
      return layer;
    } catch (SQLException e) {
      throw SqlErrors.writing(destination.file(), e);
    }
  }

  @Override
  public Path fileOf(String layer) {
    return destination.file();
  }

  @Override
  public void commit() {
    try {
      for (LayerWriter layer : layers) {
        layer.finish();
      }
      database.execute("COMMIT");
      database.close();
      if (existing != null) {
        existing.add(staged.path(), layers);
      } else {
        putInPlace();
      }
    } catch (SQLException e) {
      throw SqlErrors.writing(destination.file(), e);
    } catch (IOException e) {
      throw staged.failure(e);
    }
  }

  private void putInPlace() throws IOException {
    StagedFile.requireWritable(destination.file(), destination.overwrite());
    // SQLite would replay the log of a former file of this name into the new one.
    for (String suffix : List.of("-wal", "-shm", "-journal")) {
      Files.deleteIfExists(Connections.sibling(destination.file(), suffix));
    }
    staged.commit();
  }

  @Override
  public void close() {
    try (staged) {
      database.close();
    }
  }
}
