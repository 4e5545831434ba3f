package org.lapwing.internal.crs.definition;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Restates the horizontal part of a CRS in WKT 1, if it is in WKT 2 (ISO 19162). */
public final class Wkt2 {
  private static final double DEGREE = Math.PI / 180;

  /** WKT 1's names for the EPSG methods whose names differ by more than their spaces. */
  private static final Map<String, String> METHODS =
      Map.ofEntries(
          Map.entry("mercatorvarianta", "Mercator_1SP"),
          Map.entry("mercatorvariantb", "Mercator_2SP"),
          Map.entry("lambertconicconformal1sp", "Lambert_Conformal_Conic_1SP"),
          Map.entry("lambertconicconformal2sp", "Lambert_Conformal_Conic_2SP"),
          Map.entry("lambertconicconformal2spbelgium", "Lambert_Conformal_Conic_2SP_Belgium"),
          Map.entry("albersequalarea", "Albers_Conic_Equal_Area"),
          Map.entry("equidistantcylindrical", "Equirectangular"),
          Map.entry("equidistantcylindricalspherical", "Plate_Carree"),
          Map.entry("polarstereographicvarianta", "Polar_Stereographic"),
          Map.entry("polarstereographicvariantb", "Polar_Stereographic"),
          Map.entry("hotineobliquemercatorvarianta", "Hotine_Oblique_Mercator"),
          Map.entry("hotineobliquemercatorvariantb", "Hotine_Oblique_Mercator_Azimuth_Center"),
          Map.entry("americanpolyconic", "Polyconic"),
          Map.entry("tunisiamininggrid", "Tunisia_Mapping_Grid"),
          Map.entry("cassinisoldner", "Cassini_Soldner"),
          Map.entry("krovaknorthorientated", "Krovak"),
          Map.entry("lambertcylindricalequalarea", "Cylindrical_Equal_Area"),
          Map.entry("modifiedazimuthalequidistant", "Azimuthal_Equidistant"));

  private static final List<String> HELMERT_PARAMETERS =
      List.of(
          "xaxistranslation",
          "yaxistranslation",
          "zaxistranslation",
          "xaxisrotation",
          "yaxisrotation",
          "zaxisrotation",
          "scaledifference");

  private Wkt2() {}

  /** Unwraps compound and bound CRSs, in either version of WKT. */
  public static WktNode horizontalWkt1(WktNode crs) {
    return restate(crs, "");
  }

  private static WktNode restate(WktNode crs, String toWgs84) {
    return switch (crs.keyword()) {
      case "GEOGCS", "PROJCS", "LOCAL_CS" -> crs;
      case "COMPD_CS", "COMPOUNDCRS", "COORDINATEMETADATA" -> restate(first(crs), toWgs84);
      case "BOUNDCRS" -> restate(first(crs.get("SOURCECRS")), toWgs84(crs));
      case "GEOGCRS", "GEOGRAPHICCRS", "GEODCRS", "GEODETICCRS" -> {
        if (!crs.get("CS").name().equalsIgnoreCase("ellipsoidal")) {
          throw new IllegalArgumentException("it is geocentric, not a map's CRS");
        }
        yield WktNode.parse(geographic(crs, unit(crs), toWgs84) + authority(crs) + "]");
      }
      case "PROJCRS", "PROJECTEDCRS" ->
          WktNode.parse(projected(crs, toWgs84) + authority(crs) + "]");
      case "ENGCRS", "ENGINEERINGCRS" ->
          WktNode.parse(
              open("LOCAL_CS", crs) + ",LOCAL_DATUM[\"unknown\",0]" + unitNode(crs) + "]");
      default -> throw new IllegalArgumentException(crs.keyword() + " is not a map's CRS");
    };
  }

  private static WktNode first(WktNode parent) {
    if (parent.children().isEmpty()) {
      throw new IllegalArgumentException(parent.keyword() + " is empty");
    }
    return parent.children().get(0);
  }

  private static String geographic(WktNode crs, double radiansPerUnit, String toWgs84) {
    WktNode datum = crs.get("DATUM", "ENSEMBLE", "GEODETICDATUM", "TRF");
    WktNode ellipsoid = datum.get("ELLIPSOID", "SPHEROID");
    WktNode meridian = crs.find("PRIMEM", "PRIMEMERIDIAN");
    return open("GEOGCS", crs)
        + ("," + open("DATUM", datum) + "," + open("SPHEROID", ellipsoid))
        + ("," + ellipsoid.number(1) * factor(ellipsoid, 1) + "," + ellipsoid.number(2))
        + ("]" + toWgs84 + authority(datum) + "],")
        + (meridian == null
            ? "PRIMEM[\"Greenwich\",0"
            : open("PRIMEM", meridian) + "," + convert(meridian, radiansPerUnit, DEGREE))
        + "],UNIT[\""
        + (Math.abs(radiansPerUnit / DEGREE - 1) < 1e-9 ? "degree" : "unknown")
        + ("\"," + radiansPerUnit + "]");
  }

