package org.lapwing.internal.index.range;

import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.lapwing.internal.index.core.Bisect;
import org.lapwing.internal.index.core.ExactOrder;
import org.lapwing.internal.index.core.HalfPlane;
import org.lapwing.internal.index.core.Orientation;
import org.lapwing.internal.index.core.Steps;

/**
 * Finds the points in a convex polygon that holds a fixed origin, inside or on its boundary
 * (section 2 of the paper). The points are sorted by angle around the origin. The wedge between the
 * origin and one side of the polygon is then a run of points, cut by that side's half-plane.
 *
 * <p>A polygon costs one search of the {@link RunIndex} for each side. Wedges are half-open, so a
 * point in line with a corner is found once. Points at the origin have no direction, and are kept
 * apart.
 */
public final class RadialIndex implements PointIndex {
  private final double originX;
  private final double originY;
  private final int[] atOrigin;
  private final int[] ids;
  private final double[] sorted;
  private final RunIndex runs;

  public RadialIndex(double[] xy, double originX, double originY, RunStructure structure) {
    this.originX = originX;
    this.originY = originY;
    IntPredicate isOrigin = id -> xy[2 * id] == originX && xy[2 * id + 1] == originY;
    atOrigin = IntStream.range(0, xy.length / 2).filter(isOrigin).toArray();
    ids =
        ExactOrder.of(
            IntStream.range(0, xy.length / 2).filter(isOrigin.negate()).toArray(),
            id -> roughAngle(xy[2 * id] - originX, xy[2 * id + 1] - originY),
            (a, b) -> compare(xy[2 * a], xy[2 * a + 1], xy[2 * b], xy[2 * b + 1]));
    sorted = RunIndex.gather(xy, ids);
    runs = structure.build(sorted);
  }

  @Override
  public boolean serves(ConvexRange range) {
    return range.size() > 2 && range.contains(originX, originY);
  }

  @Override
  public boolean search(ConvexRange range, IntPredicate visitor, Steps steps) {
    for (int id : atOrigin) {
      steps.add(1);
      if (!visitor.test(id)) {
        return false;
      }
    }
    IntPredicate byPosition = position -> visitor.test(ids[position]);
    for (int corner = 0; corner < range.size(); corner++) {
      if (facesOrigin(range, corner) && !searchWedge(range, corner, byPosition, steps)) {
        return false;
      }
    }
    return true;
  }

  @Override
  public long bytes() {
    return 4L * (atOrigin.length + ids.length) + runs.bytes();
  }

  private boolean facesOrigin(ConvexRange range, int corner) {
    return range.side(corner).side(originX, originY) > 0;
  }

  private boolean searchWedge(ConvexRange range, int corner, IntPredicate visitor, Steps steps) {
    int next = (corner + 1) % range.size();
    int from = rank(range.x(corner), range.y(corner), false, steps);
    int to = rank(range.x(next), range.y(next), !facesOrigin(range, next), steps);
    HalfPlane side = range.side(corner);
    if (compare(range.x(corner), range.y(corner), range.x(next), range.y(next)) < 0) {
      return runs.search(from, to, side, visitor, steps);
    }
    return runs.search(from, ids.length, side, visitor, steps)
        && runs.search(0, to, side, visitor, steps);
  }

  /** Counts the points at a smaller angle than (x, y), and with ties those at the same angle. */
  private int rank(double x, double y, boolean withTies, Steps steps) {
    int least = withTies ? 1 : 0;
    return Bisect.first(
        0, ids.length, i -> compare(sorted[2 * i], sorted[2 * i + 1], x, y) >= least, steps);
  }

  /** Directions from the origin are ordered anticlockwise, from east. */
  private int compare(double ax, double ay, double bx, double by) {
    int halves = Boolean.compare(isSouthern(ax, ay), isSouthern(bx, by));
    return halves != 0 ? halves : -Orientation.of(originX, originY, ax, ay, bx, by);
  }

  private boolean isSouthern(double x, double y) {
    return y < originY || (y == originY && x < originX);
  }

  private static double roughAngle(double dx, double dy) {
    double eastward = dx / (Math.abs(dx) + Math.abs(dy));
    return dy < 0 ? 3 + eastward : 1 - eastward;
  }
}
