package org.lapwing.internal.geom;

import org.lapwing.model.Surface;

/** Measures geometries that are given in a layer's coordinates. Thread-safe. */
public abstract class Metric {
  /** Measures in the layer's own units. */
  public static final Metric PLANAR = new Planar(1, Surface.LAYER_UNITS);

  /** Measures in the plane, and converts the result to metres. */
  public static Metric planar(double metresPerUnit) {
    return new Planar(metresPerUnit, Surface.PLANE);
  }

  /** Square metres: the shells less the holes, whatever their winding. Open rings are closed. */
  public final double area(PackedGeometry geometry) {
    double sum = 0;
    for (int path = 0; path < geometry.pathCount(); path++) {
      PathRole role = geometry.role(path);
      if (role.isRing()) {
        double ring = Math.abs(ringArea(geometry, path));
        sum += role == PathRole.SHELL ? ring : -ring;
      }
    }
    return sum;
  }

  /** Metres along the lines and rings. Open rings are closed. */
  public final double length(PackedGeometry geometry) {
    double sum = 0;
    for (int path = 0; path < geometry.pathCount(); path++) {
      int start = geometry.start(path);
      int end = geometry.end(path);
      int from = geometry.role(path).isRing() ? end - 1 : start;
      for (int to = start; to < end; from = to++) {
        double x = geometry.x(from);
        double y = geometry.y(from);
        sum += edgeLength(x, y, geometry.x(to) - x, geometry.y(to) - y);
      }
    }
    return sum;
  }

  /** The signed area of a ring, closed or not. In the plane it is positive if anticlockwise. */
  public abstract double ringArea(PackedGeometry geometry, int ring);

  /** The length in metres of the edge from (x, y) to (x + dx, y + dy). */
  public abstract double edgeLength(double x, double y, double dx, double dy);

  /** The size of the layer's units on the ground near a point. */
  public abstract LocalScale scaleAt(double x, double y);

  /** Whether the scale depends on x. If not, moving a geometry along x keeps its measures. */
  public boolean variesWithX() {
    return false;
  }

  /** The surface on which the measures are taken. */
  public abstract Surface surface();

  private static final class Planar extends Metric {
    private final LocalScale scale;
    private final Surface surface;

    private Planar(double metresPerUnit, Surface surface) {
      this.surface = surface;
      scale = new LocalScale(metresPerUnit, 0, metresPerUnit);
    }

    /** Sums from the first vertex, so that a sliver far from the origin keeps its digits. */
    @Override
    public double ringArea(PackedGeometry geometry, int ring) {
      double[] xy = geometry.coordinates();
      int start = 2 * geometry.start(ring);
      int end = 2 * geometry.end(ring);
      double x0 = xy[start];
      double y0 = xy[start + 1];
      double twice = 0;
      for (int i = start + 2; i + 2 < end; i += 2) {
        twice += (xy[i] - x0) * (xy[i + 3] - y0) - (xy[i + 2] - x0) * (xy[i + 1] - y0);
      }
      return twice / 2 * scale.x() * scale.y();
    }

    @Override
    public double edgeLength(double x, double y, double dx, double dy) {
      return Math.sqrt(dx * dx + dy * dy) * scale.x();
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
}
