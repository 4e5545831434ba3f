package org.lapwing.internal.crs;

import org.lapwing.internal.geometry.Shape;

/** Measures shapes that are given in a layer's coordinates. Thread-safe. */
public interface Metric {
  /** Measures in the layer's own units. */
  Metric PLANAR = new PlanarMetric(1);

  /** Square metres: the shells less the holes, whatever their winding. Open rings are closed. */
  double area(Shape shape);

  /** Metres, along lines and rings. Open rings are closed. */
  double length(Shape shape);

  /** The metres that one unit of x spans at this y. Above zero, even at a pole. */
  double metresPerUnitX(double y);

  /** The metres that one unit of y spans at this y. Above zero. */
  double metresPerUnitY(double y);
}
