package org.lapwing.internal.index.range;

import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.lapwing.internal.index.core.Bisect;
import org.lapwing.internal.index.core.ExactOrder;
import org.lapwing.internal.index.core.HalfPlane;
import org.lapwing.internal.index.core.Orientation;
import org.lapwing.internal.index.core.Steps;

/**
 * Finds the infinite lines that a ray meets, exactly (section 6 of the paper). Parallel, equal and
 * vertical lines are valid. Immutable.
 *
 * <p>The line y = a x + b becomes the dual point (a, b). Sorted by slope, the lines that a ray
 * meets form two runs, each cut by a half-plane, so the bounds are those of the {@link RunIndex}.
 * Steep lines are indexed apart with x and y swapped, so that |a| ≤ 1. Dual points are rounded, so
 * the half-planes are widened by that error, and each line found is tested exactly.
 */
public final class DualLines {
  private static final double ERROR = 0x1p-48;

  private final Chart flat;
  private final Chart steep;

  /** Indexes lines, each given by two different points as x, y, x, y. */
  public DualLines(double[] ends, RunStructure structure) {
    flat = new Chart(ends, 0, structure);
    steep = new Chart(ends, 1, structure);
  }

  public static long estimatedBytes(int lines, RunStructure structure) {
    return 64L * lines + structure.estimatedBytes(lines);
  }

  /** Visits each line that meets the ray, once. Returns false once the visitor does. */
  public boolean search(ConvexRange ray, IntPredicate visitor, Steps steps) {
    return flat.search(ray.x(0), ray.y(0), ray.dx(), ray.dy(), visitor, steps)
        && steep.search(ray.y(0), ray.x(0), ray.dy(), ray.dx(), visitor, steps);
  }

  public long bytes() {
    return flat.bytes() + steep.bytes();
  }

  /** The lines that run more along one axis than the other, which serves as x. */
  private static final class Chart {
    /** For each line of the input, its two points from left to right. */
    private final double[] lines;

    /** The lines sorted by slope, and parallel lines from the bottom up. */
    private final int[] ids;

    private final double magnitude;
    private final RunIndex runs;

    Chart(double[] ends, int axis, RunStructure structure) {
      lines = new double[ends.length];
      double greatest = 0;
      for (int i = 0; i < ends.length; i++) {
        int start = i & ~3;
        int flip = ends[start + axis] > ends[start + 2 + axis] ? 2 : 0;
        lines[i] = ends[i ^ axis ^ flip];
        greatest = Math.max(greatest, Math.abs(ends[i]));
      }
      magnitude = greatest;
      int[] members =
          IntStream.range(0, ends.length / 4).filter(id -> mainAxis(ends, id) == axis).toArray();
      ids = ExactOrder.of(members, this::slope, this::compare);
      double[] duals = new double[2 * ids.length];
      for (int i = 0; i < ids.length; i++) {
        duals[2 * i] = slope(ids[i]);
        duals[2 * i + 1] = lines[4 * ids[i] + 1] - duals[2 * i] * lines[4 * ids[i]];
      }
      runs = structure.build(duals);
    }

    boolean search(double x, double y, double dx, double dy, IntPredicate visitor, Steps steps) {
      // The ray turns to this side of the lines in the first run, and to the other in the last.
      int first = dx < 0 ? -1 : 1;
      int count = ids.length;
      int from = Bisect.first(0, count, i -> turn(ids[i], 0, 0, dx, dy) != first, steps);
      int to = Bisect.first(from, count, i -> turn(ids[i], 0, 0, dx, dy) != 0, steps);
      int along = Bisect.first(from, to, i -> side(ids[i], x, y) <= 0, steps);
      for (; along < to && side(ids[along], x, y) == 0; along++) {
        steps.add(1);
        if (!visitor.test(ids[along])) {
          return false;
        }
      }
      return searchRun(0, from, first, x, y, visitor, steps)
          && searchRun(to, count, -first, x, y, visitor, steps);
    }

    /** A ray that turns left from a line meets it if it starts on or below it. */
    private boolean searchRun(
        int from, int to, int turn, double x, double y, IntPredicate visitor, Steps steps) {
      double slack = ERROR * (magnitude + Math.abs(x) + Math.abs(y));
      HalfPlane half = new HalfPlane.Linear(turn * x, turn, slack - turn * y);
      return runs.search(
          from, to, half, i -> side(ids[i], x, y) == turn || visitor.test(ids[i]), steps);
    }

    long bytes() {
      return 8L * lines.length + 4L * ids.length + runs.bytes();
    }

    private static int mainAxis(double[] ends, int id) {
      int at = 4 * id;
      return Math.abs(ends[at + 2] - ends[at]) >= Math.abs(ends[at + 3] - ends[at + 1]) ? 0 : 1;
    }

    private double slope(int id) {
      return (lines[4 * id + 3] - lines[4 * id + 1]) / (lines[4 * id + 2] - lines[4 * id]);
    }

    private int compare(int id, int other) {
      int at = 4 * other;
      int turn = turn(id, lines[at], lines[at + 1], lines[at + 2], lines[at + 3]);
      return turn != 0 ? -turn : -side(id, lines[at], lines[at + 1]);
    }

    private int side(int id, double x, double y) {
      return turn(id, lines[4 * id], lines[4 * id + 1], x, y);
    }

    private int turn(int id, double x0, double y0, double x1, double y1) {
      int at = 4 * id;
      return Orientation.cross(
          lines[at], lines[at + 1], lines[at + 2], lines[at + 3], x0, y0, x1, y1);
    }
  }
}
