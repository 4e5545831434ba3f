package org.lapwing.internal.crs.projection;

import org.lapwing.internal.crs.definition.Ellipsoid;

/** The series of Cassini-Soldner (EPSG method 9806), for a {@link CheckedProjection}. */
record Cassini(Ellipsoid ellipsoid, double originLatitude) implements CheckedProjection.Formulas {
  @Override
  public void forward(double[] point) {
    double latitude = point[1];
    double cos = Math.cos(latitude);
    double tan = Math.tan(latitude);
    double normal = ellipsoid.normalRadius(Math.sin(latitude));
    double a = point[0] * cos;
    double t = tan * tan;
    double c = cos * cos * ellipsoid.eccentricitySquared / (1 - ellipsoid.eccentricitySquared);
    point[0] = normal * a * (1 - a * a * t * (1 / 6.0 + (8 - t + 8 * c) * a * a / 120));
    point[1] =
        ellipsoid.rectifyingRadius()
                * (ellipsoid.rectifying(latitude) - ellipsoid.rectifying(originLatitude))
            + normal * tan * a * a * (0.5 + (5 - t + 6 * c) * a * a / 24);
  }

  @Override
  public void inverse(double[] point) {
    double foot =
        ellipsoid.fromRectifying(
            ellipsoid.rectifying(originLatitude) + point[1] / ellipsoid.rectifyingRadius());
    double tan = Math.tan(foot);
    double normal = ellipsoid.normalRadius(Math.sin(foot));
    double d = point[0] / normal;
    double t = tan * tan;
    point[0] = d * (1 - d * d * t * (1 / 3.0 - (1 + 3 * t) * d * d / 15)) / Math.cos(foot);
    point[1] =
        foot
            - normal
                * tan
                / ellipsoid.meridianRadius(foot)
                * d
                * d
                * (0.5 - (1 + 3 * t) * d * d / 24);
  }
}
