package org.lapwing.internal.index.core;

import java.util.Arrays;
import java.util.stream.IntStream;

/** A closed axis-aligned query box. It may have zero widths and infinite ends. Immutable. */
public final class Window {
  private final double[] bounds;

  /** Takes all the low ends and then all the high ends, such as xmin, ymin, xmax, ymax. */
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

  /** The low ends and then the high ends on the first axes. Never change the array. */
  public double[] bounds(int axes) {
    return axes == dimensions() ? bounds : project(IntStream.range(0, axes).toArray()).bounds;
  }

  /** The same window with other ends on one axis. */
  public Window with(int axis, double low, double high) {
    Window changed = new Window(bounds);
    changed.bounds[axis] = low + 0.0;
    changed.bounds[dimensions() + axis] = high + 0.0;
    return changed;
  }

  /** The side at the low or high end of an axis. */
  public Window side(int axis, boolean high) {
    double at = high ? high(axis) : low(axis);
    return with(axis, at, at);
  }

  /** One of the 2^d corners: it lies at the high end of the axes whose bits are set. */
  public Window corner(int bits) {
    int dimensions = dimensions();
    Window corner = new Window(bounds);
    for (int axis = 0; axis < dimensions; axis++) {
      corner.bounds[axis] = (bits >> axis & 1) == 0 ? low(axis) : high(axis);
      corner.bounds[dimensions + axis] = corner.bounds[axis];
    }
    return corner;
  }

  /** The same window on the given axes only, in that order. */
  public Window project(int... axes) {
    double[] projected = new double[2 * axes.length];
    for (int i = 0; i < axes.length; i++) {
      projected[i] = low(axes[i]);
      projected[axes.length + i] = high(axes[i]);
    }
    return new Window(projected);
  }

  @Override
  public String toString() {
    return Arrays.toString(bounds);
  }
}
