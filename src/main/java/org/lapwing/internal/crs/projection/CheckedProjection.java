package org.lapwing.internal.crs.projection;

import org.lapwing.internal.crs.definition.Definition;

/**
 * Makes a library's formulas, or a series, safe. They give arbitrary numbers far from a
 * projection's centre, so a point counts only if the way back leads to where it started. Their
 * inverses are series that miss by up to centimetres, so each is corrected until it undoes the
 * forward formula.
 */
final class CheckedProjection implements Projection {
  private static final double TOLERANCE_METRES = 100;
  private static final double EXACT_METRES = 1e-6;
  private static final int CORRECTIONS = 8;

  private final Formulas formulas;
  private final double radius;
  private final double unit;
  private final double meridian;
  private final double easting;
  private final double northing;

  /** In radians and metres, with a central meridian of 0 and no false origin. */
  interface Formulas extends Projection {
    /** Whether the forward formula holds on the whole globe, and so needs no check. */
    default boolean mapsEveryPlace() {
      return false;
    }
  }

  CheckedProjection(Definition crs, Formulas formulas) {
    this.formulas = formulas;
    radius = crs.ellipsoid.radius;
    unit = crs.unit;
    meridian = crs.radians(Definition.LONGITUDE);
    easting = crs.parameter(Definition.EASTING);
    northing = crs.parameter(Definition.NORTHING);
  }

  @Override
  public void forward(double[] point) {
    double longitude =
        Math.max(-Math.PI, Math.min(Math.PI, Projection.normalize(point[0] - meridian)));
    double[] image = project(longitude, point[1]);
    boolean sound = formulas.mapsEveryPlace() || leadsTo(image, longitude, point[1]);
    point[0] = sound ? (easting + image[0]) / unit : Double.NaN;
    point[1] = (northing + image[1]) / unit;
  }

  private boolean leadsTo(double[] image, double longitude, double latitude) {
    double[] back = unproject(image[0], image[1]);
    double east = Math.IEEEremainder(back[0] - longitude, 2 * Math.PI) * Math.cos(latitude);
    return distance(east, back[1] - latitude) * radius < TOLERANCE_METRES;
  }

  @Override
  public void inverse(double[] point) {
    double x = point[0] * unit - easting;
    double y = point[1] * unit - northing;
    double aimX = x;
    double aimY = y;
    double least = TOLERANCE_METRES;
    point[0] = Double.NaN;
    point[1] = Double.NaN;
    for (int i = 0; i < CORRECTIONS && least > EXACT_METRES; i++) {
      double[] place = unproject(aimX, aimY);
      place[0] = Math.max(-Math.PI, Math.min(Math.PI, place[0]));
      double[] image = project(place[0], place[1]);
      if (x * image[0] < 0 && Math.abs(place[0]) > Math.PI - 1e-5) {
        // On the edge of a world map, rounding has led to the opposite edge.
        place[0] = Math.copySign(Math.PI, x);
        image = project(place[0], place[1]);
      }
      double miss = distance(image[0] - x, image[1] - y);
      if (!(miss < least)) {
        return;
      }
      least = miss;
      point[0] = meridian + place[0];
      point[1] = place[1];
      aimX -= image[0] - x;
      aimY -= image[1] - y;
    }
  }

  private double[] project(double longitude, double latitude) {
    double[] point = {Double.NaN, Double.NaN};
    if (Math.abs(longitude) <= Math.PI + 1e-9 && Math.abs(latitude) <= Math.PI / 2 + 1e-9) {
      point[0] = longitude;
      point[1] = latitude;
      formulas.forward(point);
    }
    return point;
  }

  private double[] unproject(double x, double y) {
    double[] point = {Double.NaN, Double.NaN};
    // Some formulas would iterate for ever on what is no number.
    if (Double.isFinite(x) && Double.isFinite(y)) {
      point[0] = x;
      point[1] = y;
      formulas.inverse(point);
    }
    return point;
  }

  private static double distance(double dx, double dy) {
    return Math.sqrt(dx * dx + dy * dy);
  }
}
