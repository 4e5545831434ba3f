package org.lapwing.internal.index.segment;

import org.lapwing.internal.index.core.Boxes;
import org.lapwing.internal.index.core.IntList;
import org.lapwing.internal.index.core.KeyOrder;
import org.lapwing.internal.index.core.Steps;

/**
 * Finds the closed boxes that hold each of q points, all of which are known in advance. A line
 * sweeps along x, and keeps the y ranges of the boxes that it crosses in a {@link SemiStaticTree}.
 * It takes O((n + q) log (n + q) + k) in all, and avoids a static tree's O(n log² n) space.
 */
public final class StabbingSweep {
  private StabbingSweep() {}

  /**
   * For each point, the ids of the boxes that hold it in x and y.
   *
   * @param xy the points as x, y, x, y
   */
  public static int[][] stab(Boxes boxes, double[] xy, Steps steps) {
    int[] points = KeyOrder.of(xy.length / 2, point -> xy[2 * point]);
    Atoms atoms = new Atoms(points, point -> xy[2 * point + 1], point -> xy[2 * point + 1]);

    int[] starts = KeyOrder.of(boxes.size(), id -> boxes.low(id, 0));
    int[] ends = KeyOrder.of(boxes.size(), id -> boxes.high(id, 0));
    SemiStaticTree tree = new SemiStaticTree(atoms.size(), steps);
    int[] handles = new int[boxes.size()];
    int[][] answers = new int[points.length][];
    IntList found = new IntList();
    int started = 0;
    int ended = 0;
    for (int point : points) {
      double x = xy[2 * point];
      for (; ended < ends.length && boxes.high(ends[ended], 0) < x; ended++) {
        tree.delete(handles[ends[ended]]);
      }
      for (; started < starts.length && boxes.low(starts[started], 0) <= x; started++) {
        int id = starts[started];
        if (boxes.high(id, 0) >= x) {
          handles[id] =
              tree.insert(id, atoms.of(boxes.low(id, 1)), atoms.of(boxes.high(id, 1)) + 1);
        }
      }
      found.clear();
      tree.stab(atoms.of(xy[2 * point + 1]), found::add);
      answers[point] = found.toArray();
    }
    steps.add(started + (long) ended);
    return answers;
  }
}
