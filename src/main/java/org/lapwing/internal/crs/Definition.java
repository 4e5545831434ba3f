package org.lapwing.internal.crs;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What a CRS in WKT 1 means, free of its dialect: OGC's, GDAL's, GeoTools' or ESRI's. Names of
 * datums and methods are {@linkplain #key keys}; parameters have GDAL's names, and are in degrees
 * and metres. Immutable.
 */
final class Definition {
  static final String PSEUDO_MERCATOR = "popularvisualisationpseudomercator";
  static final String MERCATOR = "mercator";
  static final String PLATE_CARREE = "equirectangular";
  static final String TRANSVERSE_MERCATOR = "transversemercator";
  static final String LAMBERT_CONIC = "lambertconformalconic";
  static final String POLAR_STEREOGRAPHIC = "polarstereographic";
  static final String POLAR_VARIANT_C = "polarstereographicvariantc";
  static final String LAMBERT_WEST = "lambertconicconformalwestorientated";
  static final String LAMBERT_AZIMUTHAL = "lambertazimuthalequalarea";
  static final String CYLINDRICAL_EQUAL_AREA = "cylindricalequalarea";
  static final String HOTINE_A = "hotineobliquemercator";
  static final String HOTINE_B = "hotineobliquemercatorazimuthcenter";
  static final String ALBERS = "albersconicequalarea";
  static final String CASSINI = "cassinisoldner";
  static final String KROVAK = "krovak";
  static final String ORTHOGRAPHIC = "orthographic";
  static final String EQUAL_EARTH = "equalearth";
  static final String COLOMBIA_URBAN = "colombiaurban";

  static final String LONGITUDE = "central_meridian";
  static final String LATITUDE = "latitude_of_origin";
  static final String PARALLEL_1 = "standard_parallel_1";
  static final String PARALLEL_2 = "standard_parallel_2";
  static final String SCALE = "scale_factor";
  static final String EASTING = "false_easting";
  static final String NORTHING = "false_northing";
  static final String AZIMUTH = "azimuth";
  static final String HEIGHT = "height";

  static final String SKEW = "rectified_grid_angle";
  private static final String SPHERICAL = "spherical";
  private static final double PARIS = 2.33722917;
  private static final Set<String> WEB_DATUMS =
      Set.of("wgs1984majorauxiliarysphere", "popularvisualisationdatum");
  private static final Set<String> WEB_NAMES =
      Set.of(
          "wgs84pseudomercator", "googlemapsglobalmercator", "wgs1984webmercatorauxiliarysphere");

  /** What the coordinates are. A local CRS has a unit, but no place on the Earth. */
  enum Kind {
    GEOGRAPHIC,
    PROJECTED,
    LOCAL
  }

  final Wkt wkt;
  final String name;
  final Kind kind;

  /** Degrees in a geographic CRS's unit, and metres in any other's. */
  final double unit;

  final String datumName;
  final Ellipsoid ellipsoid;
  final double primeMeridian;
  final List<Double> toWgs84;
  final String method;
  final Map<String, Double> parameters = new HashMap<>();

  final StoredAxes axes;

  /** Whether the method's formulas are those for a sphere, whatever the datum's ellipsoid. */
  final boolean spherical;

  Definition(Wkt wkt) {
    this(wkt, false);
  }

  /** WKT 1 has one name for the spherical and the ellipsoidal form of most methods. */
  Definition(Wkt wkt, boolean knownSpherical) {
    this.wkt = wkt;
    name = wkt.name();
    kind = wkt.is("GEOGCS") ? Kind.GEOGRAPHIC : wkt.is("PROJCS") ? Kind.PROJECTED : Kind.LOCAL;
    unit = kind == Kind.GEOGRAPHIC ? degrees(wkt) : wkt.get("UNIT").number(1);
    if (unit <= 0) {
      throw new IllegalArgumentException("its unit is impossible");
    }
    if (kind == Kind.LOCAL) {
      datumName = name;
      ellipsoid = Ellipsoid.WGS84;
      primeMeridian = 0;
      toWgs84 = List.of();
      method = "";
      axes = StoredAxes.USUAL;
      spherical = false;
      return;
    }
    Wkt base = kind == Kind.PROJECTED ? wkt.get("GEOGCS") : wkt;
    Wkt datum = base.get("DATUM");
    Wkt spheroid = datum.get("SPHEROID", "ELLIPSOID");
    Wkt meridian = base.find("PRIMEM");
    Wkt shift = datum.find("TOWGS84");
    // Dialects differ on the unit of the prime meridian. It matters only for Paris, in grads.
    primeMeridian =
        meridian == null ? 0 : key(meridian.name()).equals("paris") ? PARIS : meridian.number(1);
    toWgs84 =
        shift == null
            ? List.of()
            : IntStream.range(0, 7)
                .mapToObj(i -> i < shift.values().size() ? shift.number(i) + 0.0 : 0.0)
                .toList();
    boolean webDatum = WEB_DATUMS.contains(key(datum.name()));
    method = kind == Kind.PROJECTED ? readProjection(degrees(base), webDatum) : "";
    boolean onWgs84 = webDatum && method.equals(PSEUDO_MERCATOR);
    datumName = onWgs84 ? "WGS_1984" : datum.name();
    ellipsoid = onWgs84 ? Ellipsoid.WGS84 : new Ellipsoid(spheroid.number(1), spheroid.number(2));
    String stated = kind == Kind.PROJECTED ? key(wkt.get("PROJECTION").name()) : "";
    spherical =
        knownSpherical
            || stated.endsWith(SPHERICAL)
            || stated.equals("platecarree")
            // This is Esri's spelling, and Esri calls the ellipsoidal form Local.
            || (stated.equals(ORTHOGRAPHIC) && wkt.toString().contains("\"Latitude_Of_Center\""));
    if (parameters.containsKey("xscale") && parameter("xyplanerotation") == 0) {
      axes = StoredAxes.SOUTH_WEST;
    } else {
      // The formulas of an "orientated" method give its own axes.
      axes =
          stated.endsWith("orientated") || stated.isEmpty() ? StoredAxes.USUAL : StoredAxes.of(wkt);
    }
  }

  private static double degrees(Wkt geographic) {
    double degrees = Math.toDegrees(geographic.get("UNIT").number(1));
    return Math.abs(degrees - 1) < 1e-5 ? 1 : Math.abs(degrees - 0.9) < 1e-5 ? 0.9 : degrees;
  }

  private String readProjection(double degreesPerUnit, boolean webDatum) {
    String stated = key(wkt.get("PROJECTION").name());
    for (Wkt parameter : wkt.all("PARAMETER")) {
      boolean trueParallel =
          stated.endsWith("1spvariantb") && key(parameter.name()).equals("latitudeofnaturalorigin");
      String known = trueParallel ? PARALLEL_1 : parameterName(parameter.name());
      double factor = isLength(known) ? unit : isAngle(known) ? degreesPerUnit : 1;
      parameters.put(known, parameter.number(1) * factor);
    }
    if (parameter(SCALE) == 0) {
      throw new IllegalArgumentException("its scale factor is 0");
    }
    Double major = parameters.remove("semimajor");
    Double minor = parameters.remove("semiminor");
    parameters.remove("auxiliaryspheretype");
    String family = family(stated.endsWith(SPHERICAL) ? stated.replace(SPHERICAL, "") : stated);
    if (family.equals(MERCATOR)) {
      Wkt extension = wkt.find("EXTENSION");
      boolean web =
          webDatum
              || stated.endsWith(SPHERICAL)
              || WEB_NAMES.contains(key(name))
              || (major != null && major == Ellipsoid.WGS84.radius && major.equals(minor))
              || (extension != null && extension.text(1).matches(".*\\+b=6378137(\\.0*)?( .*)?"));
      return web ? PSEUDO_MERCATOR : MERCATOR;
    }
    if (stated.equals("transversemercatorsouthorientated")) {
      parameters.put(SCALE, -parameter(SCALE));
    }
    if (stated.equals("behrmann")) {
      parameters.putIfAbsent(PARALLEL_1, 30.0);
    }
    if (family.equals(HOTINE_A) || family.equals(HOTINE_B)) {
      Double rotation = parameters.remove("xyplanerotation");
      parameters.putIfAbsent(SKEW, rotation != null ? rotation : parameter(AZIMUTH));
    }
    if (family.equals(POLAR_STEREOGRAPHIC)
        || (family.equals("stereographic") && Math.abs(parameter(LATITUDE)) == 90)) {
      // The latitude of true scale goes by either name.
      parameters.putIfAbsent(PARALLEL_1, parameter(LATITUDE));
      parameters.remove(LATITUDE);
      return POLAR_STEREOGRAPHIC;
    }
    if (family.equals(LAMBERT_CONIC)
        || family.equals(LAMBERT_WEST)
        || family.equals(POLAR_VARIANT_C)) {
      parameters.putIfAbsent(PARALLEL_1, parameter(LATITUDE));
      parameters.putIfAbsent(PARALLEL_2, parameter(PARALLEL_1));
    }
    if (parameters.containsKey(PARALLEL_2) && parameter(PARALLEL_1) > parameter(PARALLEL_2)) {
      double lower = parameter(PARALLEL_2);
      parameters.put(PARALLEL_2, parameter(PARALLEL_1));
      parameters.put(PARALLEL_1, lower);
    }
    return family;
  }

  private static String family(String method) {
    return switch (method) {
      case "gausskruger", "transversemercatorcomplex", "transversemercatorsouthorientated" ->
          TRANSVERSE_MERCATOR;
      case "mercator1sp", "mercator2sp", "mercatorvarianta", "mercatorvariantb" -> MERCATOR;
      case "mercatorauxiliarysphere" -> PSEUDO_MERCATOR;
      case "platecarree", "equidistantcylindrical", "equidistantcylindricalellipsoidal" ->
          PLATE_CARREE;
      case "lambertconformalconic1sp",
          "lambertconformalconic2sp",
          "lambertconicconformal1sp",
          "lambertconicconformal2sp",
          "lambertconicconformal1spvariantb",
          "lambertconicconformal2spmichigan" ->
          LAMBERT_CONIC;
      case "stereographicnorthpole",
          "stereographicsouthpole",
          "polarstereographicvarianta",
          "polarstereographicvariantb" ->
          POLAR_STEREOGRAPHIC;
      case "albers", "albersequalarea" -> ALBERS;
      case "doublestereographic" -> "obliquestereographic";
      case "cassini" -> CASSINI;
      case "obliquemercator", "rectifiedskeworthomorphiccenter" -> HOTINE_B;
      case "hotineobliquemercatorazimuthnaturalorigin", "rectifiedskeworthomorphicnaturalorigin" ->
          HOTINE_A;
      case "behrmann", "lambertcylindricalequalarea" -> CYLINDRICAL_EQUAL_AREA;
      case "local", "localorthographic" -> ORTHOGRAPHIC;
      case "igacplanocartesiano" -> COLOMBIA_URBAN;
      case "vandergrinteni" -> "vandergrinten";
      default -> method;
    };
  }

  /** GDAL's name for a parameter that has several; the key of any other. */
  static String parameterName(String name) {
    String key = key(name).replace("centre", "center");
    return switch (key) {
      case "centralmeridian",
          "longitudeofcenter",
          "longitudeoforigin",
          "longitudeofnaturalorigin",
          "longitudeoffalseorigin",
          "longitudeofprojectioncenter" ->
          LONGITUDE;
      case "latitudeoforigin",
          "latitudeofcenter",
          "latitudeofnaturalorigin",
          "latitudeoffalseorigin",
          "latitudeofprojectioncenter",
          "latitudeofstandardparallel" ->
          LATITUDE;
      case "standardparallel1", "latitudeof1ststandardparallel" -> PARALLEL_1;
      case "standardparallel2", "latitudeof2ndstandardparallel" -> PARALLEL_2;
      case "pseudostandardparallel1", "latitudeofpseudostandardparallel" ->
          "pseudo_standard_parallel_1";
      case "azimuthofinitialline", "azimuthatprojectioncenter", "colatitudeofconeaxis" -> AZIMUTH;
      case "projectionplaneoriginheight" -> HEIGHT;
      case "ellipsoidscalingfactor" -> SCALE;
      case "rectifiedgridangle", "anglefromrectifiedtoskewgrid" -> SKEW;
      case "falseeasting", "eastingatfalseorigin", "eastingatprojectioncenter" -> EASTING;
      case "falsenorthing", "northingatfalseorigin", "northingatprojectioncenter" -> NORTHING;
      default -> key.startsWith("scalefactor") ? SCALE : key;
    };
  }

  static boolean isLength(String parameter) {
    return parameter.equals(EASTING) || parameter.equals(NORTHING) || parameter.endsWith("height");
  }

  static boolean isAngle(String parameter) {
    return Stream.of("latitude", "longitude", "meridian", "parallel", "azimuth", "angle")
        .anyMatch(parameter::contains);
  }

  /**
   * A name without what dialects vary: letter case, punctuation but for the + of CH1903+, and
   * ESRI's prefix for datums.
   */
  static String key(String name) {
    String lower = name.toLowerCase(Locale.ROOT);
    int end = lower.length() - (lower.endsWith("ensemble") ? "ensemble".length() : 0);
    StringBuilder key = new StringBuilder();
    for (int i = lower.startsWith("d_") ? 2 : 0; i < end; i++) {
      char c = lower.charAt(i);
      if ((c >= 'a' && c <= 'z') || (c >= '0' && c <= '9') || c == '+') {
        key.append(c);
      }
    }
    return key.toString();
  }

  double parameter(String name) {
    return parameters.getOrDefault(name, name.equals(SCALE) ? 1.0 : 0.0);
  }

  double radians(String name) {
    return Math.toRadians(parameter(name));
  }

  /** The ellipsoid or sphere that the method's formulas use, as in PROJ. */
  Ellipsoid figure() {
    if (method.equals("millercylindrical")
        || method.equals("vandergrinten")
        || (spherical && method.endsWith("equalarea"))) {
      return new Ellipsoid(Math.sqrt(ellipsoid.authalicRadiusSquared()), 0);
    }
    return spherical || method.equals(PSEUDO_MERCATOR)
        ? new Ellipsoid(ellipsoid.radius, 0)
        : ellipsoid;
  }

  /** The EPSG code of the datum, or 0. A known name on another ellipsoid is no known datum. */
  int datumCode() {
    Wkt base = kind == Kind.PROJECTED ? wkt.get("GEOGCS") : wkt;
    int claimed = kind == Kind.LOCAL ? 0 : Identification.code(base.get("DATUM"));
    return Registry.datumCode(key(datumName), ellipsoid, claimed);
  }

  boolean hasSameDatum(Definition other) {
    if (!ellipsoid.isSameAs(other.ellipsoid)) {
      return false;
    }
    boolean sameShift = toWgs84.equals(other.toWgs84);
    boolean sameName = key(datumName).equals(key(other.datumName));
    return (sameName && sameShift) || (datumCode() != 0 && datumCode() == other.datumCode());
  }

  /** Whether all but the datum's name, the axes and the figure agrees, to about a centimetre. */
  boolean hasSameNumbers(Definition other) {
    return kind == other.kind
        && method.equals(other.method)
        && Math.abs(unit / other.unit - 1) < 1e-8
        && Math.abs(primeMeridian - other.primeMeridian) < 1e-7
        && ellipsoid.isSameAs(other.ellipsoid)
        && Stream.concat(parameters.keySet().stream(), other.parameters.keySet().stream())
            .allMatch(name -> Math.abs(parameter(name) - other.parameter(name)) < tolerance(name));
  }

  private static double tolerance(String parameter) {
    return isLength(parameter) ? 0.01 : isAngle(parameter) ? 1e-7 : 2e-9;
  }
}
