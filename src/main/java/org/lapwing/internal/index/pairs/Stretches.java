package org.lapwing.internal.index.pairs;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.index.core.Boxes;
import org.lapwing.internal.index.core.Pairing;
import org.lapwing.internal.index.core.RankSpace;
import org.lapwing.internal.index.core.Window;

/**
 * The stretch of each {@link SideSweep side} of each rectangle, in rank space. A stretch runs from
 * the side's first point in a partner to its last one. Immutable.
 */
final class Stretches {
  private static final int NONE = -1;

  private final Boxes boxes;

  /** For each box and side, the ranks of the stretch's ends. */
  private final int[] ends;

  Stretches(RankSpace space, Pairing pairing) {
    boxes = space.boxes();
    ends = new int[8 * boxes.size()];
    Arrays.fill(ends, NONE);
    SideSweep.run(
        space,
        pairing,
        (box, side, firstFrom, firstTo, lastFrom, lastTo) -> {
          ends[8 * box + 2 * side] = firstFrom;
          ends[8 * box + 2 * side + 1] = lastTo;
        });
  }

  /** The stretch of a side, or null if no partner touches the side. */
  @Nullable Window on(int box, int side) {
    return ends[8 * box + 2 * side] == NONE ? null : segment(box, side);
  }

  /** The stretch of a side that has one. */
  Window segment(int box, int side) {
    int at = 8 * box + 2 * side;
    return SideSweep.segment(
        side % 2, SideSweep.position(boxes, box, side), ends[at], ends[at + 1]);
  }

  /** Whether a box has a vertical (axis 0) or horizontal stretch that crosses the window. */
  boolean cross(int box, int axis, Window window) {
    for (int side = axis; side < 4; side += 2) {
      if (isInLine(box, side, window)
          && end(box, side, 0) < window.low(1 - axis)
          && end(box, side, 1) > window.high(1 - axis)) {
        return true;
      }
    }
    return false;
  }

  /** Whether a stretch ends in the window, and the other box meets its part in the window. */
  boolean endsInAndMeets(int box, int side, Window window, int other) {
    if (!isInLine(box, side, window)) {
      return false;
    }
    int along = 1 - side % 2;
    double at = SideSweep.position(boxes, box, side);
    double from = Math.max(end(box, side, 0), window.low(along));
    double to = Math.min(end(box, side, 1), window.high(along));
    return (from > window.low(along) || to < window.high(along))
        && Math.max(from, boxes.low(other, along)) <= Math.min(to, boxes.high(other, along))
        && boxes.low(other, side % 2) <= at
        && at <= boxes.high(other, side % 2);
  }

  long bytes() {
    return 4L * ends.length;
  }

  /** Whether a side has a stretch, on a line through the window. */
  private boolean isInLine(int box, int side, Window window) {
    double at = SideSweep.position(boxes, box, side);
    return ends[8 * box + 2 * side] != NONE
        && window.low(side % 2) <= at
        && at <= window.high(side % 2);
  }

  private double end(int box, int side, int which) {
    return RankSpace.coordinate(ends[8 * box + 2 * side + which]);
  }
}
