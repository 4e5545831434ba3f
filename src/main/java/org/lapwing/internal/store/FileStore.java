package org.lapwing.internal.store;

import java.io.IOException;
import org.geotools.api.data.DataStore;
import org.geotools.api.data.FeatureReader;
import org.geotools.api.data.SimpleFeatureSource;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.api.feature.simple.SimpleFeatureType;
import org.geotools.api.feature.type.Name;
import org.geotools.data.directory.DirectoryFeatureLocking;
import org.geotools.data.store.DecoratingDataStore;

/**
 * The data store that callers hold. It wraps a {@link LayerStore} to replace one final method of
 * GeoTools: its {@code setFeatures} empties the layer before it reads the new features, and then
 * drops a geometry whose column has another name.
 */
class FileStore extends DecoratingDataStore {
  final LayerStore layers;

  FileStore(LayerStore layers) {
    super(layers);
    this.layers = layers;
  }

  @Override
  public SimpleFeatureSource getFeatureSource(Name layer) throws IOException {
    return getFeatureSource(layer.getLocalPart());
  }

  @Override
  public SimpleFeatureSource getFeatureSource(String layer) throws IOException {
    LayerFeatures features = (LayerFeatures) layers.getFeatureSource(layer);
    // Despite its name, this class only passes each call on.
    return new DirectoryFeatureLocking(features) {
      @Override
      public DataStore getDataStore() {
        return FileStore.this;
      }

      @Override
      public void setFeatures(FeatureReader<SimpleFeatureType, SimpleFeature> reader)
          throws IOException {
        features.replaceAll(reader);
      }
    };
  }

  /**
   * Whether one of GeoTools's own factories is on the class path. Ours takes the same parameters,
   * and then reports itself unavailable, so that adding Lapwing never changes a script's store.
   */
  static boolean isProvidedBy(String factoryClass) {
    ClassLoader context = Thread.currentThread().getContextClassLoader();
    ClassLoader loader = context != null ? context : FileStore.class.getClassLoader();
    return loader.getResource(factoryClass.replace('.', '/') + ".class") != null;
  }
}
