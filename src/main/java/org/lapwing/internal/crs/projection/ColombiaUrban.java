package org.lapwing.internal.crs.projection;

import org.lapwing.internal.crs.definition.Definition;
import org.lapwing.internal.crs.definition.Ellipsoid;

/**
 * Colombia Urban (EPSG method 1052), a plane at the height of a city. Its formulas hold only near
 * that city, so places over 10° from the origin have no image.
 */
final class ColombiaUrban implements Projection {
  private static final double REACH = Math.toRadians(10);
  private static final int ITERATIONS = 10;

  private final Ellipsoid ellipsoid;
  private final double parallel;
  private final double height;
  private final double originNormal;
  private final double originMeridian;

  /** How a parallel curves away from the x axis. */
  private final double bend;

  ColombiaUrban(Definition crs) {
    ellipsoid = crs.ellipsoid;
    parallel = crs.radians(Definition.LATITUDE);
    height = crs.parameter(Definition.HEIGHT);
    originNormal = ellipsoid.normalRadius(Math.sin(parallel));
    originMeridian = ellipsoid.meridianRadius(parallel);
    bend = Math.tan(parallel) / (2 * originMeridian * originNormal);
  }

  @Override
  public void forward(double[] point) {
    double longitude = Projection.normalize(point[0]);
    double latitude = point[1];
    double east = ellipsoid.parallelRadius(latitude) * longitude;
    point[0] = isNear(longitude, latitude) ? east * (1 + height / originNormal) : Double.NaN;

    point[1] = northScale(latitude) * (latitude - parallel + bend * east * east);
  }

  @Override
  public void inverse(double[] point) {
    double east = point[0] / (1 + height / originNormal);
    double north = point[1];
    double latitude = parallel;
    double last = Double.NaN;
    for (int i = 0; i < ITERATIONS && latitude != last; i++) {
      last = latitude;
      latitude = parallel + north / northScale(latitude) - bend * east * east;
    }
    double longitude = east / ellipsoid.parallelRadius(latitude);
    point[0] = isNear(longitude, latitude) ? longitude : Double.NaN;
    point[1] = latitude;
  }

  private double northScale(double latitude) {
    return originMeridian * (1 + height / ellipsoid.meridianRadius((parallel + latitude) / 2));
  }

  private boolean isNear(double longitude, double latitude) {
    return Math.abs(longitude) < REACH && Math.abs(latitude - parallel) < REACH;
  }
}
