package org.lapwing.internal.geom.overlay;

import java.math.BigDecimal;
import java.util.Arrays;
import org.lapwing.internal.geom.GeometryBuilder;
import org.lapwing.internal.geom.Location;
import org.lapwing.internal.geom.Metric;
import org.lapwing.internal.geom.PackedGeometry;
import org.lapwing.internal.geom.Segments;
import org.lapwing.internal.geom.ValidGeometry;
import org.lapwing.internal.index.core.Orientation;

/**
 * Measures the ground that polygons cover at least once, or twice, and builds no overlay. For one
 * thread.
 *
 * <p>The outline of the ground of depth d + 1 or more consists of the stretches of edges that d
 * other polygons cover. By Green's theorem, its area is the sum of the signed areas between those
 * stretches and any one meridian. So each polygon has a share that can be found alone. An edge
 * meets its neighbours in random order, and is dropped once it is buried, so an edge in a deep
 * stack is tested against few of them.
 *
 * <p>Whether edges cross is decided exactly. Ties are broken as if polygon k were moved by k times
 * (e, e * e) for a vanishing e, which changes no area. Only the places of crossings are rounded.
 */
public final class OutlineIntegral {
  /** Sifting a list of neighbours pays only if it drops one of the first so many. */
  private static final int SAMPLE = 16;

  /** Determinants that are this much smaller than their terms have lost too many digits. */
  private static final double CANCELLED = 1e-3;

  private final Neighbours neighbours;
  private final Metric metric;
  private final EdgeDepths depths;
  private final Strip[] strips;
  private long steps;

  // For each neighbour of a leaf: the last edge that met it, and whether that edge ends inside it.
  private long[] metBy = {};
  private boolean[] endsInside = {};
  private long edgeCount;

  /**
   * @param metric one that {@link #serves}
   * @param deepest the greatest depth whose area is wanted
   */
  public OutlineIntegral(Neighbours neighbours, Metric metric, int deepest) {
    this.neighbours = neighbours;
    this.metric = metric;
    depths = new EdgeDepths(deepest);
    strips = new Strip[deepest];
    Arrays.setAll(strips, depth -> new Strip());
  }

  /** Whether areas under this metric can be summed along edges. */
  public static boolean serves(Metric metric) {
    return !metric.variesWithX();
  }

  /** A polygon's share of the square metres of depth 1 or more, of depth 2 or more, and so on. */
  public double[] shares(int polygon) {
    double meridian = neighbours.meridian(polygon);
    walk(polygon, ValidGeometry.ROOT, neighbours.of(polygon), meridian);
    double[] shares = new double[strips.length];
    Arrays.setAll(shares, depth -> signedArea(strips[depth].close(meridian)));
    return shares;
  }

  /** How many times an edge has been tested against a polygon. */
  public long steps() {
    return steps;
  }

  private double signedArea(PackedGeometry ring) {
    return ring.isEmpty() ? 0 : metric.ringArea(ring, 0);
  }

  private void walk(int polygon, int node, int[] candidates, double meridian) {
    ValidGeometry rings = neighbours.polygon(polygon);
    int[] near = sift(candidates, polygon, node);
    if (!rings.isLeaf(node)) {
      walk(polygon, node + 1, near, meridian);
      walk(polygon, rings.secondChild(node), near, meridian);
      return;
    }
    if (metBy.length < near.length) {
      metBy = new long[2 * near.length];
      endsInside = new boolean[metBy.length];
    }
    // The gap in the count makes the first edge locate its start afresh.
    edgeCount++;
    for (int edge = rings.firstVertex(node); edge < rings.lastVertex(node); edge++) {
      edgeCount++;
      if (isExposed(polygon, edge, near)) {
        int start = edge;
        depths.forEachExposed(
            (from, to, depth) -> strips[depth].add(rings, start, from, to, meridian));
      }
    }
  }

  private int[] sift(int[] candidates, int polygon, int node) {
    ValidGeometry rings = neighbours.polygon(polygon);
    int count = 0;
    while (count < Math.min(SAMPLE, candidates.length)
        && neighbours.boxMeets(candidates[count], rings, node)) {
      count++;
    }
    if (count == Math.min(SAMPLE, candidates.length)) {
      return candidates;
    }
    int[] kept = candidates.clone();
    for (int i = count + 1; i < kept.length; i++) {
      if (neighbours.boxMeets(kept[i], rings, node)) {
        kept[count++] = kept[i];
      }
    }
    return Arrays.copyOf(kept, count);
  }

  /** Fills {@link #depths} for an edge, and returns false as soon as all of it is buried. */
  private boolean isExposed(int polygon, int edge, int[] near) {
    double[] xy = neighbours.polygon(polygon).coordinates();
    double x = xy[2 * edge];
    double y = xy[2 * edge + 1];
    double left = Segments.min(x, xy[2 * edge + 2]);
    double right = Segments.max(x, xy[2 * edge + 2]);
    double bottom = Segments.min(y, xy[2 * edge + 3]);
    double top = Segments.max(y, xy[2 * edge + 3]);
    depths.clear();
    for (int i = 0; i < near.length; i++) {
      if (near[i] == polygon) {
        continue;
      }
      steps++;
      int slot = i;
      int shift = Integer.signum(polygon - near[i]);
      ValidGeometry other = neighbours.polygon(near[i]);
      if (metBy[i] != edgeCount - 1) {
        endsInside[i] = holds(other, x, y, shift);
      }
      metBy[i] = edgeCount;
      if (endsInside[i]) {
        depths.coverStart();
      }
      other.anyEdge(
          left,
          bottom,
          right,
          top,
          (from, to) -> {
            endsInside[slot] ^= noteCrossing(xy, edge, other.coordinates(), from, shift);
            return false;
          });
      if (depths.isBuried()) {
        return false;
      }
    }
    return true;
  }

