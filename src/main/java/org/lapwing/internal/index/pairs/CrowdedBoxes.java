package org.lapwing.internal.index.pairs;

import java.util.BitSet;
import org.lapwing.internal.index.core.Bits;
import org.lapwing.internal.index.core.Boxes;
import org.lapwing.internal.index.core.IntList;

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
    double left = Double.POSITIVE_INFINITY;
    double bottom = left;
    double right = -left;
    double top = -left;
    double widest = 0;
    for (int box = 0; box < boxes.size(); box++) {
      left = boxes.low(box, 0) < left ? boxes.low(box, 0) : left;
      bottom = boxes.low(box, 1) < bottom ? boxes.low(box, 1) : bottom;
      right = boxes.high(box, 0) > right ? boxes.high(box, 0) : right;
      top = boxes.high(box, 1) > top ? boxes.high(box, 1) : top;
      for (int axis = 0; axis < 2; axis++) {
        double side = boxes.high(box, axis) - boxes.low(box, axis);
        widest = side > widest ? side : widest;
      }
    }
    double cell = Math.max(CELL * widest, Math.max(right - left, top - bottom) / Integer.MAX_VALUE);
    if (!((right - left) / cell * ((top - bottom) / cell) >= SPARSE * (double) boxes.size())) {
      return boxes.ids();
    }
    int bits = Math.min(30, Bits.length(boxes.size()) + SPARE_BITS);
    return sharing(cells(boxes, left, bottom, 1 / cell, bits), bits);
  }

  /** The hashes of each box's cells in turn. A box's first one has the sign bit set. */
  private static IntList cells(Boxes boxes, double left, double bottom, double perUnit, int bits) {
    IntList hashes = new IntList();
    for (int box = 0; box < boxes.size(); box++) {
      long lastColumn = (long) ((boxes.high(box, 0) - left) * perUnit);
      long firstRow = (long) ((boxes.low(box, 1) - bottom) * perUnit);
      long lastRow = (long) ((boxes.high(box, 1) - bottom) * perUnit);
      int sign = Integer.MIN_VALUE;
      for (long column = (long) ((boxes.low(box, 0) - left) * perUnit);
          column <= lastColumn;
          column++) {
        for (long row = firstRow; row <= lastRow; row++) {
          hashes.add(
              sign | (int) (((column << 32 | row) * 0x9E3779B97F4A7C15L) >>> (Long.SIZE - bits)));
          sign = 0;
        }
      }
    }
    return hashes;
  }

  /**
   * The boxes that have a hash which occurs twice. The loops do not branch, so their cache misses
   * overlap.
   */
  private static int[] sharing(IntList hashes, int bits) {
    // Two bits for each hash: marked, and marked again.
    long[] marks = new long[1 << (bits - 5)];
    for (int at = 0; at < hashes.size(); at++) {
      int hash = hashes.get(at) & Integer.MAX_VALUE;
      long first = 1L << (2 * (hash & 31));
      marks[hash >>> 5] |= first | (marks[hash >>> 5] & first) << 1;
    }
    long[] crowded = new long[hashes.size() / Long.SIZE + 1];
    for (int at = 0, box = -1; at < hashes.size(); at++) {
      int hash = hashes.get(at) & Integer.MAX_VALUE;
      box += hashes.get(at) >>> 31;
      crowded[box / Long.SIZE] |=
          (marks[hash >>> 5] >>> (2 * (hash & 31) + 1) & 1) << (box % Long.SIZE);
    }
    return BitSet.valueOf(crowded).stream().toArray();
  }
}