  private static String projected(WktNode crs, String toWgs84) {
    WktNode base = crs.get("BASEGEOGCRS", "BASEGEODCRS");
    WktNode conversion = crs.get("CONVERSION");
    String method = conversion.get("METHOD", "PROJECTION").name();
    String renamed = METHODS.get(Definition.key(method));
    // A variant that WKT 1 lacks keeps EPSG's names, by which GDAL knows it too.
    boolean variant = renamed == null && method.contains("(");
    method = renamed != null ? renamed : method.replace(' ', '_');
    StringBuilder text = new StringBuilder(open("PROJCS", crs));
    text.append(',').append(geographic(base, DEGREE, toWgs84)).append(authority(base));
    text.append("],PROJECTION[").append(WktNode.quote(method)).append(']');
    double metresPerUnit = unit(crs);
    for (WktNode parameter : conversion.all("PARAMETER")) {
      String name = Definition.parameterName(parameter.name());
      if (method.equals("Bonne") && name.equals(Definition.LATITUDE)) {
        name = Definition.PARALLEL_1;
      }
      double unit =
          Definition.isLength(name) ? metresPerUnit : Definition.isAngle(name) ? DEGREE : 1;
      text.append(",PARAMETER[")
          .append(WktNode.quote(variant ? parameter.name() : name))
          .append(',');
      text.append(convert(parameter, unit, unit)).append(']');
    }
    return text.append(unitNode(crs)).append(StoredAxes.of(crs).wkt()).toString();
  }

  /**
   * The TOWGS84 node for a Helmert shift to WGS 84, or to ETRS89, which is within a metre of it.
   */
  private static String toWgs84(WktNode bound) {
    WktNode shift = bound.get("ABRIDGEDTRANSFORMATION");
    String method = Definition.key(shift.get("METHOD").name());
    if (!Definition.key(first(bound.get("TARGETCRS")).name()).matches("wgs(19)?84|etrs89")
        || !method.matches("(geocentrictranslations|positionvector|coordinateframe).*")) {
      return "";
    }
    double[] values = new double[HELMERT_PARAMETERS.size()];
    for (WktNode parameter : shift.all("PARAMETER")) {
      int index = HELMERT_PARAMETERS.indexOf(Definition.key(parameter.name()));
      double value = parameter.number(1);
      if (index < 0) {
        return "";
      } else if (index == 6) {
        // WKT 2 gives the scale factor itself, and TOWGS84 its excess over 1 in millionths.
        values[index] = Math.rint((value - 1) * 1e15) / 1e9;
      } else {
        values[index] = index > 2 && method.startsWith("coordinateframe") ? -value : value;
      }
    }
    return Arrays.stream(values)
        .mapToObj(String::valueOf)
        .collect(Collectors.joining(",", ",TOWGS84[", "]"));
  }

  private static double convert(WktNode quantity, double defaultUnit, double wantedUnit) {
    double ratio = factor(quantity, defaultUnit) / wantedUnit;
    return quantity.number(1) * (Math.abs(ratio - 1) < 1e-12 ? 1 : ratio);
  }

  private static double factor(WktNode quantity, double otherwise) {
    WktNode unit = findUnit(quantity);
    return unit == null ? otherwise : unit.number(1);
  }

  private static @Nullable WktNode findUnit(WktNode node) {
    return node.find("UNIT", "LENGTHUNIT", "ANGLEUNIT", "SCALEUNIT");
  }

  private static WktNode axisUnit(WktNode crs) {
    WktNode unit = findUnit(crs);
    return unit != null ? unit : crs.get("AXIS").get("UNIT", "LENGTHUNIT", "ANGLEUNIT");
  }

  private static double unit(WktNode crs) {
    return axisUnit(crs).number(1);
  }

  private static String unitNode(WktNode crs) {
    return "," + open("UNIT", axisUnit(crs)) + "," + unit(crs) + "]";
  }

  private static String authority(WktNode node) {
    WktNode id = node.find("ID");
    return id == null ? "" : "," + open("AUTHORITY", id) + "," + WktNode.quote(id.text(1)) + "]";
  }

  private static String open(String keyword, WktNode named) {
    return keyword + "[" + WktNode.quote(named.name());
  }
}
