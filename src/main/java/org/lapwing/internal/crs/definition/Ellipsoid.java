package org.lapwing.internal.crs.definition;

import net.sf.geographiclib.Geodesic;

/** An ellipsoid of revolution, or a sphere, in metres. Latitudes are in radians. */
public final class Ellipsoid {
  public static final Ellipsoid WGS84 = new Ellipsoid(6378137, 298.257223563);

  public final double radius;
  public final double eccentricitySquared;

  /** The third flattening, in which the series are written. */
  public final double n;

  private final double[] fromConformal;
  private final double[] toAuthalic;
  private final double[] fromAuthalic;
  private final double[] toRectifying;
  private final double[] fromRectifying;

  /** An inverse flattening of 0 stands for a sphere. */
  public Ellipsoid(double radius, double inverseFlattening) {
    if (radius <= 0 || (inverseFlattening != 0 && inverseFlattening <= 1)) {
      throw new IllegalArgumentException("its ellipsoid is impossible");
    }
    double flattening = inverseFlattening == 0 ? 0 : 1 / inverseFlattening;
    this.radius = radius;
    eccentricitySquared = flattening * (2 - flattening);
    n = flattening / (2 - flattening);
    fromConformal =
        series(
            new double[][] {
              {2, -2 / 3.0, -2, 116 / 45.0},
              {7 / 3.0, -8 / 5.0, -227 / 45.0},
              {56 / 15.0, -136 / 35.0},
              {4279 / 630.0}
            });
    toAuthalic =
        series(
            new double[][] {
              {-4 / 3.0, -4 / 45.0, 88 / 315.0, 538 / 4725.0},
              {34 / 45.0, 8 / 105.0, -2482 / 14175.0},
              {-1532 / 2835.0, -898 / 14175.0},
              {6007 / 14175.0}
            });
    fromAuthalic =
        series(
            new double[][] {
              {4 / 3.0, 4 / 45.0, -16 / 35.0, -2582 / 14175.0},
              {46 / 45.0, 152 / 945.0, -11966 / 14175.0},
              {3044 / 2835.0, 3802 / 14175.0},
              {6059 / 4725.0}
            });
    toRectifying =
        series(
            new double[][] {
              {-3 / 2.0, 0, 9 / 16.0}, {15 / 16.0, 0, -15 / 32.0}, {-35 / 48.0}, {315 / 512.0}
            });
    fromRectifying =
        series(
            new double[][] {
              {3 / 2.0, 0, -27 / 32.0}, {21 / 16.0, 0, -55 / 32.0}, {151 / 96.0}, {1097 / 512.0}
            });
  }

  /** Evaluates polynomials in n, of which the k-th starts at the k-th power. */
  public double[] series(double[][] polynomials) {
    double[] values = new double[polynomials.length];
    for (int k = 0; k < values.length; k++) {
      for (int power = 0; power < polynomials[k].length; power++) {
        values[k] += polynomials[k][power] * Math.pow(n, k + 1 + power);
      }
    }
    return values;
  }

  public boolean isSameAs(Ellipsoid other) {
    return Math.abs(radius - other.radius) < 0.01 && Math.abs(n - other.n) < 1e-9;
  }

  /** The radius of curvature across the meridian. */
  public double normalRadius(double sinLatitude) {
    return radius / Math.sqrt(1 - eccentricitySquared * sinLatitude * sinLatitude);
  }

  public double parallelRadius(double latitude) {
    return normalRadius(Math.sin(latitude)) * Math.abs(Math.cos(latitude));
  }

  public double meridianRadius(double latitude) {
    double ratio = normalRadius(Math.sin(latitude)) / radius;
    return radius * (1 - eccentricitySquared) * ratio * ratio * ratio;
  }

  /** Converts longitude and latitude to geocentric metres, in place in an array of three. */
  public void toGeocentric(double[] point) {
    double sin = Math.sin(point[1]);
    double normal = normalRadius(sin);
    double parallel = normal * Math.cos(point[1]);
    point[2] = normal * (1 - eccentricitySquared) * sin;
    point[1] = parallel * Math.sin(point[0]);
    point[0] = parallel * Math.cos(point[0]);
  }

  /**
   * The inverse of {@link #toGeocentric}, by Bowring's formula (1976), which errs by well under a
   * millimetre near the surface.
   */
  public void fromGeocentric(double[] point) {
    double ratio = Math.sqrt(1 - eccentricitySquared);
    double parallel = Math.sqrt(point[0] * point[0] + point[1] * point[1]);
    double norm = Math.sqrt(point[2] * point[2] + ratio * ratio * parallel * parallel);
    double sin = point[2] / norm;
    double cos = ratio * parallel / norm;
    double focal = eccentricitySquared * radius;
    point[0] = Math.atan2(point[1], point[0]);
    point[1] =
        Math.atan2(point[2] + focal / ratio * sin * sin * sin, parallel - focal * cos * cos * cos);
  }

  public Geodesic geodesic() {
    return new Geodesic(radius, 2 * n / (1 + n));
  }

  /** The square of the radius of the sphere that has the same area. */
  public double authalicRadiusSquared() {
    double e = Math.sqrt(eccentricitySquared);
    return radius * radius * (e == 0 ? 1 : (1 + (1 - e * e) * atanh(e) / e) / 2);
  }

  /** The authalic latitude: the one on that sphere that has the same area to its north. */
  public double authalic(double latitude) {
    return addSines(toAuthalic, latitude);
  }

  public double fromAuthalic(double authalic) {
    return addSines(fromAuthalic, authalic);
  }

  /** The radius of the sphere whose meridians are as long. */
  public double rectifyingRadius() {
    return radius / (1 + n) * (1 + n * n / 4 + n * n * n * n / 64);
  }

  /** The rectifying latitude: the one on that sphere that is equally far from the equator. */
  public double rectifying(double latitude) {
    return addSines(toRectifying, latitude);
  }

  public double fromRectifying(double rectifying) {
    return addSines(fromRectifying, rectifying);
  }

  /** The isometric latitude: the northing of a Mercator of unit radius. */
  public double isometric(double latitude) {
    double e = Math.sqrt(eccentricitySquared);
    return asinh(Math.tan(latitude)) - e * atanh(e * Math.sin(latitude));
  }

  public double fromIsometric(double isometric) {
    return fromConformal(Math.atan(Math.sinh(isometric)));
  }

  /** Converts a conformal latitude. The series errs by at most 10 micrometres on the Earth. */
  public double fromConformal(double conformal) {
    return addSines(fromConformal, conformal);
  }

  /** An angle plus the sum of c[k] sin(2(k + 1) angle), by Clenshaw's recurrence. */
  private static double addSines(double[] coefficients, double angle) {
    double twiceCos = 2 * Math.cos(2 * angle);
    double sum = 0;
    double last = 0;
    for (int k = coefficients.length - 1; k >= 0; k--) {
      double next = twiceCos * sum - last + coefficients[k];
      last = sum;
      sum = next;
    }
    return angle + sum * Math.sin(2 * angle);
  }

  private static double asinh(double x) {
    return Math.copySign(Math.log(Math.abs(x) + Math.sqrt(x * x + 1)), x);
  }

  public static double atanh(double x) {
    return Math.log((1 + x) / (1 - x)) / 2;
  }
}
