package org.lapwing.internal.geom.measure;

import org.lapwing.internal.geom.GeometryParts;
import org.lapwing.internal.geom.Metric;
import org.lapwing.internal.geom.PackedGeometry;
import org.lapwing.internal.geom.ValidGeometry;
import org.lapwing.internal.geom.predicate.EdgePairs;
import org.lapwing.internal.geom.predicate.Linework;

/** The amount of a geometry in one dimension: its area, its length or its number of points. */
public final class Amounts {
  private Amounts() {}

  /** A stretch that a line runs over twice counts once, as it does in an overlay. */
  public static double of(PackedGeometry geometry, int dimension, Metric metric) {
    PackedGeometry part = GeometryParts.ofDimension(geometry, dimension);
    if (dimension != 1) {
      return dimension == 2 ? metric.area(part) : part.pathCount();
    }
    boolean mayRepeat = part.vertexCount() > 2;
    return metric.length(
        mayRepeat ? Linework.once(ValidGeometry.ofValid(part), new EdgePairs()) : part);
  }

  /**
   * The amount of the whole feature that a geometry stands for, even if reprojection has cut it.
   */
  public static double ofWhole(ValidGeometry geometry, Metric metric) {
    double stated = geometry.statedAmount();
    return Double.isNaN(stated) ? of(geometry, geometry.dimension(), metric) : stated;
  }
}
