package org.lapwing.internal.geom;

import org.locationtech.jts.geom.Coordinate;

/**
 * The ground near one place on a map. A step of (dx, dy) in the layer's units goes {@code x * dx +
 * shear * dy} metres along the ground in the direction of the x axis, and {@code y * dy} metres at
 * right angles to that.
 *
 * @param x above zero, even at a pole
 * @param shear zero where the map's axes meet at right angles on the ground
 * @param y above zero
 */
public record LocalScale(double x, double shear, double y) {
  /** The square metres in a square unit. */
  public double area() {
    return x * y;
  }

  /** The metres in a unit, in the direction in which they are fewest. */
  public double least() {
    return shear == 0 ? Math.min(x, y) : area() / most();
  }

  /** The metres in a unit, in the direction in which they are most. */
  public double most() {
    return shear == 0 ? Math.max(x, y) : (Math.hypot(x + y, shear) + Math.hypot(x - y, shear)) / 2;
  }

  /** The step from one point to another, in metres along and across the x axis. */
  public Coordinate between(Coordinate from, Coordinate to) {
    return new Coordinate(x * (to.x - from.x) + shear * (to.y - from.y), y * (to.y - from.y));
  }

  /** Half the width, in the layer's units, of the box round a circle of this radius in metres. */
  public double reachX(double metres) {
    return shear == 0 ? metres / x : metres * Math.hypot(y, shear) / area();
  }

  /** Half the height of that box. */
  public double reachY(double metres) {
    return metres / y;
  }
}
