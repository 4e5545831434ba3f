package org.lapwing.internal.io.spi;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.crs.Crs;
import org.lapwing.internal.field.Field;

/**
 * A layer's name and columns. The fields hold neither the feature id nor the geometry.
 *
 * @param epoch the decimal year at which the coordinates hold, where the layer states one
 * @param declared more exactly than the geometry type, where the format says more
 */
public record Schema(
    String name,
    GeometryType geometryType,
    Crs crs,
    List<Field> fields,
    @Nullable Double epoch,
    @Nullable DeclaredGeometry declared) {
  public Schema {
    fields = List.copyOf(fields);
  }

  /** With a geometry that the writer declares by what it gets. */
  public Schema(
      String name, GeometryType geometryType, Crs crs, List<Field> fields, @Nullable Double epoch) {
    this(name, geometryType, crs, fields, epoch, null);
  }

  /** Without a coordinate epoch. */
  public Schema(String name, GeometryType geometryType, Crs crs, List<Field> fields) {
    this(name, geometryType, crs, fields, null);
  }

  /** The name, with as many underscores after it as it needs to differ from every field's. */
  public String unusedName(String name) {
    return fields.stream().anyMatch(field -> field.name().equals(name))
        ? unusedName(name + "_")
        : name;
  }
}
