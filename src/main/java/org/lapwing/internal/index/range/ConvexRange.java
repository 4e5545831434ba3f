package org.lapwing.internal.index.range;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.lapwing.internal.index.core.ConvexHull;
import org.lapwing.internal.index.core.HalfPlane;
import org.lapwing.internal.index.core.Orientation;

/**
 * A closed convex polygon, a segment, a point or a ray, stored as a bounding box and the
 * half-planes that cut it. All tests are exact. Immutable.
 */
public final class ConvexRange {
  /** The result of {@link #cutting} for a box that lies wholly outside one side. */
  static final int OUTSIDE = -1;

  /** The mask of all sides, for {@link #cutting}. Sides from the 31st on share the last bit. */
  static final int ALL_SIDES = Integer.MAX_VALUE;

  private final double[] corners;
  private final HalfPlane[] sides;

  /** For each side, whether a box's deepest corner has the high x (1) or the low x (0), then y. */
  private final int[] deepest;

  private final double[] box = new double[4];
  private final double dx;
  private final double dy;

  private ConvexRange(double[] corners, HalfPlane[] sides, double dx, double dy) {
    this.corners = corners;
    this.sides = sides;
    this.dx = dx;
    this.dy = dy;
    for (int axis = 0; axis < 2; axis++) {
      double direction = axis == 0 ? dx : dy;
      box[axis] = direction < 0 ? Double.NEGATIVE_INFINITY : corners[axis];
      box[2 + axis] = direction > 0 ? Double.POSITIVE_INFINITY : corners[axis];
      for (int i = axis; i < corners.length; i += 2) {
        box[axis] = Math.min(box[axis], corners[i]);
        box[2 + axis] = Math.max(box[2 + axis], corners[i]);
      }
    }
    deepest = new int[2 * sides.length];
    for (int side = 0; side < sides.length; side++) {
      deepest[2 * side] = sides[side].rise(0, 0, 1, 0) > 0 ? 1 : 0;
      deepest[2 * side + 1] = sides[side].rise(0, 0, 0, 1) > 0 ? 1 : 0;
    }
  }

  /** The convex hull of one or more points, given as finite x, y, x, y. */
  public static ConvexRange hull(double... xy) {
    if (xy.length == 2) {
      return new ConvexRange(new double[] {xy[0] + 0.0, xy[1] + 0.0}, new HalfPlane[0], 0, 0);
    }
    int[] ring = ConvexHull.of(xy, IntStream.range(0, xy.length / 2).toArray()).ring();
    double[] corners = new double[2 * ring.length];
    Arrays.setAll(corners, i -> xy[2 * ring[i / 2] + i % 2] + 0.0);
    HalfPlane[] sides = new HalfPlane[ring.length == 1 ? 0 : ring.length];
    for (int i = 0; i < 2 * sides.length; i += 2) {
      int next = (i + 2) % corners.length;
      sides[i / 2] =
          new HalfPlane.LeftOf(corners[i], corners[i + 1], corners[next], corners[next + 1]);
    }
    return new ConvexRange(corners, sides, 0, 0);
  }

  /** The ray from a point in a direction other than (0, 0). */
  public static ConvexRange ray(double x, double y, double dx, double dy) {
    HalfPlane[] sides = {new HalfPlane.Along(x, y, dx, dy), new HalfPlane.Along(x, y, -dx, -dy)};
    return new ConvexRange(new double[] {x + 0.0, y + 0.0}, sides, dx, dy);
  }

  /** The number of corners: one for a point or a ray, two for a segment. */
  public int size() {
    return corners.length / 2;
  }

  /** Corners run anticlockwise. */
  public double x(int corner) {
    return corners[2 * corner];
  }

  public double y(int corner) {
    return corners[2 * corner + 1];
  }

  /** With {@link #dy}, the direction of a ray; zero for any other range. */
  public double dx() {
    return dx;
  }

  public double dy() {
    return dy;
  }

  public double low(int axis) {
    return box[axis];
  }

  public double high(int axis) {
    return box[2 + axis];
  }

  boolean contains(double x, double y) {
    return meetsSegment(x, y, x, y);
  }

  /** Whether it shares a point with a closed segment, which may have no length. */
  public boolean meetsSegment(double x0, double y0, double x1, double y1) {
    if ((x0 < box[0] && x1 < box[0])
        || (y0 < box[1] && y1 < box[1])
        || (x0 > box[2] && x1 > box[2])
        || (y0 > box[3] && y1 > box[3])) {
      return false;
    }
    for (HalfPlane side : sides) {
      if (!side.contains(x0, y0) && !side.contains(x1, y1)) {
        return false;
      }
    }
    return meetsLine(x0, y0, x1, y1);
  }

  /** Whether it shares a point with the whole line through two points; true if they are equal. */
  public boolean meetsLine(double x0, double y0, double x1, double y1) {
    if (x0 == x1 && y0 == y1) {
      return true;
    }
    int first = Orientation.of(x0, y0, x1, y1, corners[0], corners[1]);
    for (int i = 2; i < corners.length && first != 0; i += 2) {
      if (Orientation.of(x0, y0, x1, y1, corners[i], corners[i + 1]) != first) {
        return true;
      }
    }
    return first == 0 || Orientation.cross(x0, y0, x1, y1, 0, 0, dx, dy) == -first;
  }

  /** The side from a corner to the next. */
  HalfPlane side(int corner) {
    return sides[corner];
  }

  /**
   * Returns the mask of the sides, among those given, that cut off part of a box. Returns {@link
   * #OUTSIDE} if one of them cuts off all of it.
   *
   * @param low the offset in the array of the box's least x and y
   * @param high the offset of its greatest x and y
   */
  int cutting(double[] bounds, int low, int high, int among) {
    int cutting = 0;
    for (int side = 0; side < sides.length; side++) {
      int bit = 1 << Math.min(side, 30);
      if ((among & bit) != 0) {
        int x = deepest[2 * side] * (high - low);
        int y = deepest[2 * side + 1] * (high - low);
        if (!sides[side].contains(bounds[low + x], bounds[low + y + 1])) {
          return OUTSIDE;
        }
        cutting |= sides[side].contains(bounds[high - x], bounds[high - y + 1]) ? 0 : bit;
      }
    }
    return cutting;
  }
}
