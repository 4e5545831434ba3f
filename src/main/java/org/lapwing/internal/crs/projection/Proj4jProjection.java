package org.lapwing.internal.crs.projection;

import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.crs.definition.Definition;
import org.lapwing.internal.crs.definition.Ellipsoid;
import org.locationtech.proj4j.Proj4jException;
import org.locationtech.proj4j.ProjCoordinate;
import org.locationtech.proj4j.proj.AlbersProjection;
import org.locationtech.proj4j.proj.CrasterProjection;
import org.locationtech.proj4j.proj.CylindricalEqualAreaProjection;
import org.locationtech.proj4j.proj.Eckert1Projection;
import org.locationtech.proj4j.proj.Eckert2Projection;
import org.locationtech.proj4j.proj.Eckert4Projection;
import org.locationtech.proj4j.proj.Eckert5Projection;
import org.locationtech.proj4j.proj.Eckert6Projection;
import org.locationtech.proj4j.proj.GallProjection;
import org.locationtech.proj4j.proj.LambertAzimuthalEqualAreaProjection;
import org.locationtech.proj4j.proj.MillerProjection;
import org.locationtech.proj4j.proj.MolleweideProjection;
import org.locationtech.proj4j.proj.QuarticAuthalicProjection;
import org.locationtech.proj4j.proj.RobinsonProjection;
import org.locationtech.proj4j.proj.SinusoidalProjection;
import org.locationtech.proj4j.proj.SwissObliqueMercatorProjection;
import org.locationtech.proj4j.proj.VanDerGrintenProjection;
import org.locationtech.proj4j.proj.Wagner4Projection;
import org.locationtech.proj4j.proj.Wagner5Projection;

/**
 * The methods in which Proj4J agrees with PROJ, for a {@link CheckedProjection}.
 *
 * @param banded whether the parallels are straight and evenly divided, as on most maps of the world
 */
record Proj4jProjection(org.locationtech.proj4j.proj.Projection library, boolean banded)
    implements CheckedProjection.Formulas {
  private static final Set<String> CURVED =
      Set.of(Definition.ALBERS, Definition.LAMBERT_AZIMUTHAL, Definition.HOTINE_B, "vandergrinten");
  private static final double POLAR = Math.toRadians(85);
  private static final int BISECTIONS = 56;

  /** Returns null for any other method. */
  static CheckedProjection.@Nullable Formulas of(Definition crs) {
    var library =
        switch (crs.method) {
          case Definition.ALBERS -> new AlbersProjection();
          case Definition.LAMBERT_AZIMUTHAL -> new LambertAzimuthalEqualAreaProjection();
          case Definition.CYLINDRICAL_EQUAL_AREA -> new CylindricalEqualAreaProjection();
          case Definition.HOTINE_B -> isSwiss(crs) ? new SwissObliqueMercatorProjection() : null;
          case "mollweide" -> new MolleweideProjection();
          case "sinusoidal" -> crs.ellipsoid.n == 0 ? new SinusoidalProjection() : null;
          case "robinson" -> new RobinsonProjection();
          case "millercylindrical" -> new MillerProjection();
          case "gallstereographic" -> new GallProjection();
          case "vandergrinten" -> new VanDerGrintenProjection();
          case "eckerti" -> new Eckert1Projection();
          case "eckertii" -> new Eckert2Projection();
          case "eckertiv" -> new Eckert4Projection();
          case "eckertv" -> new Eckert5Projection();
          case "eckertvi" -> new Eckert6Projection();
          case "crasterparabolic" -> new CrasterProjection();
          case "quarticauthalic" -> new QuarticAuthalicProjection();
          case "wagneriv" -> new Wagner4Projection();
          case "wagnerv" -> new Wagner5Projection();
          default -> null;
        };
    if (library == null) {
      return null;
    }
    Ellipsoid ellipsoid = crs.projectionEllipsoid();
    library.setEllipsoid(
        new org.locationtech.proj4j.datum.Ellipsoid(
            "", ellipsoid.radius, ellipsoid.eccentricitySquared, ""));
    library.setProjectionLongitude(0);
    library.setScaleFactor(crs.parameter(Definition.SCALE));
    library.setProjectionLatitude(crs.radians(Definition.LATITUDE));
    library.setProjectionLatitude1(crs.radians(Definition.PARALLEL_1));
    library.setProjectionLatitude2(crs.radians(Definition.PARALLEL_2));
    library.setTrueScaleLatitude(crs.radians(Definition.PARALLEL_1));
    try {
      library.initialize();
    } catch (Proj4jException e) {
      return null;
    }
    return new Proj4jProjection(library, !CURVED.contains(crs.method));
  }

  private static boolean isSwiss(Definition crs) {
    return Math.abs(crs.parameter(Definition.AZIMUTH) - 90) < 1e-7
        && Math.abs(crs.parameter(Definition.SKEW) - 90) < 1e-7;
  }

  @Override
  public void forward(double[] point) {
    ProjCoordinate image = apply(point[0], point[1], true);
    double latitude = Math.abs(point[1]);
    if (banded && latitude > POLAR && !(Math.abs(latitude(image.y) - point[1]) < 1e-7)) {
      // The library's iteration gives up near a pole, where its inverse is still exact.
      double y = 0;
      double step = Math.PI * library.getEquatorRadius();
      for (int i = 0; i < BISECTIONS; i++) {
        step /= 2;
        y += latitude(y + step) < latitude ? step : 0;
      }
      image.setValue(point[0] / apply(1, y, false).x, Math.copySign(y, point[1]));
    }
    point[0] = image.x;
    point[1] = image.y;
  }

  @Override
  public void inverse(double[] point) {
    if (banded) {
      // At the map's edge, the library's own longitude may land on the opposite side.
      point[1] = latitude(point[1]);
      double perRadian = image(1, point[1])[0];
      point[0] = Math.abs(perRadian) < 1e-3 ? 0 : point[0] / perRadian;
    } else {
      ProjCoordinate place = apply(point[0], point[1], false);
      point[0] = place.x;
      point[1] = place.y;
    }
  }

  /**
   * The latitude of the parallel at y. The factor keeps rounding from taking a pole off the map.
   */
  private double latitude(double y) {
    return apply(0, y * (1 - 1e-15), false).y;
  }

  private ProjCoordinate apply(double x, double y, boolean forward) {
    ProjCoordinate given = new ProjCoordinate(x, y);
    ProjCoordinate result = new ProjCoordinate(0, 0);
    try {
      return forward
          ? library.projectRadians(given, result)
          : library.inverseProjectRadians(given, result);
    } catch (Proj4jException e) {
      return new ProjCoordinate(Double.NaN, Double.NaN);
    }
  }

  @Override
  public boolean mapsEveryPlace() {
    return !(library instanceof SwissObliqueMercatorProjection);
  }
}
