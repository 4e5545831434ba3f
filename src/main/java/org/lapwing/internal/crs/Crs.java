package org.lapwing.internal.crs;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.crs.definition.Definition;
import org.lapwing.internal.crs.definition.Identification;
import org.lapwing.internal.crs.definition.ProjJsonReader;
import org.lapwing.internal.crs.definition.ProjJsonWriter;
import org.lapwing.internal.crs.definition.Registry;
import org.lapwing.internal.crs.definition.Wkt2;
import org.lapwing.internal.crs.definition.WktNode;
import org.lapwing.internal.crs.metric.Distortion;
import org.lapwing.internal.geom.Metric;
import org.lapwing.model.LapwingException;
import org.lapwing.text.JsonTree;
import org.locationtech.jts.geom.Envelope;

/**
 * A layer's horizontal coordinate reference system, with x first. Immutable. GeoTools is slow to
 * start, and only {@link #of} and {@link #toGeoTools} always need it.
 */
public final class Crs {
  /** The CRS of a layer that states none. */
  public static final Crs NONE = new Crs(null, null, "");

  /** EPSG:4326. Its text is written out here, so that loading this class reads no table. */
  public static final Crs WGS84 =
      registered(
          new Registry.Entry(
              4326,
              "EPSG",
              "GEOGCS[\"WGS 84\",DATUM[\"WGS_1984\",SPHEROID[\"WGS 84\",6378137,298.257223563,"
                  + "AUTHORITY[\"EPSG\",\"7030\"]],AUTHORITY[\"EPSG\",\"6326\"]],"
                  + "PRIMEM[\"Greenwich\",0,AUTHORITY[\"EPSG\",\"8901\"]],"
                  + "UNIT[\"degree\",0.0174532925199433,AUTHORITY[\"EPSG\",\"9122\"]],"
                  + "AXIS[\"Latitude\",NORTH],AXIS[\"Longitude\",EAST],AUTHORITY[\"EPSG\",\"4326\"]]",
              "GEOGCS[\"GCS_WGS_1984\",DATUM[\"D_WGS_1984\","
                  + "SPHEROID[\"WGS_1984\",6378137.0,298.257223563]],"
                  + "PRIMEM[\"Greenwich\",0.0],UNIT[\"Degree\",0.0174532925199433]]",
              new Envelope(),
              false));

  private static final int MAX_PRJ_BYTES = 1 << 20;
  private static final Pattern CODE =
      Pattern.compile(
          "(?:(?:\\+init=|urn:(?:x-)?ogc:def:crs:|https?://www.opengis.net/def/crs/)?"
              + "(?:epsg|esri)[ :/]*?(?:[:/][\\d.]*[:/])?)?(\\d{1,9})");
  private static final Pattern LONGITUDE_LATITUDE = Pattern.compile("(.*[:/])?(crs|wgs)[ :]?84");

  private final @Nullable Definition definition;
  private final Registry.@Nullable Entry entry;

  /** Why the text that the file holds could not be read, if so. */
  private final String fault;

  private @Nullable Path grid;

  private Crs(@Nullable Definition definition, Registry.@Nullable Entry entry, String fault) {
    this.definition = definition;
    this.entry = entry;
    this.fault = fault;
  }

  private static Crs registered(Registry.Entry stated) {
    Integer corrected = Registry.CORRECTED.get(stated.code());
    Registry.Entry entry = corrected == null ? stated : requireNonNull(Registry.find(corrected));
    return new Crs(entry.definition(), entry, "");
  }

  /**
   * Keeps the TOWGS84 that a text states, unless it is all zeros, which some programs write for
   * none.
   */
  private Crs shiftedBy(List<Double> toWgs84) {
    return definition == null || toWgs84.stream().allMatch(value -> value == 0)
        ? this
        : new Crs(
            new Definition(definition.wkt.withShift(toWgs84), definition.spherical), entry, "");
  }

  /**
   * Reads WKT in any dialect, such as a {@code .prj} file holds. Text that cannot be read gives an
   * undefined CRS, whose {@link #fault} says why.
   */
  public static Crs ofWkt(String wkt) {
    return ofWkt(wkt, 0);
  }

