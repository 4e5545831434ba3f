package org.lapwing.internal.crs.metric;

import org.lapwing.internal.crs.projection.Cylindrical;
import org.lapwing.internal.geom.LocalScale;
import org.lapwing.internal.geom.Metric;
import org.lapwing.internal.geom.PackedGeometry;
import org.lapwing.model.Surface;

/**
 * Measures on the ellipsoid, with edges straight in a cylindrical CRS's own coordinates.
 *
 * <p>The scale there depends on y alone, so by Green's theorem a ring's area is the integral of x
 * times the area scale, along y. Each edge is summed by two-point Gauss quadrature in pieces of at
 * most 13 km, with x taken from the ring's first vertex so that slivers keep their digits.
 */
final class EllipsoidMetric extends Metric {
  private static final double PIECE_RADIANS = 0.002;
  private static final int MAX_PIECES = 32_768;
  private static final double GAUSS_OFFSET = 0.5 / Math.sqrt(3);

  /** Keeps a scale above zero at a pole. */
  private static final double LEAST_SCALE = 1e-9;

  private final Cylindrical crs;

  EllipsoidMetric(Cylindrical crs) {
    this.crs = crs;
  }

  @Override
  public double ringArea(PackedGeometry geometry, int ring) {
    int start = geometry.start(ring);
    int end = geometry.end(ring);
    double sum = 0;
    for (int from = end - 1, to = start; to < end; from = to++) {
      double x = geometry.x(from) - geometry.x(start);
      double y = geometry.y(from);
      double dx = geometry.x(to) - geometry.x(from);
      double dy = geometry.y(to) - y;
      if (dy != 0) {
        int nodes = nodes(dy);
        double edge = 0;
        for (int node = 0; node < nodes; node++) {
          double t = position(node, nodes);
          edge += (x + t * dx) * crs.scaleArea(crs.latitude(y + t * dy));
        }
        sum += edge * dy / nodes;
      }
    }
    return sum;
  }

  @Override
  public double edgeLength(double x, double y, double dx, double dy) {
    if (dx == 0 && dy == 0) {
      return 0;
    }
    int nodes = nodes(dy);
    double sum = 0;
    for (int node = 0; node < nodes; node++) {
      double latitude = crs.latitude(y + position(node, nodes) * dy);
      double east = dx * crs.scaleX(latitude);
      double north = dy * crs.scaleY(latitude);
      sum += Math.sqrt(east * east + north * north);
    }
    return sum / nodes;
  }

  /**
   * An edge that spans over ten turns in y lies off the Earth, even in a Mercator, so it gets only
   * two nodes.
   */
  private int nodes(double dy) {
    double pieces = Math.abs(dy * crs.radiansPerUnitY) / PIECE_RADIANS;
    return pieces < MAX_PIECES ? 2 * (1 + (int) pieces) : 2;
  }

  private static double position(int node, int nodes) {
    return ((node >> 1) + 0.5 + ((node & 1) == 0 ? -GAUSS_OFFSET : GAUSS_OFFSET)) * 2 / nodes;
  }

  @Override
  public LocalScale scaleAt(double x, double y) {
    double latitude = crs.latitude(y);
    return new LocalScale(
        Math.max(LEAST_SCALE, crs.scaleX(latitude)),
        0,
        Math.max(LEAST_SCALE, crs.scaleY(latitude)));
  }

  @Override
  public Surface surface() {
    return Surface.ELLIPSOID;
  }
}
