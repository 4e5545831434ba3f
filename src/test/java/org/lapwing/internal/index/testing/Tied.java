package org.lapwing.internal.index.testing;

import java.util.Random;
import org.lapwing.internal.index.core.Boxes;
import org.lapwing.internal.index.core.Window;

/** Random input on a small integer grid: full of ties, duplicates and zero widths. */
public final class Tied {
  private Tied() {}

  /**
   * Boxes with ends from 0 to the grid size. Each call draws its own mix of short and long sides,
   * so layers range from sparse through strips to stacked. Span axes get some infinite ends.
   */
  public static Boxes boxes(Random random, int count, int dimensions, int grid) {
    double[] bounds = new double[2 * dimensions * count];
    double[] longShare = random.doubles(dimensions).map(share -> share * share).toArray();
    int shortSide = 1 + random.nextInt(3);
    for (int at = 0; at < bounds.length; at += 2 * dimensions) {
      for (int axis = 0; axis < dimensions; axis++) {
        int a = random.nextInt(grid + 1);
        int b =
            random.nextDouble() < longShare[axis]
                ? random.nextInt(grid + 1)
                : Math.min(grid, a + random.nextInt(shortSide));
        bounds[at + axis] = axis > 1 ? sometimesOpen(random, Math.min(a, b), -1) : Math.min(a, b);
        bounds[at + dimensions + axis] =
            axis > 1 ? sometimesOpen(random, Math.max(a, b), 1) : Math.max(a, b);
      }
    }
    return new Boxes(dimensions, bounds);
  }

  /** A window with ends on, between and beyond the grid lines; some are flat, some unbounded. */
  public static Window window(Random random, int dimensions, int grid) {
    double[] bounds = new double[2 * dimensions];
    for (int axis = 0; axis < dimensions; axis++) {
      double a = random.nextInt(2 * grid + 3) / 2.0 - 0.5;
      double b = random.nextInt(6) == 0 ? a : random.nextInt(2 * grid + 3) / 2.0 - 0.5;
      bounds[axis] = sometimesOpen(random, Math.min(a, b), -1);
      bounds[dimensions + axis] = sometimesOpen(random, Math.max(a, b), 1);
    }
    return new Window(bounds);
  }

  private static double sometimesOpen(Random random, double end, int sign) {
    return random.nextInt(12) == 0 ? sign * Double.POSITIVE_INFINITY : end;
  }
}
