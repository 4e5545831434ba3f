package org.lapwing.internal.geom.predicate;

import org.lapwing.internal.geom.Location;
import org.lapwing.internal.geom.Metric;
import org.lapwing.internal.geom.ValidGeometry;
import org.locationtech.jts.geom.Envelope;

/**
 * Records which of up to 64 sample points lie in a polygon with room for a circle around them. Two
 * polygons that hold the same point overlap by more than a hairline, so most pairs in a deep stack
 * need no test of their edges.
 *
 * <p>The points lie on a lattice whose step is a power of two. Any two lattices therefore share all
 * points of the coarser one.
 */
public final class InteriorSamples {
  private static final int SIDE = 8;

  private final int exponent;

  /** The lattice coordinates of bit 0. A row takes eight bits. */
  private final long column;

  private final long row;
  private final long bits;

  /**
   * @param diameter of the circle, in metres
   */
  public InteriorSamples(ValidGeometry polygon, Metric metric, double diameter) {
    double noise = polygon.noise();
    double size = Math.max(polygon.maxX() - polygon.minX(), polygon.maxY() - polygon.minY());
    exponent = Math.getExponent(Math.max(size, noise) / SIDE) + 1;
    double step = Math.scalb(1.0, exponent);
    column = (long) Math.ceil(polygon.minX() / step);
    row = (long) Math.ceil(polygon.minY() / step);
    long held = 0;
    for (int bit = 0; bit < SIDE * SIDE && polygon.isPolygonal(); bit++) {
      double x = (column + bit % SIDE) * step;
      double y = (row + bit / SIDE) * step;
      if (Location.hasRoom(polygon, x, y, metric, diameter)) {
        held |= 1L << bit;
      }
    }
    bits = held;
  }

  /** Whether both polygons hold one sample point that lies in the closed box. */
  public boolean sharesPoint(InteriorSamples other, Envelope box) {
    if (exponent < other.exponent) {
      return other.sharesPoint(this, box);
    }
    double step = Math.scalb(1.0, exponent);
    double otherSteps = Math.scalb(1.0, -other.exponent);
    for (long rest = bits; rest != 0; rest &= rest - 1) {
      int bit = Long.numberOfTrailingZeros(rest);
      double x = (column + bit % SIDE) * step;
      double y = (row + bit / SIDE) * step;
      if (box.covers(x, y)
          && other.holds(
              x * otherSteps - (double) other.column, y * otherSteps - (double) other.row)) {
        return true;
      }
    }
    return false;
  }

  private boolean holds(double across, double up) {
    return across >= 0
        && across < SIDE
        && up >= 0
        && up < SIDE
        && (bits >>> (SIDE * (int) up + (int) across) & 1) != 0;
  }
}
