package org.lapwing.internal.io.geotools;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import org.geotools.api.feature.simple.SimpleFeatureType;
import org.geotools.data.collection.ListFeatureCollection;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.field.StoredTime;
import org.lapwing.internal.io.spi.Output;
import org.lapwing.internal.io.spi.Schema;
import org.lapwing.internal.io.spi.TableWriter;

/** Collects layers as GeoTools feature collections, in memory. */
public final class MemoryOutput implements Output {
  private final Map<String, SimpleFeatureCollection> layers = new LinkedHashMap<>();

  /** By name, in the order in which they were made. */
  public Map<String, SimpleFeatureCollection> layers() {
    return Collections.unmodifiableMap(layers);
  }

  @Override
  public TableWriter create(Schema schema) {
    SimpleFeatureType type = FeatureTypes.of(schema);
    ListFeatureCollection features = new ListFeatureCollection(type);
    layers.put(schema.name(), features);
    return (geometry, values) -> {
      @Nullable Object[] plain =
          Arrays.stream(values)
              .map(value -> value instanceof StoredTime time ? time.instant() : value)
              .toArray();
      features.add(
          FeatureTypes.feature(
              type,
              features.size() + 1L,
              geometry == null ? null : schema.geometryType().wrap(geometry),
              plain));
    };
  }

  @Override
  public Path fileOf(String layer) {
    return Path.of("");
  }

  @Override
  public void commit() {}

  @Override
  public void close() {}
}