  /** Notes where an edge of a, which is shifted, crosses an edge of b. Returns whether it does. */
  private boolean noteCrossing(double[] a, int edgeA, double[] b, int edgeB, int shift) {
    boolean enters = isLeft(b, edgeB, a[2 * edgeA + 2], a[2 * edgeA + 3], shift);
    if (enters == isLeft(b, edgeB, a[2 * edgeA], a[2 * edgeA + 1], shift)
        || isLeft(a, edgeA, b[2 * edgeB], b[2 * edgeB + 1], -shift)
            == isLeft(a, edgeA, b[2 * edgeB + 2], b[2 * edgeB + 3], -shift)) {
      return false;
    }
    double before = distance(b, edgeB, a[2 * edgeA], a[2 * edgeA + 1]);
    double after = distance(b, edgeB, a[2 * edgeA + 2], a[2 * edgeA + 3]);
    depths.change(before == 0 ? 0 : before / (before + after), enters);
    return true;
  }

  /**
   * Whether a point lies left of an edge, once it has been shifted in the direction of this sign.
   */
  private static boolean isLeft(double[] xy, int edge, double x, double y, int shift) {
    double x0 = xy[2 * edge];
    double y0 = xy[2 * edge + 1];
    double x1 = xy[2 * edge + 2];
    double y1 = xy[2 * edge + 3];
    int side = Orientation.of(x0, y0, x1, y1, x, y);
    return side != 0 ? side > 0 : (y0 != y1 ? y1 < y0 : x1 > x0) == (shift > 0);
  }

  /** Whether a shifted point is inside. On an edge, that takes a count along a ray to the east. */
  private static boolean holds(ValidGeometry rings, double x, double y, int shift) {
    Location place = Location.of(rings, x, y);
    if (place != Location.ON_EDGE) {
      return place == Location.INSIDE;
    }
    double below = shift > 0 ? y : Math.nextDown(y);
    boolean[] inside = {false};
    rings.anyEdge(
        x,
        y,
        rings.maxX(),
        y,
        (from, to) -> {
          boolean rises = rings.y(to) > below;
          inside[0] ^=
              rises != (rings.y(from) > below)
                  && rises == isLeft(rings.coordinates(), from, x, y, shift);
          return false;
        });
    return inside[0];
  }

  /** How far a point is from an edge's line, times the edge's length, to about twelve digits. */
  private static double distance(double[] xy, int edge, double x, double y) {
    double x0 = xy[2 * edge];
    double y0 = xy[2 * edge + 1];
    double x1 = xy[2 * edge + 2];
    double y1 = xy[2 * edge + 3];
    double left = (x1 - x0) * (y - y0);
    double right = (y1 - y0) * (x - x0);
    if (Math.abs(left - right) >= CANCELLED * Math.abs(left) || (x == x1 && y == y1)) {
      return Math.abs(left - right);
    }
    if (isClose(x0, x1) && isClose(x0, x) && isClose(y0, y1) && isClose(y0, y)) {
      double errors = Math.fma(x1 - x0, y - y0, -left) - Math.fma(y1 - y0, x - x0, -right);
      return Math.abs((left - right) + errors);
    }
    BigDecimal exactLeft = Orientation.difference(x1, x0).multiply(Orientation.difference(y, y0));
    BigDecimal exactRight = Orientation.difference(y1, y0).multiply(Orientation.difference(x, x0));
    return exactLeft.subtract(exactRight).abs().doubleValue();
  }

  /** The difference of two such numbers is exact, by Sterbenz's lemma. */
  private static boolean isClose(double a, double b) {
    return Math.abs(a - b) <= Math.min(Math.abs(a), Math.abs(b));
  }

  /**
   * One ring through stretches of edges. Between two that do not join, it runs level to the
   * meridian and along it, which adds no area.
   */
  private static final class Strip {
    private final GeometryBuilder ring = new GeometryBuilder();
    private double lastX = Double.NaN;
    private double lastY;

    void add(ValidGeometry rings, int edge, double from, double to, double meridian) {
      double x = along(rings.x(edge), rings.x(edge + 1), from);
      double y = along(rings.y(edge), rings.y(edge + 1), from);
      if (x != lastX || y != lastY) {
        returnTo(meridian);
        ring.add(meridian, y).add(x, y);
      }
      lastX = along(rings.x(edge), rings.x(edge + 1), to);
      lastY = along(rings.y(edge), rings.y(edge + 1), to);
      ring.add(lastX, lastY);
    }

    PackedGeometry close(double meridian) {
      returnTo(meridian);
      return ring.build();
    }

    private void returnTo(double meridian) {
      if (!Double.isNaN(lastX)) {
        ring.add(meridian, lastY);
      }
      lastX = Double.NaN;
    }

    private static double along(double start, double end, double share) {
      return share == 1 ? end : start + share * (end - start);
    }
  }
}
