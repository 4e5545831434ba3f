package org.lapwing.internal.store;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import org.geotools.api.data.FeatureReader;
import org.geotools.api.data.FeatureWriter;
import org.geotools.api.data.FileDataStore;
import org.geotools.api.data.Query;
import org.geotools.api.data.SimpleFeatureSource;
import org.geotools.api.data.Transaction;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.api.feature.simple.SimpleFeatureType;
import org.geotools.api.filter.Filter;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.io.file.FileNames;

/** A shapefile as a data store: one layer, named as the file is, whatever its type was called. */
final class ShapefileStore extends FileStore implements FileDataStore {
  private final String layer;

  ShapefileStore(Path file, @Nullable Charset encoding) {
    super(new LayerStore(file, encoding));
    layer = FileNames.stem(file);
  }

  @Override
  public void createSchema(SimpleFeatureType type) throws IOException {
    layers.create(layer, type);
  }

  @Override
  public SimpleFeatureType getSchema() throws IOException {
    return getSchema(layer);
  }

  @Override
  public void updateSchema(SimpleFeatureType type) throws IOException {
    updateSchema(layer, type);
  }

  @Override
  public SimpleFeatureSource getFeatureSource() throws IOException {
    return getFeatureSource(layer);
  }

  @Override
  public FeatureReader<SimpleFeatureType, SimpleFeature> getFeatureReader() throws IOException {
    return getFeatureReader(new Query(layer), Transaction.AUTO_COMMIT);
  }

  @Override
  public FeatureWriter<SimpleFeatureType, SimpleFeature> getFeatureWriter(
      Filter filter, Transaction transaction) throws IOException {
    return getFeatureWriter(layer, filter, transaction);
  }

  @Override
  public FeatureWriter<SimpleFeatureType, SimpleFeature> getFeatureWriter(Transaction transaction)
      throws IOException {
    return getFeatureWriter(layer, transaction);
  }

  @Override
  public FeatureWriter<SimpleFeatureType, SimpleFeature> getFeatureWriterAppend(
      Transaction transaction) throws IOException {
    return getFeatureWriterAppend(layer, transaction);
  }
}
