package org.lapwing.internal.crs.definition;

import static org.lapwing.text.JsonTree.object;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.lapwing.text.JsonTree;

/** States a definition in PROJJSON, as a tree for {@link JsonTree#text(Object)}. */
public final class ProjJsonWriter {
  private static final String SCHEMA = "https://proj.org/schemas/v0.7/projjson.schema.json";

  /**
   * The names under which PROJ knows the commonest datums. It takes their WKT 1 names for other
   * datums.
   */
  private static final Map<Integer, String> DATUMS =
      Map.of(
          6326, "World Geodetic System 1984", 6258, "European Terrestrial Reference System 1989");

  private ProjJsonWriter() {}

  /**
   * A definition with a shift to WGS 84 becomes a bound CRS.
   *
   * @param entry the registered CRS that it is; null if there is none
   */
  public static Map<String, @Nullable Object> write(
      Definition crs, Registry.@Nullable Entry entry) {
    Map<String, @Nullable Object> own = unbound(crs, entry);
    Map<String, @Nullable Object> all = object("$schema", SCHEMA);
    if (crs.toWgs84.isEmpty()) {
      all.putAll(own);
    } else {
      Registry.Entry wgs84 = Objects.requireNonNull(Registry.find(4326));
      all.putAll(
          object(
              "type",
              "BoundCRS",
              "source_crs",
              own,
              "target_crs",
              unbound(wgs84.definition(), wgs84),
              "transformation",
              shift(crs.toWgs84)));
    }
    return all;
  }

  private static Map<String, @Nullable Object> unbound(
      Definition crs, Registry.@Nullable Entry entry) {
    Map<String, @Nullable Object> tree =
        switch (crs.kind) {
          case GEOGRAPHIC -> geographic(crs, crs.wkt);
          case PROJECTED -> {
            WktNode base = crs.wkt.get("GEOGCS");
            Map<String, @Nullable Object> geographic = geographic(crs, base);
            geographic.putAll(
                object(
                    "id",
                    entry == null
                        ? null
                        : epsg(entry.authority().equals("EPSG") ? Identification.code(base) : 0)));
            yield object(
                "type",
                "ProjectedCRS",
                "name",
                crs.name,
                "base_crs",
                geographic,
                "conversion",
                EpsgConversion.of(crs, lengthUnit(crs)),
                "coordinate_system",
                cartesian(crs));
          }
          case LOCAL ->
              object(
                  "type",
                  "EngineeringCRS",
                  "name",
                  crs.name,
                  "datum",
                  object("name", "Unknown engineering datum"),
                  "coordinate_system",
                  cartesian(crs));
        };
    if (entry != null) {
      tree.put("id", object("authority", entry.authority(), "code", entry.code()));
    }
    return tree;
  }

  static @Nullable Object epsg(int code) {
    return code == 0 ? null : object("authority", "EPSG", "code", code);
  }

