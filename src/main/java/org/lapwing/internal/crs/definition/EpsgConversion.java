package org.lapwing.internal.crs.definition;

import static org.lapwing.text.JsonTree.object;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** States a projection in EPSG's methods and parameters, by which PROJ knows it in PROJJSON. */
final class EpsgConversion {
  /** A method or a parameter. Its code is 0 if EPSG has none. */
  private record Term(int code, String name) {
    Map<String, @Nullable Object> tree() {
      return object("name", name, "id", ProjJsonWriter.epsg(code));
    }
  }

  private record Method(Term term, List<Integer> parameters) {}

  private static final Map<Integer, String> PARAMETERS =
      Map.ofEntries(
          Map.entry(1036, "Co-latitude of cone axis"),
          Map.entry(1038, "Ellipsoid scaling factor"),
          Map.entry(1039, "Projection plane origin height"),
          Map.entry(8801, "Latitude of natural origin"),
          Map.entry(8802, "Longitude of natural origin"),
          Map.entry(8805, "Scale factor at natural origin"),
          Map.entry(8806, "False easting"),
          Map.entry(8807, "False northing"),
          Map.entry(8811, "Latitude of projection centre"),
          Map.entry(8812, "Longitude of projection centre"),
          Map.entry(8813, "Azimuth at projection centre"),
          Map.entry(8814, "Angle from Rectified to Skew Grid"),
          Map.entry(8815, "Scale factor at projection centre"),
          Map.entry(8816, "Easting at projection centre"),
          Map.entry(8817, "Northing at projection centre"),
          Map.entry(8818, "Latitude of pseudo standard parallel"),
          Map.entry(8819, "Scale factor on pseudo standard parallel"),
          Map.entry(8821, "Latitude of false origin"),
          Map.entry(8822, "Longitude of false origin"),
          Map.entry(8823, "Latitude of 1st standard parallel"),
          Map.entry(8824, "Latitude of 2nd standard parallel"),
          Map.entry(8826, "Easting at false origin"),
          Map.entry(8827, "Northing at false origin"),
          Map.entry(8832, "Latitude of standard parallel"),
          Map.entry(8833, "Longitude of origin"));

  private static final List<Integer> ORIGIN = List.of(8801, 8802, 8806, 8807);
  private static final List<Integer> SCALED = List.of(8801, 8802, 8805, 8806, 8807);
  private static final List<Integer> CYLINDER = List.of(8823, 8802, 8806, 8807);
  private static final List<Integer> CONE = List.of(8821, 8822, 8823, 8824, 8826, 8827);
  private static final List<Integer> KROVAK = List.of(8811, 8833, 1036, 8818, 8819, 8806, 8807);

  /** The parameters that any other method is likely to have. */
  private static final List<Integer> USUAL = List.of(8801, 8802, 8805, 8806, 8807, 8823, 8824);

  private EpsgConversion() {}

  /** The conversion of a projected CRS, with its lengths in the given unit, which is the CRS's. */
  static Object of(Definition crs, Object lengthUnit) {
    Method method = method(crs);
    List<Object> parameters = new ArrayList<>();
    if (method != null) {
      for (int code : method.parameters) {
        Term term = parameter(code);
        parameters.add(valued(term, crs.parameter(source(crs, method, term)), crs, lengthUnit));
      }
    } else {
      for (WktNode stated : crs.wkt.all("PARAMETER")) {
        String key = Definition.parameterName(stated.name());
        Term term =
            USUAL.stream()
                .map(EpsgConversion::parameter)
                .filter(usual -> Definition.parameterName(usual.name).equals(key))
                .findFirst()
                .orElse(new Term(0, stated.name()));
        parameters.add(valued(term, crs.parameter(key), crs, lengthUnit));
      }
    }
    Term named =
        method != null
            ? method.term
            : new Term(0, crs.wkt.get("PROJECTION").name().replace('_', ' '));
    return object("name", "unnamed", "method", named.tree(), "parameters", parameters);
  }

  private static Term parameter(int code) {
    return new Term(code, Objects.requireNonNull(PARAMETERS.get(code)));
  }

  /** The name under which a definition holds a parameter of this method. */
  private static String source(Definition crs, Method method, Term parameter) {
    String key = Definition.parameterName(parameter.name);
    if (parameter.code == 8832
        || (parameter.code == 8801 && List.of(1102, 9810, 9827).contains(method.term.code))) {
      return Definition.PARALLEL_1;
    }
    // A definition sorts two parallels, and they are written in their stated order.
    List<Double> stated =
        crs.wkt.all("PARAMETER").stream()
            .filter(node -> Definition.parameterName(node.name()).startsWith("standard_parallel"))
            .sorted(Comparator.comparing(node -> Definition.parameterName(node.name())))
            .map(node -> node.number(1))
            .toList();
    boolean swapped =
        stated.size() == 2 && stated.get(0) > stated.get(1) && key.startsWith("standard_parallel");
    return !swapped
        ? key
        : key.equals(Definition.PARALLEL_1) ? Definition.PARALLEL_2 : Definition.PARALLEL_1;
  }

  private static Object valued(Term parameter, double value, Definition crs, Object lengthUnit) {
    String key = Definition.parameterName(parameter.name);
    boolean length = Definition.isLength(key);
    // A definition marks a south-orientated map by a negative scale, and EPSG by its method.
    double stated =
        length ? value / crs.unit : key.equals(Definition.SCALE) ? Math.abs(value) : value;
    Map<String, @Nullable Object> tree = parameter.tree();
    tree.put("value", new BigDecimal(stated, new MathContext(15)).doubleValue());
    tree.put("unit", length ? lengthUnit : Definition.isAngle(key) ? "degree" : "unity");
    return tree;
  }

