package org.lapwing.internal.crs.projection;

import org.lapwing.internal.crs.definition.Definition;

/**
 * Winkel tripel, the mean of Aitoff's projection and plate carrée, for a {@link CheckedProjection}.
 * It has no closed inverse, so Newton's method finds that.
 */
record WinkelTripel(double radius, double cosParallel) implements CheckedProjection.Formulas {
  private static final double STEP = 1e-7;
  private static final int ITERATIONS = 12;

  static WinkelTripel of(Definition crs) {
    boolean stated = crs.parameters.containsKey(Definition.PARALLEL_1);
    return new WinkelTripel(
        crs.ellipsoid.radius, stated ? Math.cos(crs.radians(Definition.PARALLEL_1)) : 2 / Math.PI);
  }

  @Override
  public void forward(double[] point) {
    double[] image = project(point[0], point[1]);
    point[0] = image[0];
    point[1] = image[1];
  }

  private double[] project(double longitude, double latitude) {
    double east = Math.cos(latitude) * Math.sin(longitude / 2);
    double north = Math.sin(latitude);
    double sin = Math.sqrt(east * east + north * north);
    double stretch =
        sin == 0 ? 1 : Math.atan2(sin, Math.cos(latitude) * Math.cos(longitude / 2)) / sin;
    return new double[] {
      radius * (east * stretch + longitude * cosParallel / 2),
      radius * (north * stretch + latitude) / 2
    };
  }

  @Override
  public void inverse(double[] point) {
    double longitude = point[0] / radius;
    double latitude = point[1] / radius * 0.8;
    double miss = Double.POSITIVE_INFINITY;
    for (int i = 0; i < ITERATIONS && miss > 1e-4; i++) {
      double[] at = project(longitude, latitude);
      double[] east = project(longitude + STEP, latitude);
      double[] north = project(longitude, latitude + STEP);
      double dx = point[0] - at[0];
      double dy = point[1] - at[1];
      double cell = (east[0] - at[0]) * (north[1] - at[1]) - (east[1] - at[1]) * (north[0] - at[0]);
      longitude += STEP * (dx * (north[1] - at[1]) - dy * (north[0] - at[0])) / cell;
      latitude += STEP * (dy * (east[0] - at[0]) - dx * (east[1] - at[1])) / cell;
      miss = Math.abs(dx) + Math.abs(dy);
    }
    point[0] = longitude;
    point[1] = Projection.clamp(latitude, Math.PI / 2);
  }

  @Override
  public boolean mapsEveryPlace() {
    return true;
  }
}
