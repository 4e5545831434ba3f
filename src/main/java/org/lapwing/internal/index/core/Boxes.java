package org.lapwing.internal.index.core;

/**
 * Closed axis-aligned boxes, numbered from 0, in one flat array. Axis 0 is x, axis 1 is y, and
 * further axes are spans. Duplicates, zero widths and, on span axes, infinite ends are valid; NaN
 * and negative zero are not. Immutable.
 */
public final class Boxes {
  private final int dimensions;
  private final double[] bounds;

  /**
   * Takes ownership of the array.
   *
   * @param bounds for each box, its low ends on all axes and then its high ends
   */
  public Boxes(int dimensions, double[] bounds) {
    if (dimensions < 1 || bounds.length % (2 * dimensions) != 0) {
      throw new IllegalArgumentException(bounds.length + " bounds in " + dimensions + "D");
    }
    this.dimensions = dimensions;
    this.bounds = bounds;
  }

  public int dimensions() {
    return dimensions;
  }

  public int size() {
    return bounds.length / (2 * dimensions);
  }

  public double low(int box, int axis) {
    return bounds[2 * dimensions * box + axis];
  }

  public double high(int box, int axis) {
    return bounds[2 * dimensions * box + dimensions + axis];
  }

  /** One box on its own. */
  public Window get(int box) {
    double[] one = new double[2 * dimensions];
    System.arraycopy(bounds, one.length * box, one, 0, one.length);
    return new Window(one);
  }

  /** Whether two of the boxes share a point. */
  public boolean meet(int box, int other) {
    for (int axis = 0; axis < dimensions; axis++) {
      if (low(box, axis) > high(other, axis) || high(box, axis) < low(other, axis)) {
        return false;
      }
    }
    return true;
  }

  /** Whether a box shares a point with the window. */
  public boolean meets(int box, Window window) {
    for (int axis = 0; axis < dimensions; axis++) {
      if (low(box, axis) > window.high(axis) || high(box, axis) < window.low(axis)) {
        return false;
      }
    }
    return true;
  }

  /** The given boxes, renumbered in that order. */
  public Boxes select(int[] boxes) {
    int stride = 2 * dimensions;
    double[] selected = new double[stride * boxes.length];
    for (int i = 0; i < boxes.length; i++) {
      System.arraycopy(bounds, stride * boxes[i], selected, stride * i, stride);
    }
    return new Boxes(dimensions, selected);
  }

  public long bytes() {
    return 8L * bounds.length;
  }
}
