package org.lapwing.internal.crs.projection;

import org.jspecify.annotations.Nullable;
import org.lapwing.internal.crs.definition.Definition;

/**
 * Guards the formulas of a library, or a series. They give arbitrary numbers far from a
 * projection's centre, so a projected point is accepted only if the inverse leads back to where it
 * started. Their inverses may miss by centimetres, so each is corrected until it undoes the forward
 * formula.
 */
record CheckedProjection(Formulas formulas, double radius) implements Projection {
  private static final double TOLERANCE_METRES = 100;
  private static final double EXACT_METRES = 1e-6;
  private static final int CORRECTIONS = 8;

  /** Formulas in radians and metres, with a central meridian of 0 and no false origin. */
  interface Formulas extends Projection {
    /** Whether the forward formula holds on the whole globe, and so needs no check. */
    default boolean mapsEveryPlace() {
      return false;
    }
  }

  /** Returns null if neither Lapwing nor a library has the method. */
  static @Nullable Projection of(Definition crs) {
    Formulas formulas;
    if (crs.method.equals("winkeltripel")) {
      formulas = WinkelTripel.of(crs);
    } else if (crs.method.equals(Definition.CASSINI) && crs.ellipsoid.eccentricitySquared > 0) {
      formulas = new Cassini(crs.ellipsoid, crs.radians(Definition.LATITUDE));
    } else {
      formulas = Proj4jProjection.of(crs);
    }
    formulas = formulas != null ? formulas : GeoToolsProjection.of(crs);
    return formulas == null ? null : new CheckedProjection(formulas, crs.ellipsoid.radius);
  }

  @Override
  public void forward(double[] point) {
    double longitude = Projection.clamp(Projection.normalize(point[0]), Math.PI);
    double[] image = project(longitude, point[1]);
    boolean sound = formulas.mapsEveryPlace() || leadsTo(image, longitude, point[1]);
    point[0] = sound ? image[0] : Double.NaN;
    point[1] = image[1];
  }

  private boolean leadsTo(double[] image, double longitude, double latitude) {
    double[] back = unproject(image[0], image[1]);
    double east = Math.IEEEremainder(back[0] - longitude, 2 * Math.PI) * Math.cos(latitude);
    return distance(east, back[1] - latitude) * radius < TOLERANCE_METRES;
  }

  @Override
  public void inverse(double[] point) {
    double x = point[0];
    double y = point[1];
    double aimX = x;
    double aimY = y;
    double least = TOLERANCE_METRES;
    point[0] = Double.NaN;
    point[1] = Double.NaN;
    for (int i = 0; i < CORRECTIONS && least > EXACT_METRES; i++) {
      double[] place = unproject(aimX, aimY);
      place[0] = Projection.clamp(place[0], Math.PI);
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
      point[0] = place[0];
      point[1] = place[1];
      aimX -= image[0] - x;
      aimY -= image[1] - y;
    }
  }

  private double[] project(double longitude, double latitude) {
    boolean onGlobe =
        Math.abs(longitude) <= Math.PI + 1e-9 && Math.abs(latitude) <= Math.PI / 2 + 1e-9;
    return onGlobe ? formulas.image(longitude, latitude) : new double[] {Double.NaN, Double.NaN};
  }

  private double[] unproject(double x, double y) {
    // Some formulas would iterate for ever on NaN.
    return Double.isFinite(x + y) ? formulas.place(x, y) : new double[] {Double.NaN, Double.NaN};
  }

  private static double distance(double dx, double dy) {
    return Math.sqrt(dx * dx + dy * dy);
  }
}
