package org.lapwing.model;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;

/** Ground on which the same features are stacked. The pieces of one extent do not overlap. */
public interface DepthPiece {
  /** The name of the extent. */
  String extent();

  /** The number of features, from 1. Hairlines add none. */
  int depth();

  /** Their ids, in the order of the layer. */
  List<@Nullable Object> ids();

  /** Square metres. */
  double area();

  /** A polygon or a multipolygon, in the layer's CRS. */
  Geometry geometry();
}
