package org.lapwing.app.map.state;

import java.util.stream.Stream;
import org.lapwing.internal.render.Sights;
import org.lapwing.model.Range;
import org.locationtech.jts.geom.Coordinate;

/** A field of view, in numbers that are round enough to be typed as options. */
public record Sector(double x, double y, double bearing, double width, double length) {
  public static final double USUAL_WIDTH = 40;

  /** From an observer towards a target, to the precision of a pixel of this size. */
  public static Sector between(
      Coordinate observer, Coordinate target, double width, double unit, Sights sights) {
    double[] sight = sights.between(observer, target);
    double pixels = Math.max(1, observer.distance(target) / unit);
    return new Sector(
        rounded(observer.x, unit),
        rounded(observer.y, unit),
        Math.floorMod(Math.round(10 * sight[0]), 3600) / 10.0,
        width,
        sight[1] > 0 ? rounded(sight[1], sight[1] / pixels) : 0);
  }

  public Sector widened(double degrees) {
    return new Sector(
        x, y, bearing, Math.max(1, Math.min(170, Math.rint(width + degrees))), length);
  }

  public Range range() {
    return Range.sector(x, y, bearing, width, length);
  }

  /** What asks the same of {@code lapwing select}. */
  public String options() {
    return "--observer %s,%s --sector %s,%s,%s"
        .formatted(Stream.of(x, y, bearing, width, length).map(Words::value).toArray());
  }

  private static double rounded(double value, double unit) {
    return Double.parseDouble(Words.coordinate(value, unit));
  }
}