  /** Reads WKT for which the file also gives an EPSG code. If they disagree, the text wins. */
  public static Crs ofWkt(String wkt, int epsg) {
    String fault = "";
    if (!wkt.isBlank() && !wkt.strip().equalsIgnoreCase("undefined")) {
      try {
        WktNode horizontal = Wkt2.horizontalWkt1(WktNode.parse(wkt));
        if (Definition.key(horizontal.name()).startsWith("undefined") && !horizontal.is("PROJCS")) {
          return NONE;
        }
        Definition definition = new Definition(horizontal);
        Registry.Entry entry = Identification.of(definition, epsg);
        return entry == null
            ? new Crs(definition, null, "")
            : registered(entry).shiftedBy(definition.toWgs84);
      } catch (IllegalArgumentException e) {
        fault = String.valueOf(e.getMessage());
      }
    }
    Registry.Entry entry = epsg > 0 ? Registry.find(epsg) : null;
    return entry != null ? registered(entry) : fault.isEmpty() ? NONE : new Crs(null, null, fault);
  }

  /**
   * Reads PROJJSON. If its code and its content disagree, the content wins. What cannot be read
   * gives an undefined CRS, whose {@link #fault} says why.
   */
  public static Crs ofProjJson(JsonTree json) {
    int code = 0;
    try {
      code = ProjJsonReader.code(json);
      return ofWkt(ProjJsonReader.wkt(json), code);
    } catch (IllegalArgumentException e) {
      Crs known =
          json.get("id").get("code").value() instanceof String name && name.equals("CRS84")
              ? WGS84
              : ofWkt("", code);
      return known.isDefined() ? known : new Crs(null, null, String.valueOf(e.getMessage()));
    }
  }

  /** Reads {@code EPSG:n}, {@code ESRI:n}, a number, an OGC name, WKT, or the path of a .prj. */
  public static Crs parse(String userText) {
    String text = userText.strip();
    String lower = text.toLowerCase(Locale.ROOT);
    Matcher code = CODE.matcher(lower);
    if (code.matches()) {
      int number = Integer.parseInt(code.group(1));
      Registry.Entry entry = Registry.find(number == 900913 || number == 102100 ? 3857 : number);
      if (entry == null) {
        throw new LapwingException(
            text + " is no map CRS that Lapwing knows. Check the code, or give its .prj file.");
      }
      return registered(entry);
    }
    if (LONGITUDE_LATITUDE.matcher(lower).matches()) {
      return WGS84;
    }
    boolean isWkt = lower.matches("(?s)([a-z_]+\\s*[\\[(]\\s*){1,8}\".*");
    Crs crs = ofWkt(isWkt ? text : readPrj(text));
    if (!crs.isDefined()) {
      throw LapwingException.of(
          "Cannot read the CRS %s: %s. Give a code such as EPSG:25832.",
          isWkt ? "from that text" : "in " + text,
          crs.fault.isEmpty() ? "it defines none" : crs.fault);
    }
    return crs;
  }

  private static String readPrj(String path) {
    try (InputStream in = Files.newInputStream(Path.of(path))) {
      return new String(in.readNBytes(MAX_PRJ_BYTES), UTF_8);
    } catch (IOException | InvalidPathException e) {
      throw LapwingException.of(
          e,
          "\"%s\" is no CRS, and no file that can be read. Give a code such as EPSG:25832, WKT, or a .prj file.",
          path.length() > 160 ? path.substring(0, 80) + "..." : path);
    }
  }

  /** Converts a GeoTools CRS, whatever its axis order. */
  public static Crs of(@Nullable CoordinateReferenceSystem crs) {
    return crs == null ? NONE : GeoToolsBridge.read(crs);
  }

  /**
   * The GeoTools CRS with x first, or null if this is undefined or GeoTools lacks the projection.
   */
  public @Nullable CoordinateReferenceSystem toGeoTools() {
    return isDefined() ? GeoToolsBridge.write(this) : null;
  }

  /** The same CRS, with a grid that the user named for the shift between its datum and another. */
  public Crs withGrid(Path file) {
    Crs copy = new Crs(definition, entry, fault);
    copy.grid = file;
    return copy;
  }

