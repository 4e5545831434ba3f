package org.lapwing.internal.crs.projection;

import org.lapwing.internal.crs.definition.Definition;
import org.lapwing.internal.crs.definition.Ellipsoid;

/**
 * The CRSs in which x is proportional to longitude and y depends on latitude alone: geographic
 * ones, plate carrée, and the normal Mercators. Longitudes are not normalized, so x continues past
 * the edge of the map.
 */
public final class Cylindrical implements Projection {
  /** An x that lies more than this many turns from 0 is not taken for a longitude. */
  public static final int MAX_TURNS = 3;

  public final double radiansPerUnitX;

  /** The angle is the latitude: isometric in a Mercator, and rectifying in plate carrée. */
  public final double radiansPerUnitY;

  private final Ellipsoid ellipsoid;
  private final boolean conformal;
  private final boolean mercator;

  /** Whether y is the distance from the equator on an ellipsoid. */
  private final boolean equidistant;

  /** The ellipsoid that the formulas use. For Web Mercator it is a sphere. */
  private final Ellipsoid projected;

  private final double meridian;
  private final double originX;
  private final double equatorY;

  public static boolean covers(Definition crs) {
    return crs.kind == Definition.Kind.GEOGRAPHIC || (isNormal(crs) && crs.axes.isUsual());
  }

  /** Whether the method is a normal Mercator or plate carrée, whatever the axes. */
  public static boolean isNormal(Definition crs) {
    return crs.method.equals(Definition.MERCATOR)
        || crs.method.equals(Definition.PSEUDO_MERCATOR)
        || crs.method.equals(Definition.PLATE_CARREE);
  }

  public Cylindrical(Definition crs) {
    ellipsoid = crs.ellipsoid;
    boolean geographic = crs.kind == Definition.Kind.GEOGRAPHIC;
    conformal = crs.method.equals(Definition.MERCATOR);
    mercator = conformal || crs.method.equals(Definition.PSEUDO_MERCATOR);
    projected = crs.projectionEllipsoid();
    equidistant = !geographic && !mercator && projected.eccentricitySquared > 0;
    // If a Mercator has no standard parallel, its latitude of origin serves as one.
    boolean byOrigin = conformal && !crs.parameters.containsKey(Definition.PARALLEL_1);
    double parallel = crs.radians(byOrigin ? Definition.LATITUDE : Definition.PARALLEL_1);
    double radius = crs.parameter(Definition.SCALE) * projected.parallelRadius(parallel);
    radiansPerUnitX = geographic ? Math.toRadians(crs.unit) : crs.unit / radius;
    radiansPerUnitY =
        geographic || mercator ? radiansPerUnitX : crs.unit / projected.rectifyingRadius();
    meridian = crs.radians(Definition.LONGITUDE);
    originX = crs.parameter(Definition.EASTING) / crs.unit;
    equatorY =
        crs.parameter(Definition.NORTHING) / crs.unit
            - (mercator
                ? 0
                : projected.rectifying(crs.radians(Definition.LATITUDE)) / radiansPerUnitY);
  }

  public double latitude(double y) {
    double radians = (y - equatorY) * radiansPerUnitY;
    return mercator
        ? projected.fromIsometric(radians)
        : equidistant ? projected.fromRectifying(radians) : radians;
  }

  /** The metres along a parallel in a unit of x. */
  public double scaleX(double latitude) {
    return ellipsoid.parallelRadius(latitude) * radiansPerUnitX;
  }

  /** The metres along a meridian in a unit of y. */
  public double scaleY(double latitude) {
    if (conformal) {
      return scaleX(latitude);
    }
    if (equidistant) {
      return projected.rectifyingRadius() * radiansPerUnitY;
    }
    double scale = ellipsoid.meridianRadius(latitude) * radiansPerUnitY;
    return mercator ? scale * Math.cos(latitude) : scale;
  }

  /** The square metres in a square unit: the product of the two scales, with one cosine. */
  public double scaleArea(double latitude) {
    if (equidistant) {
      return scaleX(latitude) * scaleY(latitude);
    }
    double cos = Math.abs(Math.cos(latitude));
    double e2 = ellipsoid.eccentricitySquared;
    double w2 = 1 - e2 + e2 * cos * cos;
    double factor = conformal ? cos / w2 : (mercator ? cos : 1) * (1 - e2) / (w2 * w2);
    return ellipsoid.radius * ellipsoid.radius * radiansPerUnitX * radiansPerUnitY * cos * factor;
  }

  @Override
  public void forward(double[] point) {
    double longitude = point[0] - meridian;
    // A Mercator cannot show a pole. Stopping millimetres short of it gives Antarctica an image.
    double latitude = Projection.clamp(point[1], Math.PI / 2 - 1e-9);
    point[0] = originX + longitude / radiansPerUnitX;
    double north =
        mercator
            ? projected.isometric(latitude)
            : equidistant ? projected.rectifying(point[1]) : point[1];
    point[1] = equatorY + north / radiansPerUnitY;
  }

  @Override
  public void inverse(double[] point) {
    double latitude = latitude(point[1]);
    point[0] = meridian + (point[0] - originX) * radiansPerUnitX;
    point[1] =
        Math.abs(latitude) > Math.PI / 2 + 1e-7
            ? Double.NaN
            : Projection.clamp(latitude, Math.PI / 2);
  }
}
