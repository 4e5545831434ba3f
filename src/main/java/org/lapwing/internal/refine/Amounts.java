package org.lapwing.internal.refine;

import org.lapwing.internal.crs.Metric;
import org.lapwing.internal.geometry.Jts;
import org.lapwing.internal.geometry.Shape;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;

/** How much of a dimension a shape has: its area, its length or its number of points. */
public final class Amounts {
  private Amounts() {}

  /** A stretch that a line runs over twice counts once, as it does in an overlay. */
  public static double of(Shape shape, int dimension, Metric metric) {
    Shape part = Shapes.ofDimension(shape, dimension);
    if (dimension != 1) {
      return dimension == 2 ? metric.area(part) : part.pathCount();
    }
    if (part.vertexCount() <= 2) {
      return metric.length(part);
    }
    Geometry lines = Jts.geometry(part);
    return metric.length(lines.isSimple() ? part : Jts.shape(OverlayNGRobust.union(lines)));
  }
}