  public @Nullable Path grid() {
    return grid;
  }

  public boolean isDefined() {
    return definition != null;
  }

  public boolean isGeographic() {
    return definition != null && definition.kind == Definition.Kind.GEOGRAPHIC;
  }

  public boolean isProjected() {
    return definition != null && definition.kind == Definition.Kind.PROJECTED;
  }

  /** Whether its datum is a registered one, or it states a shift to WGS 84. */
  public boolean hasKnownDatum() {
    return definition != null && (definition.datumCode() != 0 || hasOwnShift());
  }

  /** The size of a unit: in degrees if geographic, otherwise in metres, and 1 if undefined. */
  public double unit() {
    return definition == null ? 1 : definition.unit;
  }

  /** Why the text that this was made from could not be read; empty if it could. */
  public String fault() {
    return fault;
  }

  /** Whether a layer with this box can be in this CRS. */
  public boolean canHold(Envelope layerBounds) {
    return definition == null || Distortion.canHold(definition, trueBox(), layerBounds);
  }

  /** Chooses how a layer with this box is measured. Fails if the distortion cannot be computed. */
  public Metric metric(Envelope layerBounds) {
    return definition == null
        ? Metric.PLANAR
        : Distortion.metric(definition, trueBox(), layerBounds);
  }

  private Envelope trueBox() {
    return entry == null ? new Envelope() : entry.trueBox();
  }

  public OptionalInt epsg() {
    return entry != null && entry.authority().equals("EPSG")
        ? OptionalInt.of(entry.code())
        : OptionalInt.empty();
  }

  /** The code, such as {@code EPSG:25832}, or else the CRS's own name, or {@code none}. */
  public String name() {
    if (epsg().isPresent()) {
      return "EPSG:" + epsg().getAsInt();
    }
    return definition == null ? "none" : definition.name;
  }

  /**
   * WKT 1 for a GeoPackage, or empty if undefined. A code that the text wrongly claims is left out.
   */
  public String wkt() {
    if (definition == null) {
      return "";
    }
    if (entry != null) {
      return hasOwnShift() || entry.esriWkt().isEmpty() ? definition.wkt.toString() : entry.wkt();
    }
    int claimed = Identification.code(definition.wkt);
    boolean borrowed = claimed != 0 && Registry.find(claimed) != null;
    return (borrowed ? definition.wkt.without("AUTHORITY") : definition.wkt).toString();
  }

  /** WKT for a {@code .prj} file, or empty if undefined. A custom CRS keeps its own dialect. */
  public String esriWkt() {
    return entry != null && !hasOwnShift() && !entry.esriWkt().isEmpty() ? entry.esriWkt() : wkt();
  }

  /** PROJJSON, with no value if undefined. */
  public JsonTree projJson() {
    return new JsonTree("crs", definition == null ? null : ProjJsonWriter.write(definition, entry));
  }

  private boolean hasOwnShift() {
    return definition != null && !definition.toWgs84.isEmpty();
  }

  /** Whether coordinates mean the same place in both. Two undefined CRSs count as the same. */
  public boolean isSameAs(Crs other) {
    if (definition == null || other.definition == null) {
      return definition == null && other.definition == null;
    }
    if (entry != null && other.entry != null && entry.code() == other.entry.code()) {
      return true;
    }
    return definition.hasSameNumbers(other.definition)
        && definition.axes.isSameAs(other.definition.axes)
        && definition.projectionEllipsoid().isSameAs(other.definition.projectionEllipsoid())
        && definition.hasSameDatum(other.definition);
  }

  /**
   * The metric for a layer of unknown extent: planar, unless the CRS is geographic or cylindrical.
   */
  public Metric metric() {
    return metric(new Envelope());
  }

  /** A full circle in a geographic CRS's unit, such as 360 or 400, and 0 for any other CRS. */
  public double fullCircle() {
    return definition != null && isGeographic() ? 360 / definition.unit : 0;
  }

  public @Nullable Definition definition() {
    return definition;
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Crs crs && wkt().equals(crs.wkt());
  }

  @Override
  public int hashCode() {
    return wkt().hashCode();
  }

  @Override
  public String toString() {
    return name();
  }
}
