package org.lapwing.internal.load.filter;

import org.jspecify.annotations.Nullable;
import org.lapwing.internal.crs.Crs;
import org.lapwing.internal.field.FieldType;
import org.lapwing.internal.geom.Metric;
import org.locationtech.jts.geom.Geometry;

/** What a filter needs to know of its layer. */
public interface FilteredLayer {
  /** One feature. */
  interface Row {
    long id();

    /** The value of a field, by the number that {@link #field} gave it. */
    @Nullable Object value(int field);

    /** The geometry as the file holds it. */
    @Nullable Geometry stored();

    /** The geometry as queries see it: valid, and within 360° of longitude. */
    @Nullable Geometry repaired();
  }

  String name();

  String geometryColumn();

  /** Whether a field or the key has this name. */
  boolean has(String name);

  /** Returns a number for a field that the filter reads. An unknown name throws an error. */
  int field(String name);

  FieldType type(int field);

  Crs crs();

  Metric metric();

  /**
   * Transforms a geometry so that it can be compared with {@link Row#repaired} ones. Its edges are
   * taken as drawn. If it is in another CRS, parts far from the layer may be left out.
   */
  Geometry place(Geometry geometry, Crs crs);
}
