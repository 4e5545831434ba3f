package org.lapwing.internal.crs;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.lapwing.model.LapwingException;
import org.locationtech.jts.geom.Envelope;

/** Judges a layer's bounds against its CRS. */
final class CrsWarnings {
  private static final double MAX_DISTORTION = 0.02;

  /** A greater distortion is that of a pole drawn as a line, and says nothing of the layer. */
  private static final double SINGULAR = 1000;

  private static final int SAMPLES = 5;
  private static final double STEP_METRES = 10;

  /** Beyond this, in metres, no projection puts a place, whatever its false origin. */
  private static final double FAR = 1e8;

  private static final Set<String> EQUAL_AREA =
      Set.of("mollweide", "sinusoidal", "eckertiv", "eckertvi", "equalearth", "bonne", "behrmann");

  private CrsWarnings() {}

  static String undefined(String fault, Envelope bounds) {
    String cause =
        fault.isEmpty() ? "The layer has no CRS" : "The layer's CRS cannot be read (" + fault + ")";
    return looksLikeDegrees(bounds)
        ? cause
            + ", and its coordinates look like degrees, so areas and lengths are not in metres."
            + " If they are degrees, add --crs EPSG:4326."
        : cause + ", so areas and lengths are in layer units. Name its CRS with --crs.";
  }

  static List<String> of(String name, Definition crs, Envelope trueBox, Envelope bounds) {
    if (bounds.isNull() || crs.kind == Definition.Kind.LOCAL) {
      return List.of();
    }
    if (crs.kind == Definition.Kind.GEOGRAPHIC) {
      return Longitudes.areAngles(bounds, 360 / crs.unit) ? List.of() : impossible(name, bounds);
    }
    if (reach(bounds) * crs.unit > FAR && !Cylindrical.covers(crs)) {
      return impossible(name, bounds);
    }
    double origin =
        Math.max(
            Math.abs(crs.parameter(Definition.EASTING)),
            Math.abs(crs.parameter(Definition.NORTHING)));
    if (looksLikeDegrees(bounds) && origin > 100_000) {
      return List.of(
          "The coordinates look like degrees, but %s is projected. If they are degrees, add --crs EPSG:4326."
              .formatted(name));
    }
    boolean equalArea = crs.method.contains("equalarea") || EQUAL_AREA.contains(crs.method);
    if (equalArea || Cylindrical.covers(crs) || trueBox.covers(bounds)) {
      return List.of();
    }
    return distortion(name, crs, bounds);
  }

  private static List<String> distortion(String name, Definition crs, Envelope bounds) {
    Projection projection;
    try {
      projection = Projection.of(crs);
    } catch (LapwingException e) {
      return List.of(
          "Areas are planar, and how far %s distorts them is not known. For true areas, reproject the layer to EPSG:4326."
              .formatted(name));
    }
    double worst = -1;
    for (int i = 0; i < SAMPLES; i++) {
      for (int j = 0; j < SAMPLES; j++) {
        double x = bounds.getMinX() + bounds.getWidth() * i / (SAMPLES - 1);
        double y = bounds.getMinY() + bounds.getHeight() * j / (SAMPLES - 1);
        double error = Math.abs(areaScale(crs, projection, x, y) - 1);
        worst = error > worst && error < SINGULAR ? error : worst;
      }
    }
    if (worst < 0) {
      return impossible(name, bounds);
    }
    return worst <= MAX_DISTORTION
        ? List.of()
        : List.of(
            String.format(
                Locale.ROOT,
                "%s distorts this layer's areas by up to %.1f%%. For true areas, reproject it to"
                    + " EPSG:4326 or an equal-area CRS; if the CRS is wrong, correct it with --crs.",
                name,
                100 * worst));
  }

  /** The planar area of a small triangle over its area on the ellipsoid; NaN off the map. */
  private static double areaScale(Definition crs, Projection projection, double x, double y) {
    double step = STEP_METRES / crs.unit;
    double[][] corners = {{x, y, 0}, {x + step, y, 0}, {x, y + step, 0}};
    for (double[] corner : corners) {
      projection.inverse(corner);
      crs.ellipsoid.toGeocentric(corner);
    }
    double uu = 0;
    double vv = 0;
    double uv = 0;
    for (int axis = 0; axis < 3; axis++) {
      double u = corners[1][axis] - corners[0][axis];
      double v = corners[2][axis] - corners[0][axis];
      uu += u * u;
      vv += v * v;
      uv += u * v;
    }
    return STEP_METRES * STEP_METRES / Math.sqrt(uu * vv - uv * uv);
  }

  private static boolean looksLikeDegrees(Envelope bounds) {
    return !bounds.isNull() && new Envelope(-180.5, 360.5, -90.5, 90.5).covers(bounds);
  }

  private static double reach(Envelope box) {
    return Math.max(
        Math.max(-box.getMinX(), box.getMaxX()), Math.max(-box.getMinY(), box.getMaxY()));
  }

  private static List<String> impossible(String name, Envelope box) {
    return List.of(
        String.format(
            Locale.ROOT,
            "The coordinates (x %.1f to %.1f, y %.1f to %.1f) cannot be in %s, so areas and lengths"
                + " are wrong. Name the true CRS with --crs, or swap x and y if they are reversed.",
            box.getMinX(),
            box.getMaxX(),
            box.getMinY(),
            box.getMaxY(),
            name));
  }
}
