package org.lapwing.model;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Point;

/** A connected piece of ground that polygons enclose and none covers. It is always given whole. */
public interface Gap {
  /** The name of the extent in which it was found. */
  String extent();

  /** Its number among the gaps of that extent, from 1. */
  int number();

  /** Square metres. */
  double area();

  /** The diameter in metres of the largest circle in it, to about six digits. */
  double width();

  /** The ids of the features that share a stretch of its edge, in the order of the layer. */
  List<@Nullable Object> neighbours();

  /** The feature ids of the {@link #neighbours}, even where a field names the features. */
  List<Long> neighbourFeatureIds();

  /** A point in it. */
  Point point();

  /** A polygon in the layer's CRS, or a multipolygon where the antimeridian cuts it. */
  Geometry geometry();
}
