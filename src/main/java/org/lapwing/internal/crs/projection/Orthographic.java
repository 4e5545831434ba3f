package org.lapwing.internal.crs.projection;

import org.lapwing.internal.crs.definition.Definition;
import org.lapwing.internal.crs.definition.Ellipsoid;

/**
 * The ellipsoid as seen from far above the origin (EPSG method 9840), perhaps turned and scaled
 * (1130). The far side has no image.
 */
final class Orthographic implements Projection {
  private final Ellipsoid ellipsoid;
  private final double sin;
  private final double cos;
  private final double[] origin;
  private final double turnSin;
  private final double turnCos;
  private final double scale;

  Orthographic(Definition crs) {
    ellipsoid = crs.projectionEllipsoid();
    sin = Math.sin(crs.radians(Definition.LATITUDE));
    cos = Math.cos(crs.radians(Definition.LATITUDE));
    origin = new double[] {0, crs.radians(Definition.LATITUDE), 0};
    ellipsoid.toGeocentric(origin);
    turnSin = Math.sin(crs.radians(Definition.AZIMUTH));
    turnCos = Math.cos(crs.radians(Definition.AZIMUTH));
    scale = crs.parameter(Definition.SCALE);
  }

  @Override
  public void forward(double[] point) {
    double[] place = {point[0], point[1], 0};
    boolean seen =
        sin * Math.sin(place[1]) + cos * Math.cos(place[1]) * Math.cos(place[0]) > -1e-10;
    ellipsoid.toGeocentric(place);
    double east = seen ? place[1] : Double.NaN;
    double north = (place[2] - origin[2]) * cos - (place[0] - origin[0]) * sin;
    point[0] = scale * (east * turnCos - north * turnSin);
    point[1] = scale * (east * turnSin + north * turnCos);
  }

  /** Finds where the line of sight through the point first meets the ellipsoid. */
  @Override
  public void inverse(double[] point) {
    double dx = point[0] / scale;
    double dy = point[1] / scale;
    double east = dx * turnCos + dy * turnSin;
    double north = dy * turnCos - dx * turnSin;
    double x = origin[0] - north * sin;
    double z = origin[2] + north * cos;
    double stretch = 1 / (1 - ellipsoid.eccentricitySquared);
    double a = cos * cos + stretch * sin * sin;
    double b = x * cos + stretch * z * sin;
    double c = east * east + north * north * (sin * sin + stretch * cos * cos);
    double discriminant = b * b - a * c;
    // A vertex on the horizon may be rounded to a few centimetres beyond it.
    double up =
        -c
            / (b
                + Math.sqrt(
                    discriminant > -ellipsoid.radius / 10 ? Math.max(0, discriminant) : -1));
    x += up * cos;
    z += up * sin;
    point[0] = Math.atan2(east, x);
    point[1] = Math.atan2(stretch * z, Math.sqrt(x * x + east * east));
  }
}
