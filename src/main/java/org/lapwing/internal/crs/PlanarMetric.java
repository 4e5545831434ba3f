package org.lapwing.internal.crs;

import org.lapwing.internal.geometry.Role;
import org.lapwing.internal.geometry.Shape;

/** Measures in the plane, and converts from the layer's unit. */
record PlanarMetric(double metresPerUnit) implements Metric {
  @Override
  public double area(Shape shape) {
    double twice = 0;
    for (int path = 0; path < shape.pathCount(); path++) {
      Role role = shape.role(path);
      if (role.isRing()) {
        double ring = Math.abs(twiceArea(shape.coordinates(), shape.start(path), shape.end(path)));
        twice += role == Role.SHELL ? ring : -ring;
      }
    }
    return twice / 2 * metresPerUnit * metresPerUnit;
  }

  /** Sums from the first vertex, so that a sliver far from the origin keeps its digits. */
  private static double twiceArea(double[] xy, int start, int end) {
    double x0 = xy[2 * start];
    double y0 = xy[2 * start + 1];
    double sum = 0;
    for (int i = 2 * start + 2; i + 2 < 2 * end; i += 2) {
      sum += (xy[i] - x0) * (xy[i + 3] - y0) - (xy[i + 2] - x0) * (xy[i + 1] - y0);
    }
    return sum;
  }

  @Override
  public double length(Shape shape) {
    double sum = 0;
    for (int path = 0; path < shape.pathCount(); path++) {
      int start = shape.start(path);
      int end = shape.end(path);
      int from = shape.role(path).isRing() ? end - 1 : start;
      for (int to = start; to < end; from = to++) {
        double dx = shape.x(to) - shape.x(from);
        double dy = shape.y(to) - shape.y(from);
        sum += Math.sqrt(dx * dx + dy * dy);
      }
    }
    return sum * metresPerUnit;
  }

  @Override
  public double metresPerUnitX(double y) {
    return metresPerUnit;
  }

  @Override
  public double metresPerUnitY(double y) {
    return metresPerUnit;
  }
}
