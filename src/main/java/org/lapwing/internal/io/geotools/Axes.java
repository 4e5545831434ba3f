package org.lapwing.internal.io.geotools;

import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.axes.AxisOrder;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.util.AffineTransformation;

/** The order of a feature type's coordinates. Tables always have x first. */
public enum Axes {
  X_FIRST,
  Y_FIRST;

  public static Axes of(@Nullable CoordinateReferenceSystem crs) {
    return crs != null && AxisOrder.hasYFirst(crs) ? Y_FIRST : X_FIRST;
  }

  /** The feature's geometry with x first. The feature is not changed. */
  public @Nullable Geometry geometryOf(SimpleFeature feature) {
    Geometry geometry = (Geometry) feature.getDefaultGeometry();
    return geometry == null ? null : convert(geometry);
  }

  /** From this order to x first, or back. */
  public Geometry convert(Geometry geometry) {
    return this == X_FIRST
        ? geometry
        : new AffineTransformation(0, 1, 0, 1, 0, 0).transform(geometry);
  }

  /** From this order to x first, or back. */
  public Envelope convert(Envelope box) {
    return this == X_FIRST || box.isNull()
        ? new Envelope(box)
        : new Envelope(box.getMinY(), box.getMaxY(), box.getMinX(), box.getMaxX());
  }
}
