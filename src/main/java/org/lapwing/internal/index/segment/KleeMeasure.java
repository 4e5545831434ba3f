package org.lapwing.internal.index.segment;

import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import org.lapwing.internal.index.core.Boxes;
import org.lapwing.internal.index.core.KeyOrder;
import org.lapwing.internal.index.core.Steps;

/**
 * The area that some boxes cover, by Bentley's sweep (1977), extended to the area covered twice and
 * the greatest depth. O(n log n) time and O(n) space, however many pairs overlap. Boxes that only
 * touch add no depth, and boxes without area are ignored.
 *
 * @param gross the sum of the areas
 * @param net the area of the union
 * @param overlapped the area that is covered twice or more
 * @param depth the most boxes whose interiors share a point
 */
public record KleeMeasure(double gross, double net, double overlapped, int depth) {
  /**
   * Measures finite boxes in x and y.
   *
   * @param band the area between two values of y, for each unit of x
   */
  public static KleeMeasure of(Boxes boxes, DoubleBinaryOperator band, Steps steps) {
    int[] ids =
        IntStream.range(0, boxes.size())
            .filter(id -> boxes.low(id, 0) < boxes.high(id, 0))
            .filter(id -> boxes.low(id, 1) < boxes.high(id, 1))
            .toArray();
    Atoms atoms = new Atoms(ids, id -> boxes.low(id, 1), id -> boxes.high(id, 1));
    // Only the gaps between two values have any weight: leaf i is atom 2i + 2.
    CoverTree tree =
        new CoverTree(
            Math.max(0, atoms.size() / 2 - 1),
            leaf -> band.applyAsDouble(atoms.low(2 * leaf + 2), atoms.high(2 * leaf + 2)),
            steps);
    int[] starts = KeyOrder.of(ids, id -> boxes.low(id, 0));
    int[] ends = KeyOrder.of(ids, id -> boxes.high(id, 0));
    int[] leaves = new int[2 * boxes.size()];
    double gross = 0;
    for (int id : ids) {
      leaves[2 * id] = atoms.of(boxes.low(id, 1)) / 2;
      leaves[2 * id + 1] = atoms.of(boxes.high(id, 1)) / 2;
      double width = boxes.high(id, 0) - boxes.low(id, 0);
      gross += width * band.applyAsDouble(boxes.low(id, 1), boxes.high(id, 1));
    }
    double net = 0;
    double overlapped = 0;
    int depth = 0;
    double swept = 0;
    for (int started = 0, ended = 0; ended < ids.length; ) {
      boolean opens =
          started < ids.length && boxes.low(starts[started], 0) < boxes.high(ends[ended], 0);
      int id = opens ? starts[started++] : ends[ended++];
      double x = opens ? boxes.low(id, 0) : boxes.high(id, 0);
      net += (x - swept) * tree.once();
      overlapped += (x - swept) * tree.twice();
      swept = x;
      tree.update(leaves[2 * id], leaves[2 * id + 1], opens ? 1 : -1);
      depth = Math.max(depth, tree.depth());
    }
    return new KleeMeasure(gross, net, overlapped, depth);
  }
}
