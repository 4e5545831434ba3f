package org.lapwing.internal.crs.projection;

import org.lapwing.internal.crs.definition.Definition;
import org.lapwing.internal.crs.definition.Ellipsoid;

/** Equal Earth (Šavrič, Patterson and Jenny, 2018), on the sphere of equal areas. */
final class EqualEarth implements Projection {
  private static final double[] A = {1.340264, -0.081106, 0.000893, 0.003796};
  private static final double M = Math.sqrt(3) / 2;
  private static final int ITERATIONS = 6;

  /** Of a radian: a rounded vertex may lie this far off the map. */
  private static final double OVERSHOOT = 1e-6;

  private final Ellipsoid ellipsoid;
  private final double meridian;
  private final double radius;
  private final double originX;
  private final double originY;

  EqualEarth(Definition crs) {
    ellipsoid = crs.ellipsoid;
    meridian = crs.radians(Definition.LONGITUDE);
    radius = Math.sqrt(ellipsoid.authalicRadiusSquared()) / crs.unit;
    originX = crs.parameter(Definition.EASTING) / crs.unit;
    originY = crs.parameter(Definition.NORTHING) / crs.unit;
  }

  @Override
  public void forward(double[] point) {
    double theta = Math.asin(M * Math.sin(ellipsoid.authalic(point[1])));
    point[0] = originX + radius * Projection.normalize(point[0] - meridian) * width(theta);
    point[1] = originY + radius * height(theta);
  }

  @Override
  public void inverse(double[] point) {
    double y = (point[1] - originY) / radius;
    double theta = y / A[0];
    for (int i = 0; i < ITERATIONS; i++) {
      theta -= (height(theta) - y) / slope(theta);
    }
    double longitude = (point[0] - originX) / radius / width(theta);
    boolean onMap =
        Math.abs(y) < height(Math.PI / 3) + OVERSHOOT && Math.abs(longitude) < Math.PI + OVERSHOOT;
    point[0] = onMap ? meridian + Math.max(-Math.PI, Math.min(Math.PI, longitude)) : Double.NaN;
    point[1] = ellipsoid.fromAuthalic(Math.asin(Math.max(-1, Math.min(1, Math.sin(theta) / M))));
  }

  private static double height(double theta) {
    double square = theta * theta;
    return theta * (A[0] + square * (A[1] + square * square * (A[2] + square * A[3])));
  }

  private static double slope(double theta) {
    double square = theta * theta;
    return A[0] + square * (3 * A[1] + square * square * (7 * A[2] + square * 9 * A[3]));
  }

  /** Of a radian of longitude. */
  private static double width(double theta) {
    return Math.cos(theta) / (M * slope(theta));
  }
}
