package org.lapwing.internal.index.colour;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.lapwing.internal.index.core.Window;

/** Coloured points at random in the unit cube, and ranges that hold a given share of them. */
final class Clouds {
  private Clouds() {}

  static ColouredSet random(int count, int colours, int placeAxes, int spans, boolean half) {
    Random random = new Random(count);
    double[] points = random.doubles((long) count * (placeAxes + spans)).toArray();
    return of(points, placeAxes + spans, placeAxes, random.ints(count, 0, colours).toArray(), half);
  }

  static ColouredSet of(
      double[] points, int dimensions, int placeAxes, int[] colours, boolean half) {
    double[] bounds = new double[2 * points.length];
    Arrays.setAll(bounds, i -> points[i / (2 * dimensions) * dimensions + i % dimensions]);
    return half
        ? ColouredSet.forHalfSpaces(
            dimensions,
            bounds,
            colours,
            placeAxes,
            id -> Arrays.copyOfRange(points, dimensions * id, dimensions * id + placeAxes))
        : ColouredSet.forWindows(dimensions, bounds, colours, placeAxes);
  }

  /**
   * A cube, or a corner that a slanted half-space cuts off, with about that share of the points.
   */
  static ColourRange range(ColouredSet set, double share, Random random) {
    int dimensions = set.dimensions;
    int free = set.isForHalfSpaces() ? set.placeAxes() : 0;
    double side = Math.pow(share, 1.0 / dimensions);
    double[] ends = new double[2 * dimensions];
    for (int axis = 0; axis < dimensions; axis++) {
      double low = random.nextDouble() * (1 - side);
      ends[axis] = axis < free ? Double.NEGATIVE_INFINITY : low;
      ends[dimensions + axis] = axis < free ? Double.POSITIVE_INFINITY : low + side;
    }
    if (free == 0) {
      return ColourRange.of(List.of(new Window(ends)), null);
    }
    HalfSpace half =
        HalfSpace.of(random.doubles(free, -1.3, -0.7).toArray(), side * (0.8 + 0.3 * free));
    return ColourRange.of(half, new Window(ends), null);
  }
}
