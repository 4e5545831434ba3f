package org.lapwing.internal.crs.metric;

import org.lapwing.internal.geom.PackedGeometry;
import org.lapwing.model.Surface;

/** Measures shapes that are given in a layer's coordinates. Thread-safe. */
public interface Metric {
  /** Measures in the layer's own units. */
  Metric PLANAR = new PlanarMetric(1, Surface.LAYER_UNITS);

  /** Square metres: the shells less the holes, whatever their winding. Open rings are closed. */
  double area(PackedGeometry shape);

  /** Metres, along lines and rings. Open rings are closed. */
  double length(PackedGeometry shape);

  /** The ground that the layer's units span near a point. */
  LocalScale scaleAt(double x, double y);

  /** If not, the area of a rectangle is in proportion to its width, wherever it is in x. */
  boolean variesWithX();

  /** What the measures are taken on. */
  Surface surface();
}
