package org.lapwing.internal.store;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.geotools.api.feature.simple.SimpleFeatureType;
import org.geotools.api.feature.type.Name;
import org.geotools.data.store.ContentDataStore;
import org.geotools.data.store.ContentEntry;
import org.geotools.data.store.ContentFeatureSource;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.io.Formats;
import org.lapwing.internal.io.geotools.FeatureTypes;
import org.lapwing.internal.io.spi.Destination;
import org.lapwing.internal.io.spi.Editor;
import org.lapwing.internal.io.spi.Edits;
import org.lapwing.internal.io.spi.Format.Capability;
import org.lapwing.internal.io.spi.Output;
import org.lapwing.internal.io.spi.Schema;
import org.lapwing.internal.io.spi.Table;
import org.lapwing.model.LapwingException;

/**
 * A file of layers as a data store. Only an open reader holds a lock, and the file need not exist
 * before the first {@link #createSchema}. Warnings go to the store's logger.
 */
final class LayerStore extends ContentDataStore {
  final Path file;

  /** The readers that are open. */
  final Set<TableReader> readers = ConcurrentHashMap.newKeySet();

  private final Editor editor;
  private final @Nullable Charset encoding;
  private final Set<String> logged = ConcurrentHashMap.newKeySet();
  private final Map<String, Table> tables = new ConcurrentHashMap<>();

  LayerStore(Path file, @Nullable Charset encoding) {
    this.file = file;
    this.encoding = encoding;
    editor = Objects.requireNonNull(Formats.of(file.toString())).editor(file, encoding);
  }

  /** A step that reads or writes the file. */
  interface Work<T> {
    T run() throws IOException;
  }

  /** Does the work, with a user's error as the exception that GeoTools's callers expect. */
  static <T> T checked(Work<T> work) throws IOException {
    try {
      return work.run();
    } catch (LapwingException e) {
      throw new IOException(e.getMessage(), e);
    }
  }

  @Override
  protected List<Name> createTypeNames() throws IOException {
    if (isBlank()) {
      return List.of();
    }
    return checked(() -> Formats.open(file, encoding)).names().stream().map(this::name).toList();
  }

  @Override
  protected ContentFeatureSource createFeatureSource(ContentEntry entry) {
    return new LayerFeatures(this, entry);
  }

  @Override
  public void createSchema(SimpleFeatureType type) throws IOException {
    create(type.getTypeName(), type);
  }

  void create(String layer, SimpleFeatureType type) throws IOException {
    if (Stream.of(getTypeNames()).anyMatch(layer::equalsIgnoreCase)) {
      throw new IOException(file + " already has the layer " + layer + ".");
    }
    release();
    checked(
        () -> {
          Schema own = FeatureTypes.schemaOf(type);
          boolean placeholder = isBlank() && Files.exists(file);
          try (Output output =
              Formats.create(new Destination(file, List.of(layer), placeholder, this::warn))) {
            output.create(new Schema(layer, own.geometryType(), own.crs(), own.fields()));
            output.commit();
          }
          editor.layerCreated();
          return layer;
        });
  }

  @Override
  public void removeSchema(String layer) {
    throw new UnsupportedOperationException("Lapwing's data stores cannot remove a layer.");
  }

  @Override
  public void removeSchema(Name layer) {
    removeSchema(layer.getLocalPart());
  }

  @Override
  public void updateSchema(Name layer, SimpleFeatureType type) {
    throw new UnsupportedOperationException(
        "Lapwing's data stores cannot change a layer's fields. Create a new layer.");
  }

  /**
   * A layer to read. A GeoPackage's table follows edits, and is kept because its first window costs
   * a pass. A shapefile's holds nothing that needs closing.
   */
  Table table(String layer) {
    return Formats.can(file, Capability.FOLLOW_EDITS)
        ? tables.computeIfAbsent(layer, this::open)
        : open(layer);
  }

  private Table open(String layer) {
    return Formats.open(file, encoding).open(layer);
  }

  /** Writes the edits of some layers to the file: all of them, or none. */
  void commit(Collection<PendingEdits> layers) throws IOException {
    List<PendingEdits> edited = layers.stream().filter(layer -> layer.size() > 0).toList();
    if (edited.isEmpty()) {
      return;
    }
    // Two stores of one file must not check their edits against the same state of it.
    synchronized (LayerStore.class) {
      Map<String, Edits> edits = new LinkedHashMap<>();
      List<String> renumbered = new ArrayList<>();
      for (PendingEdits layer : edited) {
        Table table = checked(() -> table(layer.layer));
        Edits own = checked(() -> layer.checkedAgainst(table));
        edits.put(layer.layer, own);
        if (table.idColumn() == null && !own.removed().isEmpty()) {
          renumbered.add(layer.layer);
        }
      }
      release();
      Map<String, Long> firstIds = checked(() -> editor.apply(edits));
      edited.forEach(layer -> layer.committed(Objects.requireNonNull(firstIds.get(layer.layer))));
      readers.stream()
          .filter(reader -> renumbered.contains(reader.getFeatureType().getTypeName()))
          .forEach(TableReader::renumbered);
    }
  }

  /** Drops this store's own locks on the file, before it is written. */
  private void release() {
    readers.forEach(TableReader::readAhead);
    tables.values().forEach(Table::close);
    tables.clear();
  }

  @Override
  public void dispose() {
    readers.forEach(TableReader::close);
    release();
    super.dispose();
  }

  void warn(String message) {
    if (logged.add(message)) {
      getLogger().warning(message);
    }
  }

  /** Scripts often name a file that {@code createTempFile} has just made. */
  private boolean isBlank() throws IOException {
    return Files.notExists(file) || Files.size(file) == 0;
  }
}
