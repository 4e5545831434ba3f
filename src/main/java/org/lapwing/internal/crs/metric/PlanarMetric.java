package org.lapwing.internal.crs.metric;

import org.lapwing.internal.geom.PackedGeometry;
import org.lapwing.model.Surface;

/** Measures in the plane, and converts from the layer's unit. */
final class PlanarMetric extends PathMetric {
  private final double metresPerUnit;
  private final LocalScale scale;
  private final Surface surface;

  PlanarMetric(double metresPerUnit, Surface surface) {
    this.metresPerUnit = metresPerUnit;
    this.surface = surface;
    scale = new LocalScale(metresPerUnit, 0, metresPerUnit);
  }

  @Override
  double ringArea(PackedGeometry shape, int start, int end) {
    return signedArea(shape, start, end) * metresPerUnit * metresPerUnit;
  }

  /** Sums from the first vertex, so that a sliver far from the origin keeps its digits. */
  static double signedArea(PackedGeometry shape, int start, int end) {
    double[] xy = shape.coordinates();
    double x0 = xy[2 * start];
    double y0 = xy[2 * start + 1];
    double twice = 0;
    for (int i = 2 * start + 2; i + 2 < 2 * end; i += 2) {
      twice += (xy[i] - x0) * (xy[i + 3] - y0) - (xy[i + 2] - x0) * (xy[i + 1] - y0);
    }
    return twice / 2;
  }

  @Override
  double edgeLength(double x, double y, double dx, double dy) {
    return Math.sqrt(dx * dx + dy * dy) * metresPerUnit;
  }

  @Override
  public LocalScale scaleAt(double x, double y) {
    return scale;
  }

  @Override
  public Surface surface() {
    return surface;
  }
}
