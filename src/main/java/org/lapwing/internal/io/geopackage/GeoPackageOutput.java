package org.lapwing.internal.io.geopackage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.lapwing.internal.io.file.FileErrors;
import org.lapwing.internal.io.file.FileNames;
import org.lapwing.internal.io.file.FileStamp;
import org.lapwing.internal.io.file.StagedFile;
import org.lapwing.internal.io.spi.Destination;
import org.lapwing.internal.io.spi.FormerLayer;
import org.lapwing.internal.io.spi.LayerStyle;
import org.lapwing.internal.io.spi.Output;
import org.lapwing.internal.io.spi.Schema;
import org.lapwing.internal.io.spi.TableWriter;
import org.lapwing.internal.work.Work;
import org.lapwing.model.LapwingException;
import org.lapwing.model.OptionKey;

/**
 * Writes layers into a new GeoPackage, or adds them to one that exists. Either way they are first
 * written to a staged file, so the destination can be read, even as the input, until the commit.
 */
public final class GeoPackageOutput implements Output {
  private final Destination destination;
  private final ExistingFile existing;
  private final StagedFile staged;
  private final PageFile pages;
  private final List<ReferenceSystems.Entry> systems = new ArrayList<>(CoreTables.SYSTEMS);
  private final List<LayerWriter> layers = new ArrayList<>();
  private final Set<String> needed = new LinkedHashSet<>();
  private List<FormerLayer> removed = List.of();

  private GeoPackageOutput(Destination destination, StagedFile staged) {
    this.destination = destination;
    this.staged = staged;
    existing = new ExistingFile(destination, staged);
    reserve(List.of());
    pages = new PageFile(staged.path(), destination.file());
    try {
      pages.execute(CoreTables::initialise);
    } catch (RuntimeException e) {
      pages.close();
      throw e;
    }
  }

  /** Fails at once if the destination is locked, or holds what may not be replaced. */
  public static Output open(Destination destination) {
    destination.layers().forEach(name -> requireLegalName(destination, name));
    StagedFile staged = StagedFile.create(destination.file(), destination.origins());
    try {
      return new GeoPackageOutput(destination, staged);
    } catch (RuntimeException e) {
      staged.close();
      throw e;
    }
  }

  @Override
  public void useThreads(Work work) {
    pages.useThreads(work);
  }

  @Override
  public void reserve(Collection<String> names) {
    needed.addAll(names);
    if (Files.exists(destination.file()) && !existing.accepts(needed)) {
      otherFile();
    }
  }

  /**
   * The file at the destination, where that is not a GeoPackage. Fails if it may not be replaced.
   */
  private List<FormerLayer> otherFile() {
    Path file = destination.file();
    if (!Files.exists(file)) {
      return List.of();
    }
    FormerLayer former = new FormerLayer(FileNames.stem(file), List.of(file), List.of(), null, "");
    destination.replacement().removes(former, true);
    StagedFile.requireWritable(file, destination.overwrite());
    return List.of(former);
  }

  private static void requireLegalName(Destination destination, String name) {
    if (name.isEmpty() || name.matches("(?is)(gpkg|sqlite_|rtree_).*|.*\0.*")) {
      throw LapwingException.of(
          "%s cannot have a layer named \"%s\": GeoPackage reserves it. Choose another %s.",
          destination.file(), name, OptionKey.NAME);
    }
  }

  @Override
  public TableWriter create(Schema schema) {
    requireLegalName(destination, schema.name());
    needed.add(schema.name());
    ReferenceSystems.Entry system =
        ReferenceSystems.choose(ReferenceSystems.entry(schema.crs(), schema.epoch()), systems);
    systems.add(system);
    LayerDefinition definition = LayerDefinition.of(schema, system, destination.warnings());
    pages.execute(
        database ->
            layers.add(new LayerWriter(pages, database, destination.file(), definition, schema)));
    return layers.get(layers.size() - 1);
  }

  @Override
  public void style(String layer, LayerStyle style) {
    layers.stream()
        .filter(each -> each.definition().name().equals(layer))
        .forEach(each -> each.setStyle(style));
  }

  @Override
  public Path fileOf(String layer) {
    return destination.file();
  }

  @Override
  public void commit() {
    try {
      for (LayerWriter layer : layers) {
        layer.finishPages();
      }
      pages.execute(this::register);
      pages.awaitSync();
      pages.close();
      boolean done = false;
      while (!done) {
        done = putInPlace();
      }
    } catch (SQLException e) {
      throw SqlErrors.writing(destination.file(), e);
    } catch (IOException e) {
      throw FileErrors.writing(destination.file(), e);
    }
  }

  private void register(Database database) throws SQLException {
    String now = CoreTables.now(database);
    for (LayerWriter layer : layers) {
      layer.register(database, now);
    }
    StyleTable.add(database, layers, destination);
  }

  @Override
  public List<FormerLayer> removed() {
    return removed;
  }

  /**
   * Adds the layers, or moves the staged file into place. Returns false, having done nothing, if
   * another run has just created the destination.
   */
  private boolean putInPlace() throws IOException {
    FileStamp seen = FileStamp.of(destination.file());
    if (existing.accepts(needed)) {
      removed = existing.add(layers, needed);
      return true;
    }
    return staged.commitIf(
        () -> {
          if (!seen.equals(FileStamp.of(destination.file()))) {
            return false;
          }
          removed = otherFile();
          // SQLite would replay the log of a former file of this name into the new one.
          for (String suffix : List.of("-wal", "-shm", "-journal")) {
            Files.deleteIfExists(Connections.sibling(destination.file(), suffix));
          }
          return true;
        });
  }

  @Override
  public void close() {
    try (staged) {
      pages.close();
    }
  }
}
