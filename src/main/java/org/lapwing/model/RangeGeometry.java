package org.lapwing.model;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.locationtech.jts.algorithm.Orientation;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateArrays;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Polygon;

/** Works out and checks the corners of a {@link Range}. */
final class RangeGeometry {
  private RangeGeometry() {}

  /**
   * A step at a bearing, as x and y. At multiples of 45 degrees its direction is exact, also once
   * it is added to round coordinates, so that a range holds the grid points on such an edge.
   *
   * @param reach a bound on the coordinates that it will lead to
   */
  static double[] offset(double bearing, double length, double reach) {
    double quarters = Math.rint(bearing % 360 / 90);
    double rest = bearing % 360 - 90 * quarters;
    double x = length * StrictMath.sin(Math.toRadians(rest));
    double y = length * StrictMath.cos(Math.toRadians(rest));
    if (Math.abs(rest) == 45) {
      y = (y + reach) - reach;
      x = Math.copySign(y, rest);
    }
    return switch (Math.floorMod((int) quarters, 4)) {
      case 0 -> new double[] {x, y};
      case 1 -> new double[] {y, -x};
      case 2 -> new double[] {-x, -y};
      default -> new double[] {-y, x};
    };
  }

  /** The vertices of a convex polygon that holds the observer, as x, y, x, y. */
  static double[] convexCorners(Geometry given, Coordinate observer) {
    if (given.getNumGeometries() != 1
        || !(given.getGeometryN(0) instanceof Polygon polygon)
        || polygon.isEmpty()) {
      throw LapwingException.of(
          "%s needs one polygon, such as \"POLYGON ((0 0, 9 0, 5 7, 0 0))\".", OptionKey.POLYGON);
    }
    if (polygon.getNumInteriorRing() > 0 || !polygon.isValid()) {
      throw notConvex(polygon.isValid() ? "it has a hole" : "it crosses itself or has no area");
    }
    Geometry hull = polygon.convexHull();
    Coordinate[] ring = CoordinateArrays.removeRepeatedPoints(polygon.getCoordinates());
    int inward = Orientation.isCCW(ring) ? Orientation.CLOCKWISE : Orientation.COUNTERCLOCKWISE;
    for (int i = 1; i < ring.length; i++) {
      Coordinate next = ring[i + 1 == ring.length ? 1 : i + 1];
      if (Orientation.index(ring[i - 1], ring[i], next) == inward
          && !liesOn(hull.getBoundary(), ring[i])) {
        throw notConvex("it turns inward at " + PlainNumbers.of(ring[i].x, ring[i].y));
      }
    }
    if (!liesOn(hull, observer)) {
      throw LapwingException.of(
          "The polygon does not hold the observer %s. Move %s into it or onto its edge.",
          PlainNumbers.of(observer.x, observer.y), OptionKey.OBSERVER);
    }
    return Arrays.stream(ring).flatMapToDouble(c -> DoubleStream.of(c.x, c.y)).toArray();
  }

  /** Decimals that are typed in line are in line only up to their rounding. */
  private static boolean liesOn(Geometry geometry, Coordinate place) {
    double size = Math.abs(place.x) + Math.abs(place.y) + geometry.getLength();
    return geometry.distance(geometry.getFactory().createPoint(place)) <= 4 * Math.ulp(size);
  }

  private static LapwingException notConvex(String reason) {
    return LapwingException.of(
        "The polygon is not convex: %s. Give %s its convex hull, or ask for each convex part.",
        reason, OptionKey.POLYGON);
  }
}
