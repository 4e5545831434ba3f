package org.lapwing.sample;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.field.Field;
import org.lapwing.internal.io.spi.GeometryType;
import org.locationtech.jts.geom.Geometry;

/** A generated layer, in memory. */
record SampleLayer(String name, GeometryType type, List<Field> fields, List<Feature> features) {
  record Feature(Geometry geometry, List<@Nullable Object> values) {}

  SampleLayer(String name, GeometryType type, Field... fields) {
    this(name, type, List.of(fields), new ArrayList<>());
  }

  void add(Geometry geometry, @Nullable Object... values) {
    features.add(new Feature(geometry, Arrays.asList(values)));
  }
}
