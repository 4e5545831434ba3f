package org.lapwing.internal.format;

import java.util.List;
import org.lapwing.internal.crs.Crs;

/** A layer's name and columns. The fields hold neither the feature id nor the geometry. */
public record Schema(String name, GeometryType geometryType, Crs crs, List<Field> fields) {
  public Schema {
    fields = List.copyOf(fields);
  }
}
