package org.lapwing.internal.geom;

import static org.lapwing.internal.geom.Segments.max;
import static org.lapwing.internal.geom.Segments.min;

import org.lapwing.internal.index.core.Orientation;

/**
 * Finds, exactly, the first edge that a ray to the east hits among rings that do not cross. The ray
 * passes just above any vertex at its height. Unlike a count of crossings, the search need not look
 * beyond that edge.
 */
public final class RayCaster {
  public static final int NO_HIT = -1;
  public static final int STARTS_ON_EDGE = -2;

  private RayCaster() {}

  /** The first vertex of the edge that is hit, or one of the two constants. */
  public static int firstHit(ValidGeometry rings, double x, double y) {
    return cast(rings, ValidGeometry.ROOT, x, y, false, NO_HIT);
  }

  /** Whether the ray reaches the edge that it hit from the interior of the polygon. */
  public static boolean isFromInside(ValidGeometry rings, int hit) {
    return hit >= 0 && rings.y(hit + 1) > rings.y(hit);
  }

  /** Like {@link #firstHit}, but ignores the edges that run through the point. */
  public static int firstHitBeyond(ValidGeometry rings, double x, double y) {
    return cast(rings, ValidGeometry.ROOT, x, y, true, NO_HIT);
  }

  private static int cast(
      ValidGeometry rings, int node, double x, double y, boolean beyond, int hit) {
    if (hit == STARTS_ON_EDGE
        || y < rings.bottom(node)
        || y > rings.top(node)
        || x > rings.right(node)
        || (hit >= 0 && rings.left(node) > max(rings.x(hit), rings.x(hit + 1)))) {
      return hit;
    }
    if (rings.isLeaf(node)) {
      return castAtLeaf(rings, node, x, y, beyond, hit);
    }
    int second = rings.secondChild(node);
    boolean inOrder = rings.left(node + 1) <= rings.left(second);
    int sofar = cast(rings, inOrder ? node + 1 : second, x, y, beyond, hit);
    return cast(rings, inOrder ? second : node + 1, x, y, beyond, sofar);
  }

  private static int castAtLeaf(
      ValidGeometry rings, int leaf, double x, double y, boolean beyond, int sofar) {
    double[] xy = rings.coordinates();
    int hit = sofar;
    int last = rings.lastVertex(leaf);
    for (int edge = rings.firstVertex(leaf); edge < last; edge++) {
      double y0 = xy[2 * edge + 1];
      double y1 = xy[2 * edge + 3];
      if ((y0 > y) != (y1 > y)) {
        int side = Orientation.of(xy[2 * edge], y0, xy[2 * edge + 2], y1, x, y);
        if (side == 0 && !beyond) {
          return STARTS_ON_EDGE;
        }
        if (side == (y1 > y0 ? 1 : -1) && (hit == NO_HIT || isWestOf(xy, edge, hit))) {
          hit = edge;
        }
      } else if ((y0 == y || y1 == y) && !beyond && Segments.holds(xy, edge, edge + 1, x, y)) {
        return STARTS_ON_EDGE;
      }
    }
    return hit;
  }

  /** Of two edges that do not cross, one lies wholly on one side of the other's line. */
  private static boolean isWestOf(double[] xy, int edge, int other) {
    if (min(xy[2 * edge], xy[2 * edge + 2]) > max(xy[2 * other], xy[2 * other + 2])) {
      return false;
    }
    int side = Segments.sideOfEdge(xy, other, edge);
    return side != 0
        ? (side > 0) == (xy[2 * other + 3] > xy[2 * other + 1])
        : (Segments.sideOfEdge(xy, edge, other) < 0) == (xy[2 * edge + 3] > xy[2 * edge + 1]);
  }
}
