package org.lapwing.internal.crs.projection;

import org.lapwing.internal.crs.definition.Definition;
import org.lapwing.internal.crs.definition.Ellipsoid;

/**
 * Lambert's conformal conic, with one standard parallel or two, and with an easting or a westing;
 * and its limit at a pole, the polar stereographic.
 */
final class LambertConic implements Projection {
  private final Ellipsoid ellipsoid;

  /** The angle on the map in a radian of longitude; negative in the south. */
  private final double cone;

  private final double equatorRadius;

  /** 1, or -1 if x is a westing. */
  private final int east;

  private final double apexY;

  LambertConic(Definition crs) {
    ellipsoid = crs.ellipsoid;
    double first = crs.radians(Definition.PARALLEL_1);
    double second = crs.radians(Definition.PARALLEL_2);
    boolean polar = crs.method.equals(Definition.POLAR_STEREOGRAPHIC);
    east = crs.method.equals(Definition.LAMBERT_WEST) ? -1 : 1;
    if (polar || crs.method.equals(Definition.POLAR_VARIANT_C)) {
      // The scale barely changes near the pole, so a parallel a few metres from it serves instead.
      first = Math.copySign(Math.min(Math.abs(first), Math.PI / 2 - 1e-6), first);
      cone = Math.signum(first);
    } else if (Math.abs(first - second) < 1e-9) {
      cone = Math.sin(first);
    } else {
      cone =
          Math.log(ellipsoid.parallelRadius(first) / ellipsoid.parallelRadius(second))
              / (ellipsoid.isometric(second) - ellipsoid.isometric(first));
    }
    double firstRadius = ellipsoid.parallelRadius(first) / cone;
    equatorRadius =
        crs.parameter(Definition.SCALE) * firstRadius * Math.exp(cone * ellipsoid.isometric(first));
    apexY = polar ? 0 : radius(crs.radians(Definition.LATITUDE));
  }

  private double radius(double latitude) {
    if (Math.abs(latitude) > Math.PI / 2 - 1e-10) {
      return latitude * cone > 0 ? 0 : Double.NaN;
    }
    return equatorRadius * Math.exp(-cone * ellipsoid.isometric(latitude));
  }

  @Override
  public void forward(double[] point) {
    double angle = cone * Projection.normalize(point[0]);
    double radius = radius(point[1]);
    point[0] = east * radius * Math.sin(angle);
    point[1] = apexY - radius * Math.cos(angle);
  }

  @Override
  public void inverse(double[] point) {
    double x = east * point[0] / equatorRadius;
    double y = (apexY - point[1]) / equatorRadius;
    point[0] = Math.atan2(x, y) / cone;
    point[1] = ellipsoid.fromIsometric(-Math.log(x * x + y * y) / (2 * cone));
  }
}
