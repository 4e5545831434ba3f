package org.lapwing.internal.crs.projection;

import org.lapwing.internal.crs.definition.Definition;
import org.lapwing.internal.crs.definition.Ellipsoid;

/**
 * Krüger's series (1912) to the fourth order, which hold to a millimetre within 4,000 km of the
 * central meridian. Places over 75° of arc from that meridian have no image.
 */
final class TransverseMercator implements Projection {
  private static final double[][] FORWARD = {
    {1 / 2.0, -2 / 3.0, 5 / 16.0, 41 / 180.0},
    {13 / 48.0, -3 / 5.0, 557 / 1440.0},
    {61 / 240.0, -103 / 140.0},
    {49561 / 161280.0}
  };
  private static final double[][] INVERSE = {
    {-1 / 2.0, 2 / 3.0, -37 / 96.0, 1 / 360.0},
    {-1 / 48.0, -1 / 15.0, 437 / 1440.0},
    {-17 / 480.0, 37 / 840.0},
    {-4397 / 161280.0}
  };
  private static final double MAX_EASTING = 2.03;

  private final Ellipsoid ellipsoid;
  private final double[] forward;
  private final double[] inverse;
  private final double radius;
  private final double equatorY;

  TransverseMercator(Definition crs) {
    ellipsoid = crs.ellipsoid;
    forward = ellipsoid.series(FORWARD);
    inverse = ellipsoid.series(INVERSE);
    radius = crs.parameter(Definition.SCALE) * ellipsoid.rectifyingRadius();
    equatorY = -radius * ellipsoid.rectifying(crs.radians(Definition.LATITUDE));
  }

  @Override
  public void forward(double[] point) {
    double longitude = point[0];
    double tan = Math.sinh(ellipsoid.isometric(point[1]));
    point[0] = Ellipsoid.atanh(Math.sin(longitude) / Math.sqrt(1 + tan * tan));
    point[1] = Math.atan2(tan, Math.cos(longitude));
    addSeries(forward, point);
    point[0] = radius * point[0];
    point[1] = equatorY + radius * point[1];
  }

  @Override
  public void inverse(double[] point) {
    point[0] = point[0] / radius;
    point[1] = (point[1] - equatorY) / radius;
    addSeries(inverse, point);
    double sinh = Math.sinh(point[0]);
    double cos = Math.cos(point[1]);
    double conformal = Math.atan2(Math.sin(point[1]), Math.sqrt(sinh * sinh + cos * cos));
    point[0] = Math.atan2(sinh, cos);
    point[1] = ellipsoid.fromConformal(conformal);
  }

  /** Adds the sum of c[k] sin(2(k + 1)z) to z = northing + i easting, by Clenshaw's recurrence. */
  private static void addSeries(double[] coefficients, double[] point) {
    boolean onMap = Math.abs(point[0]) < MAX_EASTING && Math.abs(point[1]) < Math.PI + 0.01;
    double sin = onMap ? Math.sin(2 * point[1]) : Double.NaN;
    double cos = Math.cos(2 * point[1]);
    double exp = Math.exp(2 * point[0]);
    double sinh = (exp - 1 / exp) / 2;
    double cosh = (exp + 1 / exp) / 2;
    double real = 0;
    double imaginary = 0;
    double lastReal = 0;
    double lastImaginary = 0;
    for (int k = coefficients.length - 1; k >= 0; k--) {
      double nextReal = 2 * (cos * cosh * real + sin * sinh * imaginary) - lastReal;
      double nextImaginary = 2 * (cos * cosh * imaginary - sin * sinh * real) - lastImaginary;
      lastReal = real;
      lastImaginary = imaginary;
      real = nextReal + coefficients[k];
      imaginary = nextImaginary;
    }
    point[0] += sin * cosh * imaginary + cos * sinh * real;
    point[1] += sin * cosh * real - cos * sinh * imaginary;
  }
}
