package org.lapwing.internal.crs.definition;

import java.util.Objects;
import java.util.stream.Stream;
import org.lapwing.text.JsonTree;
import org.lapwing.text.ValueText;

/**
 * Restates PROJJSON as WKT 2, whose structure it follows. What is missing or malformed gives an
 * {@link IllegalArgumentException}.
 */
public final class ProjJsonReader {
  private static final double DEGREE = Math.PI / 180;

  private ProjJsonReader() {}

  /** WKT 2 with as much as {@link Wkt2} reads. */
  public static String wkt(JsonTree crs) {
    String type = crs.get("type").string();
    return switch (type) {
      case "GeographicCRS", "GeodeticCRS" -> node("GEOGCRS", crs, datum(crs) + axes(crs));
      case "ProjectedCRS" ->
          node(
              "PROJCRS",
              crs,
              ","
                  + node("BASEGEOGCRS", crs.get("base_crs"), datum(crs.get("base_crs")))
                  + operation("CONVERSION", crs.get("conversion"))
                  + axes(crs));
      case "EngineeringCRS" -> node("ENGCRS", crs, axes(crs));
      case "CompoundCRS" ->
          wkt(crs.get("components").items().stream().findFirst().orElse(crs.get("components")));
      case "BoundCRS" ->
          "BOUNDCRS[SOURCECRS["
              + wkt(crs.get("source_crs"))
              + "],TARGETCRS["
              + node("GEOGCRS", crs.get("target_crs"), "")
              + "]"
              + operation("ABRIDGEDTRANSFORMATION", crs.get("transformation"))
              + "]";
      default -> throw new IllegalArgumentException("a " + type + " is not a map's CRS");
    };
  }

  /** The EPSG or ESRI code that an object gives itself, or 0. */
  public static int code(JsonTree object) {
    return Stream.concat(Stream.of(object.get("id")), object.get("ids").items().stream())
        .filter(
            id ->
                id.get("authority").string("").matches("(?i)EPSG|ESRI")
                    && id.get("code").isPresent())
        .map(
            id ->
                ValueText.of(Objects.requireNonNull(id.get("code").value()))
                    .replaceFirst("\\.0$", ""))
        .filter(code -> code.matches("\\d{1,9}"))
        .mapToInt(Integer::parseInt)
        .findFirst()
        .orElse(0);
  }

  private static String node(String keyword, JsonTree object, String content) {
    int code = code(object);
    String authority = WktNode.quote(object.get("id").get("authority").string("EPSG"));
    return keyword
        + "["
        + WktNode.quote(object.get("name").string("unknown"))
        + content
        + (code == 0 ? "" : ",ID[" + authority + "," + code + "]")
        + "]";
  }

  private static String datum(JsonTree crs) {
    JsonTree datum = crs.get(crs.has("datum_ensemble") ? "datum_ensemble" : "datum");
    JsonTree ellipsoid = datum.get("ellipsoid");
    double radius =
        measure(ellipsoid.get(ellipsoid.has("radius") ? "radius" : "semi_major_axis"), 1);
    double minor =
        ellipsoid.has("semi_minor_axis") ? measure(ellipsoid.get("semi_minor_axis"), 1) : radius;
    double inverseFlattening =
        ellipsoid.has("inverse_flattening")
            ? ellipsoid.get("inverse_flattening").number()
            : minor == radius ? 0 : radius / (radius - minor);
    JsonTree meridian = datum.get("prime_meridian");
    return ","
        + node(
            "DATUM",
            datum,
            "," + node("ELLIPSOID", ellipsoid, "," + radius + "," + inverseFlattening))
        + (meridian.isPresent()
            ? ","
                + node(
                    "PRIMEM",
                    meridian,
                    ","
                        + measure(meridian.get("longitude"), DEGREE)
                        + ",UNIT[\"degree\","
                        + DEGREE
                        + "]")
            : "");
  }

  private static String axes(JsonTree crs) {
    JsonTree system = crs.get("coordinate_system");
    StringBuilder text =
        new StringBuilder(",CS[" + WktNode.quote(system.get("subtype").string()) + "]");
    for (JsonTree axis : system.get("axis").items()) {
      text.append(',')
          .append(
              node(
                  "AXIS",
                  axis,
                  "," + WktNode.quote(axis.get("direction").string()) + unit(axis.get("unit"))));
    }
    return text.toString();
  }

  private static String operation(String keyword, JsonTree operation) {
    StringBuilder text = new StringBuilder("," + node("METHOD", operation.get("method"), ""));
    for (JsonTree parameter : operation.get("parameters").items()) {
      // A value that is text names a grid file.
      boolean isGrid = parameter.get("value").value() instanceof String;
      String value =
          isGrid
              ? "0"
              : keyword.equals("CONVERSION")
                  ? parameter.get("value").number() + unit(parameter.get("unit"))
                  : Double.toString(abridged(parameter));
      text.append(',').append(node("PARAMETER", parameter, "," + value));
    }
    return "," + node(keyword, operation, text.toString());
  }

  /** An abridged transformation has metres, seconds of arc, and a scale near 1. */
  private static double abridged(JsonTree parameter) {
    String name = Definition.key(parameter.get("name").string());
    return name.equals("scaledifference")
        ? 1 + measure(parameter, 1)
        : measure(parameter, name.endsWith("rotation") ? DEGREE / 3600 : 1);
  }

  /** A bare number, which is in the wanted unit, or a value with a unit of its own. */
  private static double measure(JsonTree quantity, double wantedUnit) {
    if (!quantity.has("value")) {
      return quantity.number();
    }
    double ratio = quantity.has("unit") ? factor(quantity.get("unit")) / wantedUnit : 1;
    return quantity.get("value").number() * (Math.abs(ratio - 1) < 1e-12 ? 1 : ratio);
  }

  private static String unit(JsonTree unit) {
    String name =
        unit.has("name")
            ? unit.get("name").string()
            : unit.value() instanceof String plain ? plain : "unknown";
    return unit.isPresent() ? ",UNIT[" + WktNode.quote(name) + "," + factor(unit) + "]" : "";
  }

  private static double factor(JsonTree unit) {
    if (!(unit.value() instanceof String name)) {
      return unit.get("conversion_factor").number();
    }
    return switch (name) {
      case "metre", "unity" -> 1;
      case "degree" -> DEGREE;
      default -> throw new IllegalArgumentException("its unit " + name + " is unknown");
    };
  }
}
