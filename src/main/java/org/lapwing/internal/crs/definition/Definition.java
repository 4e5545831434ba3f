package org.lapwing.internal.crs.definition;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The meaning of a CRS in WKT 1, whether its dialect is OGC's, GDAL's, GeoTools' or ESRI's. Datums
 * and methods are compared by their {@linkplain #key keys}. Parameters have GDAL's names, and are
 * in degrees and metres. Immutable.
 */
public final class Definition {
  public static final String PSEUDO_MERCATOR = "popularvisualisationpseudomercator";
  public static final String MERCATOR = "mercator";
  public static final String PLATE_CARREE = "equirectangular";
  public static final String TRANSVERSE_MERCATOR = "transversemercator";
  public static final String LAMBERT_CONIC = "lambertconformalconic";
  public static final String POLAR_STEREOGRAPHIC = "polarstereographic";
  public static final String POLAR_VARIANT_C = "polarstereographicvariantc";
  public static final String LAMBERT_WEST = "lambertconicconformalwestorientated";
  public static final String LAMBERT_AZIMUTHAL = "lambertazimuthalequalarea";
  public static final String CYLINDRICAL_EQUAL_AREA = "cylindricalequalarea";
  public static final String HOTINE_A = "hotineobliquemercator";
  public static final String HOTINE_B = "hotineobliquemercatorazimuthcenter";
  public static final String ALBERS = "albersconicequalarea";
  public static final String CASSINI = "cassinisoldner";
  public static final String KROVAK = "krovak";
  public static final String ORTHOGRAPHIC = "orthographic";
  public static final String EQUAL_EARTH = "equalearth";
  public static final String COLOMBIA_URBAN = "colombiaurban";

  public static final String LONGITUDE = "central_meridian";
  public static final String LATITUDE = "latitude_of_origin";
  public static final String PARALLEL_1 = "standard_parallel_1";
  public static final String PARALLEL_2 = "standard_parallel_2";
  public static final String SCALE = "scale_factor";
  public static final String EASTING = "false_easting";
  public static final String NORTHING = "false_northing";
  public static final String AZIMUTH = "azimuth";
  public static final String HEIGHT = "height";

  public static final String SKEW = "rectified_grid_angle";
  private static final String SPHERICAL = "spherical";
  private static final double PARIS = 2.33722917;
  private static final Set<String> WEB_DATUMS =
      Set.of("wgs1984majorauxiliarysphere", "popularvisualisationdatum");
  private static final Set<String> WEB_NAMES =
      Set.of(
          "wgs84pseudomercator", "googlemapsglobalmercator", "wgs1984webmercatorauxiliarysphere");

  /** What the coordinates are. A local CRS has a unit, but no place on the Earth. */
  public enum Kind {
    GEOGRAPHIC,
    PROJECTED,
    LOCAL
  }

  public final WktNode wkt;
  public final String name;
  public final Kind kind;

  /** The size of a unit: in degrees for a geographic CRS, and in metres for any other. */
  public final double unit;

  public final String datumName;
  public final Ellipsoid ellipsoid;
  public final double primeMeridian;
  public final List<Double> toWgs84;
  public final String method;
  public final Map<String, Double> parameters = new HashMap<>();

  public final StoredAxes axes;

  /** Whether the method's formulas are those for a sphere, whatever the datum's ellipsoid. */
  public final boolean spherical;

  public Definition(WktNode wkt) {
    this(wkt, false);
  }

  /**
   * WKT 1 has one name for both forms of most methods, so the caller may say that it is spherical.
   */
  public Definition(WktNode wkt, boolean knownSpherical) {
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
    WktNode base = kind == Kind.PROJECTED ? wkt.get("GEOGCS") : wkt;
    WktNode datum = base.get("DATUM");
    WktNode spheroid = datum.get("SPHEROID", "ELLIPSOID");
    WktNode meridian = base.find("PRIMEM");
    WktNode shift = datum.find("TOWGS84");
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
      // The formulas of a south- or west-orientated method already point its axes.
      axes =
          stated.endsWith("orientated") || stated.isEmpty() ? StoredAxes.USUAL : StoredAxes.of(wkt);
    }
  }

  private static double degrees(WktNode geographic) {
    double degrees = Math.toDegrees(geographic.get("UNIT").number(1));
    return Math.abs(degrees - 1) < 1e-5 ? 1 : Math.abs(degrees - 0.9) < 1e-5 ? 0.9 : degrees;
  }

  private String readProjection(double degreesPerUnit, boolean webDatum) {
    String stated = key(wkt.get("PROJECTION").name());
    for (WktNode parameter : wkt.all("PARAMETER")) {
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
      WktNode extension = wkt.find("EXTENSION");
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
      // Dialects call the latitude of true scale a standard parallel or a latitude of origin.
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

  /** Returns GDAL's name for a parameter that has several names, and the key of any other. */
  public static String parameterName(String name) {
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

  public static boolean isLength(String parameter) {
    return parameter.equals(EASTING) || parameter.equals(NORTHING) || parameter.endsWith("height");
  }

  public static boolean isAngle(String parameter) {
    return Stream.of("latitude", "longitude", "meridian", "parallel", "azimuth", "angle")
        .anyMatch(parameter::contains);
  }

  /**
   * Normalizes a name by dropping what dialects vary: letter case, punctuation (except the + of
   * CH1903+), and ESRI's prefix for datums.
   */
  public static String key(String name) {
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

  public double parameter(String name) {
    return parameters.getOrDefault(name, name.equals(SCALE) ? 1.0 : 0.0);
  }

  public double radians(String name) {
    return Math.toRadians(parameter(name));
  }

  /** The ellipsoid or sphere that the method's formulas use, as in PROJ. */
  public Ellipsoid projectionEllipsoid() {
    if (method.equals("millercylindrical")
        || method.equals("vandergrinten")
        || (spherical && method.endsWith("equalarea"))) {
      return new Ellipsoid(Math.sqrt(ellipsoid.authalicRadiusSquared()), 0);
    }
    return spherical || method.equals(PSEUDO_MERCATOR)
        ? new Ellipsoid(ellipsoid.radius, 0)
        : ellipsoid;
  }

  /** The EPSG code of the datum, or 0. A known name on another ellipsoid gives 0 too. */
  public int datumCode() {
    WktNode base = kind == Kind.PROJECTED ? wkt.get("GEOGCS") : wkt;
    int claimed = kind == Kind.LOCAL ? 0 : Identification.code(base.get("DATUM"));
    return Registry.datumCode(key(datumName), ellipsoid, claimed);
  }

  public boolean hasSameDatum(Definition other) {
    if (!ellipsoid.isSameAs(other.ellipsoid)) {
      return false;
    }
    boolean sameShift = toWgs84.equals(other.toWgs84);
    boolean sameName = key(datumName).equals(key(other.datumName));
    return (sameName && sameShift) || (datumCode() != 0 && datumCode() == other.datumCode());
  }

  /**
   * Whether the method, unit, prime meridian, ellipsoid and parameters agree to about a centimetre.
   */
  public boolean hasSameNumbers(Definition other) {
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

  /**
   * Whether programs disagree on where its coordinates lie. Esri's programs and older versions of
   * PROJ take this plate carrée as spherical, and PROJ 9.9 as ellipsoidal, unless the text spells
   * out the form.
   */
  public boolean isDisputed() {
    return method.equals(PLATE_CARREE)
        && spherical
        && ellipsoid.n != 0
        && !key(wkt.get("PROJECTION").name()).endsWith(SPHERICAL);
  }

  /** Whether the map is a mirror image of the Earth, as one with a westing and a northing is. */
  public boolean isMirrored() {
    return axes.swapped() ^ (axes.east() != axes.north()) ^ method.equals(LAMBERT_WEST);
  }
}
