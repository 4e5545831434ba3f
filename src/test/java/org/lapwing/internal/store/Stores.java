package org.lapwing.internal.store;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.geotools.api.data.DataStore;
import org.geotools.api.data.DataStoreFinder;
import org.geotools.api.data.SimpleFeatureSource;
import org.geotools.api.data.SimpleFeatureStore;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.api.feature.simple.SimpleFeatureType;
import org.geotools.data.DataUtilities;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.feature.simple.SimpleFeatureBuilder;
import org.lapwing.internal.io.spi.Samples;

/** The data stores, found as a script finds them. */
final class Stores {
  private Stores() {}

  static DataStore find(Path file) throws IOException {
    return DataStoreFinder.getDataStore(
        file.toString().endsWith("shp")
            ? Map.of("url", file.toUri().toURL())
            : Map.of("dbtype", "geopkg", "database", file.toFile()));
  }

  static DataStore find(Path shapefile, String charset) throws IOException {
    return DataStoreFinder.getDataStore(
        Map.of("url", shapefile.toUri().toURL(), "charset", charset));
  }

  /** The first layer. */
  static SimpleFeatureStore layer(DataStore store) throws IOException {
    return (SimpleFeatureStore) store.getFeatureSource(store.getTypeNames()[0]);
  }

  static SimpleFeatureStore layer(Path file) throws IOException {
    return layer(find(file));
  }

  static SimpleFeatureStore create(DataStore store, SimpleFeatureType type) throws IOException {
    store.createSchema(type);
    return layer(store);
  }

  /** One feature, from its WKT and then its other attributes. */
  static SimpleFeatureCollection one(SimpleFeatureType type, String wkt, Object... values) {
    SimpleFeatureBuilder builder = new SimpleFeatureBuilder(type);
    builder.add(Samples.wkt(wkt));
    builder.addAll(values);
    return DataUtilities.collection(builder.buildFeature(null));
  }

  static List<SimpleFeature> features(SimpleFeatureSource layer) throws IOException {
    return DataUtilities.list(layer.getFeatures());
  }

  static List<Object> column(SimpleFeatureSource layer, String name) throws IOException {
    return features(layer).stream().map(feature -> feature.getAttribute(name)).toList();
  }
}
