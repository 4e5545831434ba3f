package org.lapwing.internal.store;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.geotools.api.feature.simple.SimpleFeatureType;
import org.geotools.api.feature.type.Name;
import org.geotools.data.store.ContentDataStore;
import org.geotools.data.store.ContentEntry;
import org.geotools.data.store.ContentFeatureSource;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.format.Dataset;
import org.lapwing.internal.format.Destination;
import org.lapwing.internal.format.Formats;
import org.lapwing.internal.format.Output;
import org.lapwing.internal.format.Schema;
import org.lapwing.internal.format.Table;
import org.lapwing.model.LapwingException;

/**
 * A file of layers as a data store. It holds nothing open, and the file need not exist before the
 * first {@link #createSchema}. Warnings go to the store's logger.
 */
class LayerStore extends ContentDataStore {
  final Path file;

  private final @Nullable Charset encoding;
  private final Set<String> logged = ConcurrentHashMap.newKeySet();
  private final Set<String> beingWritten = ConcurrentHashMap.newKeySet();

  LayerStore(Path file, @Nullable Charset encoding) {
    this.file = file;
    this.encoding = encoding;
  }

  /** Work on a file. */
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
    Dataset dataset = checked(() -> Formats.open(file, encoding));
    return Stream.concat(dataset.featureLayers().stream(), dataset.attributeTables().stream())
        .map(this::name)
        .toList();
  }

  @Override
  protected ContentFeatureSource createFeatureSource(ContentEntry entry) {
    return new LayerFeatures(this, entry);
  }

  @Override
  public void createSchema(SimpleFeatureType type) throws IOException {
    String layer = layerFor(type);
    if (Stream.of(getTypeNames()).anyMatch(layer::equalsIgnoreCase)) {
      throw new IOException(file + " already has the layer " + layer + ".");
    }
    checked(
        () -> {
          Schema own = FeatureTypes.schemaOf(type);
          try (Output output = output(layer, isBlank() && Files.exists(file))) {
            output.create(new Schema(layer, own.geometryType(), own.crs(), own.fields()));
            output.commit();
            return layer;
          }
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

  /** The name that a new layer of this type gets. */
  String layerFor(SimpleFeatureType type) {
    return type.getTypeName();
  }

  /** The id that the first row of a written layer gets. */
  long firstId() {
    return 1;
  }

  Table open(String layer) {
    return Formats.open(file, encoding).open(layer);
  }

  Output output(String layer, boolean overwrite) {
    return Formats.create(new Destination(file, List.of(layer), overwrite, this::warn));
  }

  /** Of two writers of one layer, the second to close would undo the first one's work. */
  void beginWriting(String layer) throws IOException {
    if (!beingWritten.add(layer)) {
      throw new IOException(file + ": " + layer + " has an open writer. Close that one first.");
    }
  }

  void endWriting(String layer) {
    beingWritten.remove(layer);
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
