package org.lapwing.internal.index.pairs;

import org.lapwing.internal.index.core.Bits;
import org.lapwing.internal.index.core.Boxes;
import org.lapwing.internal.index.core.IntList;
import org.lapwing.internal.index.core.Window;

/**
 * Sorts out, in linear time, most of the boxes that meet no other. It serves small boxes that lie
 * far apart, such as sites that are grown by a metre, where it costs far less than a tree.
 *
 * <p>Each box marks the cells of a grid that it meets, in a hashed set of bits. Two boxes that meet
 * share a cell, so a box whose cells were all marked once is alone.
 */
public final class CrowdedBoxes {
  /** A cell is this many times as wide as the widest box, so that most boxes lie in one. */
  private static final int CELL = 3;

  /** The grid is used if it has at least this many cells for each box. */
  private static final int SPARSE = 8;

  private static final int FEWEST = 1 << 10;

  /** The set has 32 times as many bits as there are boxes, so few collide by chance. */
  private static final int SPARE_BITS = 5;

  private CrowdedBoxes() {}

  /** The boxes that meet another in x and y, and perhaps others or all, ascending. */
  public static int[] of(Boxes boxes) {
    if (boxes.size() < FEWEST) {
      return boxes.ids();
    }
    Window all = boxes.enclosing(boxes.size()).get(0);
    double width = all.high(0) - all.low(0);
    double height = all.high(1) - all.low(1);
    double cell = Math.max(width, height) / Integer.MAX_VALUE;
    for (int box = 0; box < boxes.size(); box++) {
      cell =
          Math.max(
              cell,
              CELL
                  * Math.max(
                      boxes.high(box, 0) - boxes.low(box, 0),
                      boxes.high(box, 1) - boxes.low(box, 1)));
    }
    if (!(width / cell * (height / cell) >= SPARSE * (double) boxes.size())) {
      return boxes.ids();
    }
    Grid grid = new Grid(boxes, all.low(0), all.low(1), cell);
    for (int box = 0; box < boxes.size(); box++) {
      grid.visit(box, true);
    }
    IntList crowded = new IntList();
    for (int box = 0; box < boxes.size(); box++) {
      if (grid.visit(box, false)) {
        crowded.add(box);
      }
    }
    return crowded.toArray();
  }

  private static final class Grid {
    private final Boxes boxes;
    private final double left;
    private final double bottom;
    private final double perUnit;
    private final int bits;

    /** Two bits for each hash: marked, and marked again. */
    private final long[] marks;

    Grid(Boxes boxes, double left, double bottom, double cell) {
      this.boxes = boxes;
      this.left = left;
      this.bottom = bottom;
      perUnit = 1 / cell;
      bits = Math.min(30, Bits.length(boxes.size()) + SPARE_BITS);
      marks = new long[1 << (bits - 5)];
    }

    /** Returns whether one of a box's cells has been marked twice, after marking them or not. */
    boolean visit(int box, boolean mark) {
      long lastColumn = (long) ((boxes.high(box, 0) - left) * perUnit);
      long firstRow = (long) ((boxes.low(box, 1) - bottom) * perUnit);
      long lastRow = (long) ((boxes.high(box, 1) - bottom) * perUnit);
      long again = 0;
      for (long column = (long) ((boxes.low(box, 0) - left) * perUnit);
          column <= lastColumn;
          column++) {
        for (long row = firstRow; row <= lastRow; row++) {
          int hash = (int) (((column << 32 | row) * 0x9E3779B97F4A7C15L) >>> (Long.SIZE - bits));
          long first = 1L << (2 * (hash & 31));
          if (mark) {
            marks[hash >>> 5] |= first | (marks[hash >>> 5] & first) << 1;
          }
          again |= marks[hash >>> 5] & (first << 1);
        }
      }
      return again != 0;
    }
  }
}
