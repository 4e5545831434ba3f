package org.lapwing.internal.index.core;

/** Builds two-dimensional {@link Boxes}, one box at a time. Not thread-safe. */
public final class BoxList {
  private final double[] bounds;
  private int next;

  /** Starts a list that must be given exactly this many boxes. */
  public BoxList(int count) {
    bounds = new double[4 * count];
  }

  /** Negative zero is stored as zero. */
  public void add(double left, double bottom, double right, double top) {
    bounds[next++] = left + 0.0;
    bounds[next++] = bottom + 0.0;
    bounds[next++] = right + 0.0;
    bounds[next++] = top + 0.0;
  }

  public Boxes build() {
    return new Boxes(2, bounds);
  }
}
