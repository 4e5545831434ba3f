package org.lapwing.internal.index.core;

/**
 * Replaces the coordinates of boxes by ranks, which puts them in general position: no two ends on
 * an axis are equal, none is infinite, and no end of a window equals an end of a box. Boxes and
 * windows intersect exactly when they did before. Immutable.
 *
 * <p>Ends are ranked by (value, low before high, id), and rank r lies at 3r + 2. That leaves room
 * between any two ranks for both ends of a window. O(n log n) to build, O(log n) to map a window.
 */
public final class RankSpace {
  private final double[][] values;
  private final Boxes ranked;

  /** Ranks the boxes, which keep their ids. */
  public RankSpace(Boxes boxes) {
    int count = boxes.size();
    int dimensions = boxes.dimensions();
    values = new double[dimensions][2 * count];
    double[] bounds = new double[2 * dimensions * count];
    for (int axis = 0; axis < dimensions; axis++) {
      int[] ends = endsInOrder(boxes, axis);
      for (int rank = 0; rank < ends.length; rank++) {
        int box = ends[rank] % count;
        boolean low = ends[rank] < count;
        values[axis][rank] = low ? boxes.low(box, axis) : boxes.high(box, axis);
        bounds[2 * dimensions * box + (low ? axis : dimensions + axis)] = coordinate(rank);
      }
    }
    ranked = new Boxes(dimensions, bounds);
  }

  /** The 2n ends on an axis, in order. Box b's low end is written b, and its high end n + b. */
  public static int[] endsInOrder(Boxes boxes, int axis) {
    int count = boxes.size();
    return KeyOrder.of(
        2 * count, end -> end < count ? boxes.low(end, axis) : boxes.high(end - count, axis));
  }

  /** The coordinate of a rank. */
  public static double coordinate(int rank) {
    return 3.0 * rank + 2;
  }

  /** The number of ranks below a coordinate. For a box's end, that is its rank. */
  public static int rank(double coordinate) {
    return (int) (coordinate / 3);
  }

  /** The boxes in rank space. */
  public Boxes boxes() {
    return ranked;
  }

  public int lowRank(int box, int axis) {
    return rank(ranked.low(box, axis));
  }

  public int highRank(int box, int axis) {
    return rank(ranked.high(box, axis));
  }

  /** For each rank on an axis, the box that has an end there. O(n). */
  public int[] boxesByRank(int axis) {
    int[] boxes = new int[2 * ranked.size()];
    for (int box = 0; box < ranked.size(); box++) {
      boxes[lowRank(box, axis)] = box;
      boxes[highRank(box, axis)] = box;
    }
    return boxes;
  }

  /** A window in rank space. */
  public Window map(Window window, Steps steps) {
    int dimensions = values.length;
    double[] bounds = new double[2 * dimensions];
    for (int axis = 0; axis < dimensions; axis++) {
      double[] ends = values[axis];
      double low = window.low(axis);
      double high = window.high(axis);
      bounds[axis] = 3.0 * Bisect.first(0, ends.length, i -> ends[i] >= low, steps);
      bounds[dimensions + axis] =
          3.0 * Bisect.first(0, ends.length, i -> ends[i] > high, steps) + 1;
    }
    return new Window(bounds);
  }

  /** The size of the arrays, the ranked boxes included. */
  public long bytes() {
    return 2 * ranked.bytes();
  }
}
