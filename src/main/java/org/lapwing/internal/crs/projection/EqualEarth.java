package org.lapwing.internal.crs.projection;

import org.lapwing.internal.crs.definition.Ellipsoid;

/** Equal Earth (Šavrič, Patterson and Jenny, 2018), on the sphere of equal areas. */
record EqualEarth(Ellipsoid ellipsoid, double radius) implements Projection {
  private static final double[] A = {1.340264, -0.081106, 0.000893, 0.003796};
  private static final double M = Math.sqrt(3) / 2;
  private static final int ITERATIONS = 6;

  /** A rounded vertex may lie this many radians off the map. */
  private static final double OVERSHOOT = 1e-6;

  EqualEarth(Ellipsoid ellipsoid) {
    this(ellipsoid, Math.sqrt(ellipsoid.authalicRadiusSquared()));
  }

  @Override
  public void forward(double[] point) {
    double theta = Math.asin(M * Math.sin(ellipsoid.authalic(point[1])));
    point[0] = radius * Projection.normalize(point[0]) * width(theta);
    point[1] = radius * height(theta);
  }

  @Override
  public void inverse(double[] point) {
    double y = point[1] / radius;
    double theta = y / A[0];
    for (int i = 0; i < ITERATIONS; i++) {
      theta -= (height(theta) - y) / slope(theta);
    }
    double longitude = point[0] / radius / width(theta);
    boolean onMap =
        Math.abs(y) < height(Math.PI / 3) + OVERSHOOT && Math.abs(longitude) < Math.PI + OVERSHOOT;
    point[0] = onMap ? Projection.clamp(longitude, Math.PI) : Double.NaN;
    point[1] = ellipsoid.fromAuthalic(Math.asin(Projection.clamp(Math.sin(theta) / M, 1)));
  }

  private static double height(double theta) {
    double square = theta * theta;
    return theta * (A[0] + square * (A[1] + square * square * (A[2] + square * A[3])));
  }

  private static double slope(double theta) {
    double square = theta * theta;
    return A[0] + square * (3 * A[1] + square * square * (7 * A[2] + square * 9 * A[3]));
  }

  /** The width on the map of one radian of longitude. */
  private static double width(double theta) {
    return Math.cos(theta) / (M * slope(theta));
  }
}
