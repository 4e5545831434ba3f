package org.lapwing.internal.refine;

import org.lapwing.internal.crs.Metric;
import org.lapwing.internal.geometry.Shape;

/** How much of a dimension a shape has: its area, its length or its number of points. */
public final class Amounts {
  private Amounts() {}

  /** A stretch that a line runs over twice counts once, as it does in an overlay. */
  public static double of(Shape shape, int dimension, Metric metric) {
    Shape part = Shapes.ofDimension(shape, dimension);
    if (dimension != 1) {
      return dimension == 2 ? metric.area(part) : part.pathCount();
    }
    boolean mayRepeat = part.vertexCount() > 2;
    return metric.length(mayRepeat ? Linework.once(Figure.ofValid(part), new EdgePairs()) : part);
  }
}