  private static Method method(int code, String name, List<Integer> parameters) {
    return new Method(new Term(code, name), parameters);
  }

  /** Null for a method that keeps its stated name and parameters. */
  private static @Nullable Method method(Definition crs) {
    return switch (crs.method) {
      case Definition.TRANSVERSE_MERCATOR ->
          crs.parameter(Definition.SCALE) < 0
              ? method(9808, "Transverse Mercator (South Orientated)", SCALED)
              : method(9807, "Transverse Mercator", SCALED);
      case Definition.MERCATOR ->
          crs.parameters.containsKey(Definition.PARALLEL_1)
              ? method(9805, "Mercator (variant B)", CYLINDER)
              : method(9804, "Mercator (variant A)", SCALED);
      case Definition.PSEUDO_MERCATOR ->
          method(1024, "Popular Visualisation Pseudo Mercator", ORIGIN);
      case Definition.LAMBERT_CONIC -> lambert(crs);
      case "lambertconformalconic2spbelgium" ->
          method(9803, "Lambert Conic Conformal (2SP Belgium)", CONE);
      case Definition.ALBERS -> method(9822, "Albers Equal Area", CONE);
      case "equidistantconic" -> method(1119, "Equidistant Conic", CONE);
      case Definition.POLAR_STEREOGRAPHIC ->
          Math.abs(crs.parameter(Definition.PARALLEL_1)) == 90
              ? method(9810, "Polar Stereographic (variant A)", SCALED)
              : method(9829, "Polar Stereographic (variant B)", List.of(8832, 8833, 8806, 8807));
      case Definition.POLAR_VARIANT_C ->
          method(9830, "Polar Stereographic (variant C)", List.of(8832, 8833, 8826, 8827));
      case "obliquestereographic" -> method(9809, "Oblique Stereographic", SCALED);
      case Definition.HOTINE_A ->
          method(
              9812,
              "Hotine Oblique Mercator (variant A)",
              List.of(8811, 8812, 8813, 8814, 8815, 8806, 8807));
      case Definition.HOTINE_B ->
          method(
              9815,
              "Hotine Oblique Mercator (variant B)",
              List.of(8811, 8812, 8813, 8814, 8815, 8816, 8817));
      case "labordeobliquemercator" ->
          method(9813, "Laborde Oblique Mercator", List.of(8811, 8812, 8813, 8815, 8806, 8807));
      case Definition.KROVAK ->
          crs.axes.isUsual()
              ? method(1041, "Krovak (North Orientated)", KROVAK)
              : method(9819, "Krovak", KROVAK);
      case "krovakmodified" -> method(1042, "Krovak Modified", KROVAK);
      case "krovakmodifiednorthorientated" ->
          method(1043, "Krovak Modified (North Orientated)", KROVAK);
      case Definition.CASSINI -> method(9806, "Cassini-Soldner", ORIGIN);
      case "polyconic" -> method(9818, "American Polyconic", ORIGIN);
      case "bonne" -> method(9827, "Bonne", ORIGIN);
      case "tunisiamappinggrid" ->
          method(9816, "Tunisia Mining Grid", List.of(8821, 8822, 8826, 8827));
      case Definition.COLOMBIA_URBAN ->
          method(1052, "Colombia Urban", List.of(8801, 8802, 8806, 8807, 1039));
      case Definition.LAMBERT_AZIMUTHAL ->
          crs.spherical
              ? method(1027, "Lambert Azimuthal Equal Area (Spherical)", ORIGIN)
              : method(9820, "Lambert Azimuthal Equal Area", ORIGIN);
      case Definition.CYLINDRICAL_EQUAL_AREA ->
          crs.spherical
              ? method(9834, "Lambert Cylindrical Equal Area (Spherical)", CYLINDER)
              : method(9835, "Lambert Cylindrical Equal Area", CYLINDER);
      case Definition.PLATE_CARREE -> {
        List<Integer> all =
            crs.parameter(Definition.LATITUDE) == 0
                ? CYLINDER
                : List.of(8823, 8801, 8802, 8806, 8807);
        yield crs.spherical
            ? method(1029, "Equidistant Cylindrical (Spherical)", all)
            : method(1028, "Equidistant Cylindrical", all);
      }
      case Definition.ORTHOGRAPHIC ->
          crs.parameters.containsKey(Definition.AZIMUTH)
              ? method(1130, "Local Orthographic", List.of(8811, 8812, 8813, 8815, 8816, 8817))
              : crs.spherical
                  ? method(0, "Orthographic (Spherical)", ORIGIN)
                  : method(9840, "Orthographic", ORIGIN);
      default -> null;
    };
  }

  private static Method lambert(Definition crs) {
    double parallel = crs.parameter(Definition.PARALLEL_1);
    boolean statesTwo = Definition.key(crs.wkt.get("PROJECTION").name()).contains("2sp");
    if (statesTwo || parallel != crs.parameter(Definition.PARALLEL_2)) {
      return crs.parameter(Definition.SCALE) == 1
          ? method(9802, "Lambert Conic Conformal (2SP)", CONE)
          : method(
              1051,
              "Lambert Conic Conformal (2SP Michigan)",
              List.of(8821, 8822, 8823, 8824, 8826, 8827, 1038));
    }
    return parallel == crs.parameter(Definition.LATITUDE)
        ? method(9801, "Lambert Conic Conformal (1SP)", SCALED)
        : method(
            1102,
            "Lambert Conic Conformal (1SP variant B)",
            List.of(8801, 8805, 8821, 8822, 8826, 8827));
  }
}
