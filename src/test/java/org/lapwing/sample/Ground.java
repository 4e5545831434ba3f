package org.lapwing.sample;

import java.util.List;
import java.util.Random;
import org.lapwing.internal.geom.Jts;
import org.locationtech.jts.algorithm.Area;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateList;
import org.locationtech.jts.geom.Polygon;

/** Bends a square plan of 2,000 by 1,500 m into the streets of a town, in EPSG:25832. */
final class Ground {
  static final double WIDTH = 2000;
  static final double HEIGHT = 1500;

  private static final double EAST = 500_000;
  private static final double NORTH = 5_500_000;

  private Ground() {}

  /** The place of a point of the plan. */
  static Coordinate bent(double u, double v) {
    double x =
        55 + 0.945 * u + 32 * StrictMath.sin(v / 270 + 0.6) + 16 * StrictMath.sin((u + v) / 410);
    double y =
        65 + 0.915 * v + 42 * StrictMath.sin(u / 330) + 14 * StrictMath.sin((u - 2 * v) / 370);
    return straight(x, y);
  }

  /** The place so many metres from the south-west corner, to the millimetre. */
  static Coordinate straight(double x, double y) {
    return new Coordinate(
        Math.rint((EAST + x) * 1000) / 1000, Math.rint((NORTH + y) * 1000) / 1000);
  }

  /** The polygon through these corners, wound clockwise as shapefiles have it. */
  static Polygon polygon(List<Coordinate> corners) {
    CoordinateList ring = new CoordinateList(corners.toArray(new Coordinate[0]));
    ring.closeRing();
    Polygon polygon = Jts.FACTORY.createPolygon(ring.toCoordinateArray());
    return Area.ofRingSigned(polygon.getCoordinates()) < 0 ? polygon.reverse() : polygon;
  }

  static <T> T pick(Random random, List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  static double between(Random random, double low, double high) {
    return low + (high - low) * random.nextDouble();
  }
}