  private static Map<String, @Nullable Object> geographic(Definition crs, WktNode node) {
    WktNode spheroid = node.get("DATUM").get("SPHEROID", "ELLIPSOID");
    // The web's Mercator is on WGS 84, whatever sphere its text states.
    boolean stated =
        spheroid.number(1) == crs.ellipsoid.radius
            && (spheroid.number(2) == 0) == (crs.ellipsoid.n == 0);
    double flattening = stated ? spheroid.number(2) : 298.257223563;
    Object ellipsoid =
        flattening == 0
            ? object("name", spheroid.name(), "radius", crs.ellipsoid.radius)
            : object(
                "name",
                stated ? spheroid.name() : "WGS 84",
                "semi_major_axis",
                crs.ellipsoid.radius,
                "inverse_flattening",
                flattening);
    Object meridian =
        crs.primeMeridian == 0
            ? null
            : object("name", node.get("PRIMEM").name(), "longitude", crs.primeMeridian);
    String datum =
        DATUMS.getOrDefault(
            crs.datumCode(), crs.datumName.replaceFirst("^D_", "").replace('_', ' '));
    WktNode angle = node.get("UNIT");
    Object unit =
        Math.abs(Math.toDegrees(angle.number(1)) - 1) < 1e-5
            ? "degree"
            : unit("AngularUnit", angle.name(), angle.number(1));
    List<Object> axes =
        List.of(
            axis("Geodetic latitude", "Lat", "north", unit),
            axis("Geodetic longitude", "Lon", "east", unit));
    WktNode first = node.find("AXIS");
    boolean longitudeFirst = first != null && first.text(1).equalsIgnoreCase("east");
    return object(
        "type",
        "GeographicCRS",
        "name",
        node.name(),
        "datum",
        object(
            "type",
            "GeodeticReferenceFrame",
            "name",
            datum,
            "ellipsoid",
            ellipsoid,
            "prime_meridian",
            meridian),
        "coordinate_system",
        object(
            "subtype",
            "ellipsoidal",
            "axis",
            longitudeFirst ? List.of(axes.get(1), axes.get(0)) : axes));
  }

  private static Object cartesian(Definition crs) {
    List<WktNode> stated = crs.wkt.all("AXIS");
    if (stated.size() < 2) {
      String usual =
          crs.axes.isUsual() ? ",AXIS[Easting,east],AXIS[Northing,north]" : crs.axes.wkt();
      stated = WktNode.parse("CS[0" + usual + "]").children();
    }
    boolean polar = stated.get(0).text(1).equalsIgnoreCase(stated.get(1).text(1));
    List<Object> axes = new ArrayList<>();
    for (WktNode node : stated.subList(0, 2)) {
      String direction = node.text(1).toLowerCase(Locale.ROOT);
      String name = node.name().isEmpty() ? "unknown" : node.name();
      Map<String, @Nullable Object> axis =
          axis(
              name,
              name.substring(0, 1),
              direction.equals("other") ? "unspecified" : direction,
              lengthUnit(crs));
      if (polar) {
        // Both axes run along meridians, which tell the easting from the northing.
        double turn =
            !Definition.key(name).startsWith("north") ? 90 : direction.equals("south") ? 180 : 0;
        double longitude = Math.IEEEremainder(crs.parameter(Definition.LONGITUDE) + turn, 360);
        axis.put("meridian", object("longitude", longitude));
      }
      axes.add(axis);
    }
    return object("subtype", "Cartesian", "axis", axes);
  }

  private static Map<String, @Nullable Object> axis(
      String name, String abbreviation, String direction, Object unit) {
    return object("name", name, "abbreviation", abbreviation, "direction", direction, "unit", unit);
  }

  private static Object lengthUnit(Definition crs) {
    return crs.unit == 1 ? "metre" : unit("LinearUnit", crs.wkt.get("UNIT").name(), crs.unit);
  }

  private static Object unit(String type, String name, double factor) {
    return object("type", type, "name", name, "conversion_factor", factor);
  }

  private static Object shift(List<Double> toWgs84) {
    List<Object> parameters = new ArrayList<>();
    for (int i = 0; i < toWgs84.size(); i++) {
      String name =
          i == 6
              ? "Scale difference"
              : "XYZ".charAt(i % 3) + (i < 3 ? "-axis translation" : "-axis rotation");
      Object unit =
          i < 3
              ? "metre"
              : i < 6
                  ? unit("AngularUnit", "arc-second", Math.PI / 648_000)
                  : unit("ScaleUnit", "parts per million", 1e-6);
      parameters.add(
          object("name", name, "value", toWgs84.get(i), "unit", unit, "id", epsg(8605 + i)));
    }
    return object(
        "name",
        "Transformation to WGS 84",
        "method",
        object("name", "Position Vector transformation (geog2D domain)", "id", epsg(9606)),
        "parameters",
        parameters);
  }
}
