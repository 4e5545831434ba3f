package org.lapwing.internal.crs;

/** An ellipsoid of revolution, or a sphere, in metres. Latitudes are in radians. */
final class Ellipsoid {
  static final Ellipsoid WGS84 = new Ellipsoid(6378137, 298.257223563);

  final double radius;
  final double eccentricitySquared;

  /** The third flattening, in which the series are written. */
  final double n;

  private final double[] fromConformal;

  /** An inverse flattening of 0 stands for a sphere. */
  Ellipsoid(double radius, double inverseFlattening) {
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
  }

  /** Evaluates polynomials in n, of which the k-th starts at the k-th power. */
  double[] series(double[][] polynomials) {
    double[] values = new double[polynomials.length];
    for (int k = 0; k < values.length; k++) {
      for (int power = 0; power < polynomials[k].length; power++) {
        values[k] += polynomials[k][power] * Math.pow(n, k + 1 + power);
      }
    }
    return values;
  }

  boolean isSameAs(Ellipsoid other) {
    return Math.abs(radius - other.radius) < 0.01 && Math.abs(n - other.n) < 1e-9;
  }

  /** The radius of curvature across the meridian. */
  double normalRadius(double sinLatitude) {
    return radius / Math.sqrt(1 - eccentricitySquared * sinLatitude * sinLatitude);
  }

  double parallelRadius(double latitude) {
    return normalRadius(Math.sin(latitude)) * Math.abs(Math.cos(latitude));
  }

  double meridianRadius(double latitude) {
    double ratio = normalRadius(Math.sin(latitude)) / radius;
    return radius * (1 - eccentricitySquared) * ratio * ratio * ratio;
  }

  /** The isometric latitude: the northing of a Mercator of unit radius. */
  double isometric(double latitude) {
    double e = Math.sqrt(eccentricitySquared);
    return asinh(Math.tan(latitude)) - e * atanh(e * Math.sin(latitude));
  }

  double fromIsometric(double isometric) {
    return fromConformal(Math.atan(Math.sinh(isometric)));
  }

  /** Good to 10 micrometres on the Earth. */
  double fromConformal(double conformal) {
    double twiceCos = 2 * Math.cos(2 * conformal);
    double sum = 0;
    double last = 0;
    for (int k = fromConformal.length - 1; k >= 0; k--) {
      double next = twiceCos * sum - last + fromConformal[k];
      last = sum;
      sum = next;
    }
    return conformal + sum * Math.sin(2 * conformal);
  }

  static double asinh(double x) {
    return Math.copySign(Math.log(Math.abs(x) + Math.sqrt(x * x + 1)), x);
  }

  static double atanh(double x) {
    return Math.log((1 + x) / (1 - x)) / 2;
  }
}
