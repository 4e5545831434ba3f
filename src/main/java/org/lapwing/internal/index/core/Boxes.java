package org.lapwing.internal.index.core;

import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Closed axis-aligned boxes, numbered from 0, in one flat array. Axis 0 is x, axis 1 is y, and
 * further axes are spans. Duplicates, zero widths and, on span axes, infinite ends are valid; NaN
 * and negative zero are not. Immutable.
 *
 * @param bounds for each box, its low ends on all axes and then its high ends. The array is kept,
 *     and is exposed for hot loops, so nobody may change it.
 */
public record Boxes(int dimensions, double[] bounds) {
  public Boxes {
    if (dimensions < 1 || bounds.length % (2 * dimensions) != 0) {
      throw new IllegalArgumentException(bounds.length + " bounds in " + dimensions + "D");
    }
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

  /** The numbers of all the boxes, in a new array. */
  public int[] ids() {
    return IntStream.range(0, size()).toArray();
  }

  /** Returns a copy of one box. */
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

  /** Whether a box covers the window's whole range on an axis. */
  public boolean spans(int box, int axis, Window window) {
    return low(box, axis) <= window.low(axis) && high(box, axis) >= window.high(axis);
  }

  /** Whether the whole window lies in a box. */
  public boolean holds(int box, Window window) {
    for (int axis = 0; axis < dimensions; axis++) {
      if (!spans(box, axis, window)) {
        return false;
      }
    }
    return true;
  }

  /** The intersection of a box with a window. The two must meet. */
  public Window clip(int box, Window window) {
    double[] part = new double[2 * dimensions];
    for (int axis = 0; axis < dimensions; axis++) {
      part[axis] = Math.max(low(box, axis), window.low(axis));
      part[dimensions + axis] = Math.min(high(box, axis), window.high(axis));
    }
    return new Window(part);
  }

  /** The same boxes on the given axes only, in that order. */
  public Boxes project(int... axes) {
    double[] projected = new double[2 * axes.length * size()];
    for (int box = 0, at = 0; at < projected.length; box++, at += 2 * axes.length) {
      for (int i = 0; i < axes.length; i++) {
        projected[at + i] = low(box, axes[i]);
        projected[at + axes.length + i] = high(box, axes[i]);
      }
    }
    return new Boxes(axes.length, projected);
  }

  /** The given boxes, renumbered in that order. */
  public Boxes select(int[] boxes) {
    double[] selected = new double[2 * dimensions * boxes.length];
    copy(boxes, 0, boxes.length, selected);
    return new Boxes(dimensions, selected);
  }

  /** The bounding box of each run of this many boxes. The last run may be shorter. */
  public Boxes enclosing(int run) {
    int stride = 2 * dimensions;
    double[] parents = new double[stride * ((size() + run - 1) / run)];
    for (int at = 0; at < parents.length; at += stride) {
      int end = Math.min(bounds.length, (at + stride) * run);
      for (int axis = 0; axis < dimensions; axis++) {
        double low = Double.POSITIVE_INFINITY;
        double high = Double.NEGATIVE_INFINITY;
        for (int child = at * run; child < end; child += stride) {
          low = Math.min(low, bounds[child + axis]);
          high = Math.max(high, bounds[child + dimensions + axis]);
        }
        parents[at + axis] = low;
        parents[at + dimensions + axis] = high;
      }
    }
    return new Boxes(dimensions, parents);
  }

  /** The bounds on each level of a packed R-tree whose leaves, level 0, are these boxes. */
  public double[][] packedLevels(int fanout, int height) {
    return Stream.iterate(this, level -> level.enclosing(fanout))
        .limit(height)
        .map(Boxes::bounds)
        .toArray(double[][]::new);
  }

  /** Copies the boxes at some positions of a list to the same positions of an array of bounds. */
  void copy(int[] boxes, int from, int to, double[] into) {
    int stride = 2 * dimensions;
    for (int i = from; i < to; i++) {
      System.arraycopy(bounds, stride * boxes[i], into, stride * i, stride);
    }
  }

  public long bytes() {
    return 8L * bounds.length;
  }
}
