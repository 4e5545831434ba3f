package org.lapwing.app.map.state;

import java.util.stream.Stream;
import org.lapwing.Drawing;
import org.lapwing.app.map.widget.UiText;
import org.lapwing.model.Range;
import org.locationtech.jts.geom.Coordinate;

/** A field of view, in numbers that are round enough to be typed as options. */
public record Sector(double x, double y, double bearing, double width, double length) {
  public static final double USUAL_WIDTH = 40;

  /** The sector from an observer to a target, rounded to a pixel that is {@code unit} wide. */
  public static Sector between(
      Coordinate observer, Coordinate target, double width, double unit, Drawing drawing) {
    Range exact = drawing.sector(observer, target, width);
    double pixels = Math.max(1, observer.distance(target) / unit);
    return new Sector(
        rounded(observer.x, unit),
        rounded(observer.y, unit),
        Math.floorMod(Math.round(10 * exact.bearing()), 3600) / 10.0,
        width,
        exact.length() > 0 ? rounded(exact.length(), exact.length() / pixels) : 0);
  }

  public Sector widened(double degrees) {
    return new Sector(
        x, y, bearing, Math.max(1, Math.min(170, Math.rint(width + degrees))), length);
  }

  public Range range() {
    return Range.sector(x, y, bearing, width, length);
  }

  /** The options that select the same features in {@code lapwing select}, for the user to copy. */
  public String options() {
    return "--observer %s,%s --sector %s,%s,%s"
        .formatted(Stream.of(x, y, bearing, width, length).map(UiText::value).toArray());
  }

  private static double rounded(double value, double unit) {
    return Double.parseDouble(UiText.coordinate(value, unit));
  }
}
