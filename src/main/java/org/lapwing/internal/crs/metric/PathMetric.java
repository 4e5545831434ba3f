package org.lapwing.internal.crs.metric;

import org.lapwing.internal.geom.PackedGeometry;
import org.lapwing.internal.geom.PathRole;
import org.lapwing.model.Surface;

/** Measures a shape as the sum of its rings, or of its edges. */
abstract class PathMetric implements Metric {
  @Override
  public final double area(PackedGeometry shape) {
    double sum = 0;
    for (int path = 0; path < shape.pathCount(); path++) {
      PathRole role = shape.role(path);
      if (role.isRing()) {
        double ring = Math.abs(ringArea(shape, shape.start(path), shape.end(path)));
        sum += role == PathRole.SHELL ? ring : -ring;
      }
    }
    return sum;
  }

  @Override
  public final double length(PackedGeometry shape) {
    double sum = 0;
    for (int path = 0; path < shape.pathCount(); path++) {
      int start = shape.start(path);
      int end = shape.end(path);
      int from = shape.role(path).isRing() ? end - 1 : start;
      for (int to = start; to < end; from = to++) {
        double x = shape.x(from);
        double y = shape.y(from);
        sum += edgeLength(x, y, shape.x(to) - x, shape.y(to) - y);
      }
    }
    return sum;
  }

  /** The square metres, of either sign, within the vertices [start, end), closed or not. */
  abstract double ringArea(PackedGeometry shape, int start, int end);

  /** The metres of an edge that starts at this point. */
  abstract double edgeLength(double x, double y, double dx, double dy);

  @Override
  public boolean variesWithX() {
    return false;
  }

  @Override
  public Surface surface() {
    return Surface.ELLIPSOID;
  }
}
