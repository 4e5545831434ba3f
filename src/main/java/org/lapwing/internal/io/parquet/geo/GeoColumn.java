package org.lapwing.internal.io.parquet.geo;

import static org.lapwing.text.JsonTree.object;

import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.crs.Crs;
import org.lapwing.internal.io.spi.GeometryType;
import org.lapwing.text.JsonTree;
import org.locationtech.jts.geom.Envelope;

/**
 * A geometry column, as a file's {@code geo} metadata describes it.
 *
 * @param encoding {@code WKB}, or a GeoArrow encoding such as {@code multipolygon}
 * @param types such as {@code Polygon Z}; none if they are not known
 * @param spherical whether edges are great circles, and not straight in the coordinates
 * @param covering the paths of the columns xmin, ymin, xmax and ymax; none if rows have no boxes
 */
public record GeoColumn(
    String name,
    String encoding,
    List<String> types,
    Crs crs,
    @Nullable Double epoch,
    boolean spherical,
    List<List<String>> covering) {
  /** The key of the metadata in a Parquet footer. */
  public static final String KEY = "geo";

  public static final String WKB = "WKB";
  public static final List<String> CORNERS = List.of("xmin", "ymin", "xmax", "ymax");

  /** A column of well-known binary, of which no more is known. */
  public static GeoColumn ofWkb(String name, Crs crs, boolean spherical) {
    return new GeoColumn(name, WKB, List.of(), crs, null, spherical, List.of());
  }

  /**
   * Reads the metadata's columns, with the primary one first.
   *
   * @throws IllegalArgumentException with the fault, if the text is malformed
   */
  public static List<GeoColumn> parse(String metadata) {
    JsonTree geo = JsonTree.parse(metadata);
    String primary = geo.get("primary_column").string();
    JsonTree columns = geo.get("columns");
    return Stream.concat(Stream.of(primary), columns.names().stream())
        .distinct()
        .map(name -> parse(name, columns.get(name)))
        .toList();
  }

  private static GeoColumn parse(String name, JsonTree column) {
    String edges = column.get("edges").string("planar");
    if (!edges.equals("planar") && !edges.equals("spherical")) {
      throw new IllegalArgumentException(
          "its edges are " + edges + ", and neither planar nor spherical");
    }
    JsonTree box = column.get("covering").get("bbox");
    return new GeoColumn(
        name,
        column.get("encoding").string(),
        column.get("geometry_types").items().stream().map(JsonTree::string).toList(),
        column.has("crs") ? crs(column.get("crs")) : Crs.WGS84,
        column.get("epoch").isPresent() ? (Double) column.get("epoch").number() : null,
        edges.equals("spherical"),
        box.isPresent()
            ? CORNERS.stream()
                .map(corner -> box.get(corner).items().stream().map(JsonTree::string).toList())
                .toList()
            : List.of());
  }

  private static Crs crs(JsonTree crs) {
    return !crs.isPresent()
        ? Crs.NONE
        : crs.value() instanceof String text ? crs(text) : Crs.ofProjJson(crs);
  }

  /** Reads a CRS that is given as text: PROJJSON, a code, or WKT as before version 1.0. */
  public static Crs crs(String text) {
    if (text.startsWith("{")) {
      return Crs.ofProjJson(JsonTree.parse(text));
    } else if (text.matches("(?i)(EPSG|ESRI|srid):\\d{1,9}")) {
      int code = Integer.parseInt(text.substring("EPSG:".length()));
      return code == 0 ? Crs.NONE : Crs.ofWkt(text, code);
    }
    return text.equalsIgnoreCase("OGC:CRS84") ? Crs.WGS84 : Crs.ofWkt(text);
  }

  /** The narrowest type of layer that holds geometries of these {@link #types}. */
  public static GeometryType layerType(Collection<String> types) {
    List<String> plain =
        types.stream()
            .map(type -> type.replaceFirst(" .*", "").toUpperCase(Locale.ROOT))
            .distinct()
            .toList();
    return Stream.of(GeometryType.values())
        .filter(type -> type != GeometryType.NONE && plain.contains(type.name()))
        .filter(
            type ->
                plain.stream()
                    .allMatch(one -> type.name().matches("(MULTI)?" + Pattern.quote(one))))
        .findFirst()
        .orElse(GeometryType.GEOMETRY);
  }

  /**
   * The metadata of version 1.1 for a file with this one geometry column.
   *
   * @param bounds the box round its geometries, which is left out if it is empty
   */
  public String metadata(Envelope bounds) {
    Map<String, @Nullable Object> corners = object();
    IntStream.range(0, covering.size()).forEach(i -> corners.put(CORNERS.get(i), covering.get(i)));
    Map<String, @Nullable Object> column =
        object(
            "encoding",
            encoding,
            "geometry_types",
            types,
            "epoch",
            epoch,
            "edges",
            spherical ? "spherical" : null,
            "bbox",
            bounds.isNull()
                ? null
                : List.of(bounds.getMinX(), bounds.getMinY(), bounds.getMaxX(), bounds.getMaxY()),
            "covering",
            covering.isEmpty() ? null : object("bbox", corners));
    // An unknown CRS must be null, since a missing one means WGS 84.
    column.put("crs", crs.projJson().value());
    return JsonTree.text(
        object("version", "1.1.0", "primary_column", name, "columns", object(name, column)));
  }
}
