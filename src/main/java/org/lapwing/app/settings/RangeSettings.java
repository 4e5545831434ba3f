package org.lapwing.app.settings;

import static org.lapwing.app.settings.Setting.text;

import java.util.List;
import org.lapwing.app.input.NumberText;
import org.lapwing.model.Extent;
import org.lapwing.model.LapwingException;
import org.lapwing.model.Message;
import org.lapwing.model.Range;
import org.lapwing.text.WktText;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.io.ParseException;

/** The settings that describe a range of {@code select}, and the range that they give. */
public final class RangeSettings {
  public static final Setting<String> OBSERVER =
      text("observer", "X,Y", "Where a sector or a polygon is seen from.");
  public static final Setting<String> SECTOR =
      text(
          "sector",
          "BEARING,WIDTH,RANGE",
          "The triangle from the observer with two sides of RANGE metres. Degrees run clockwise"
              + " from grid north, or true north in a geographic layer; WIDTH is below 180.");
  public static final Setting<String> POLYGON =
      text("polygon", "WKT", "A convex polygon that holds the observer.");
  public static final Setting<String> RAY = text("ray", "X,Y,BEARING", "A ray.");
  public static final Setting<Boolean> AS_LINES =
      Setting.flag("as-lines", "For a ray, each two-point line stands for its whole line.");

  public static final Setting<String> CIRCLE =
      text("circle", "X,Y,RADIUS", "A true disk. The radius is in metres.");
  public static final Setting<String> IN =
      text("in", "SHAPE", "Any point, line or polygon, as WKT.");

  /** Takes the place of {@link #IN}, where a front end has read the shape from a layer. */
  public static final Setting<Extent> SHAPE_READ = Setting.of("shape-read", Extent.class, "", "");

  /** A range has one of these. */
  public static final List<Setting<?>> SHAPES =
      List.of(
          text("at", "X,Y", "A point, to find everything that is stacked there."),
          CIRCLE,
          IN,
          text("triangle", "X1,Y1,X2,Y2,X3,Y3", "Any triangle."),
          SECTOR,
          POLYGON,
          text("rotated", "CX,CY,WIDTH,HEIGHT,DEGREES", "A rectangle turned anticlockwise."),
          RAY,
          text("transect", "X,Y1,Y2", "A north-south segment: a row for each crossing."));

  public static final List<Setting<?>> ALL = Setting.all(SHAPES, List.of(OBSERVER, AS_LINES));

  private RangeSettings() {}

  /** The range that the settings describe. Without any, it is everything. */
  public static Range range(SettingValues given) {
    List<Setting<?>> shapes = SHAPES.stream().filter(given::has).toList();
    if (shapes.size() > 1) {
      throw LapwingException.of(
          "Give one range, not both %s and %s.", shapes.get(0).key(), shapes.get(1).key());
    }
    boolean isView = given.has(SECTOR) || given.has(POLYGON);
    if (given.has(OBSERVER) != isView) {
      throw new LapwingException(
          isView
              ? Message.of("%s needs %s X,Y.", shapes.get(0).key(), OBSERVER.key())
              : Message.of("%s needs %s or %s.", OBSERVER.key(), SECTOR.key(), POLYGON.key()));
    }
    if (given.has(AS_LINES) && !given.has(RAY)) {
      throw LapwingException.of("%s needs %s X,Y,BEARING.", AS_LINES.key(), RAY.key());
    }
    if (shapes.isEmpty()) {
      return Range.of(Extent.everything());
    }
    double[] from = isView ? numbers(given, OBSERVER) : new double[0];
    if (given.has(POLYGON)) {
      return Range.polygon(from[0], from[1], geometry(given, POLYGON));
    }
    if (given.has(IN)) {
      return Range.shape(shape(given));
    }
    double[] v = numbers(given, shapes.get(0));
    return switch (shapes.get(0).key()) {
      case AT -> Range.at(v[0], v[1]);
      case CIRCLE -> Range.circle(v[0], v[1], v[2]);
      case TRIANGLE -> Range.triangle(v[0], v[1], v[2], v[3], v[4], v[5]);
      case SECTOR -> Range.sector(from[0], from[1], v[0], v[1], v[2]);
      case ROTATED -> Range.rotated(v[0], v[1], v[2], v[3], v[4]);
      case TRANSECT -> Range.transect(v[0], v[1], v[2]);
      default ->
          given.has(AS_LINES) ? Range.rayAmongLines(v[0], v[1], v[2]) : Range.ray(v[0], v[1], v[2]);
    };
  }

  static double[] numbers(SettingValues given, Setting<?> setting) {
    return NumberText.parse(setting.key(), given.get(setting).orElseThrow() + "", setting.form());
  }

  /** The shape of {@link #IN}. */
  public static Extent shape(SettingValues given) {
    return given
        .get(SHAPE_READ)
        .orElseGet(() -> Range.shape(geometry(given, IN)).shape().orElseThrow());
  }

  private static Geometry geometry(SettingValues given, Setting<String> setting) {
    try {
      return WktText.read(given.get(setting).orElseThrow());
    } catch (ParseException e) {
      throw LapwingException.of(
          e,
          "Cannot read %s: %s. Give it in quotes, and end a polygon on its first corner: \"POLYGON ((0 0, 9 0, 5 7, 0 0))\".",
          setting.key(),
          e);
    }
  }
}
