package org.lapwing.internal.index.core;

import java.util.Arrays;

/** A closed axis-aligned query box. It may have zero widths and infinite ends. Immutable. */
public final class Window {
  private final double[] bounds;

  /** From the low ends on all axes and then the high ends, such as xmin, ymin, xmax, ymax. */
  public Window(double... bounds) {
    this.bounds = new double[bounds.length];
    // Adding zero turns -0.0 into 0.0, so that sorting and comparing agree.
    Arrays.setAll(this.bounds, i -> bounds[i] + 0.0);
  }

  /** All of space. */
  public static Window everything(int dimensions) {
    double[] bounds = new double[2 * dimensions];
    Arrays.fill(bounds, 0, dimensions, Double.NEGATIVE_INFINITY);
    Arrays.fill(bounds, dimensions, bounds.length, Double.POSITIVE_INFINITY);
    return new Window(bounds);
  }

  public int dimensions() {
    return bounds.length / 2;
  }

  public double low(int axis) {
    return bounds[axis];
  }

  public double high(int axis) {
    return bounds[bounds.length / 2 + axis];
  }

  @Override
  public String toString() {
    return Arrays.toString(bounds);
  }
}
