package org.lapwing.internal.index.colour;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.lapwing.internal.index.core.Boxes;
import org.lapwing.internal.index.core.IntList;
import org.lapwing.internal.index.core.Steps;
import org.lapwing.internal.index.core.Window;

/**
 * Finds the colours in a 3D half-space (Theorem 1.6). Coplanar and repeated points are valid.
 *
 * <p>Only the corners of each colour's convex hull are kept. A corner's <em>facet</em> is the set
 * of directions in which it is its colour's deepest point. A query reports the corners in the
 * half-space whose facets hold its direction. Directions are written as two slopes on one of the
 * six faces of a cube, so no slope is infinite.
 *
 * <p>In place of the paper's segment tree of partition trees, one {@link BoxForest} holds each
 * corner with the bounding box of its facet. That takes O(h) space for h corners, and a query's
 * cost depends on h, not on n. Boxes of one colour may overlap, so colours are counted by listing
 * them.
 */
final class SpaceEnvelopes implements ColourIndex {
  private static final int DIMENSIONS = 5;

  /** Facets are widened by far more than rounding can narrow them. */
  private static final double SLACK = 1e-9;

  /** Only this many neighbours cut a facet. That can leave it too large, which loses no colour. */
  private static final int MOST_CUTS = 64;

  private final double[] scales = new double[3];
  private final int[] colours;
  private final BoxForest forest;

  /** The bounds hold the corner's x, y and z, and then the ranges of the two slopes. */
  private record Facet(int colour, int face, double[] bounds) {}

  SpaceEnvelopes(ColouredSet items, int[] ids) {
    Arrays.setAll(scales, axis -> scale(items, ids, axis));
    Groups groups = new Groups(ids, items::colour);
    List<Facet> facets =
        IntStream.range(0, groups.count())
            .parallel()
            .mapToObj(group -> facets(groups.key(group), items.vertices(groups.members(group))))
            .flatMap(List::stream)
            .toList();
    colours = facets.stream().mapToInt(facet -> facet.colour).toArray();
    double[] bounds = facets.stream().flatMapToDouble(f -> Arrays.stream(f.bounds)).toArray();
    int[] all = IntStream.range(0, colours.length).toArray();
    forest = new BoxForest(new Boxes(DIMENSIONS, bounds), new Groups(all, i -> facets.get(i).face));
  }

  /** Estimates the build's peak heap, for random points. */
  static double estimatedBytes(double points, int colours) {
    double log = Math.log1p(points / colours);
    double corners = Math.min(points, colours * (2 * log + log * log));
    return Math.max(2 * corners, 6 * Math.min(points, colours)) * 330;
  }

  @Override
  public void colours(ColourRange range, BitSet found, Steps steps) {
    double[] direction = new double[3];
    Arrays.setAll(direction, axis -> range.half().normal(axis) * scales[axis]);
    int axis = 0;
    for (int other = 1; other < 3; other++) {
      axis = Math.abs(direction[other]) > Math.abs(direction[axis]) ? other : axis;
    }
    double u = direction[(axis + 1) % 3] / Math.abs(direction[axis]);
    double v = direction[(axis + 2) % 3] / Math.abs(direction[axis]);
    double far = Double.POSITIVE_INFINITY;
    Window slopes = new Window(-far, -far, -far, u, v, far, far, far, u, v);
    int group = forest.groups().find(2 * axis + (direction[axis] > 0 ? 1 : 0));
    if (group >= 0) {
      forest.report(
          group, ColourRange.of(range.half(), slopes, null), i -> found.set(colours[i]), steps);
    }
  }

  @Override
  public long bytes() {
    return 4L * colours.length + forest.bytes();
  }

  /** A power of two near the items' spread, so that the unit of an axis does not matter. */
  private static double scale(ColouredSet items, int[] ids, int axis) {
    double low = Arrays.stream(ids).mapToDouble(id -> items.low(id, axis)).min().orElse(0);
    double high = Arrays.stream(ids).mapToDouble(id -> items.high(id, axis)).max().orElse(0);
    return high == low
        ? 1
        : Math.scalb(1, Math.max(-60, Math.min(60, Math.getExponent(high - low))));
  }

  private List<Facet> facets(int colour, double[] points) {
    List<Facet> facets = new ArrayList<>();
    Polytope.neighbours(points)
        .forEach(
            (corner, neighbours) -> {
              for (int face = 0; face < 6; face++) {
                double[] polygon = polygon(points, corner, neighbours, face);
                if (polygon.length > 0) {
                  Facet facet = new Facet(colour, face, new double[2 * DIMENSIONS]);
                  System.arraycopy(points, 3 * corner, facet.bounds, 0, 3);
                  System.arraycopy(points, 3 * corner, facet.bounds, DIMENSIONS, 3);
                  enclose(polygon, facet.bounds);
                  facets.add(facet);
                }
              }
            });
    return facets;
  }

  /** The slopes on one face of the cube at which no neighbour is deeper than the corner. */
  private double[] polygon(double[] points, int corner, IntList neighbours, int face) {
    double[] polygon = {-1, -1, 1, -1, 1, 1, -1, 1};
    double[] lead = new double[3];
    for (int i = 0; i < Math.min(MOST_CUTS, neighbours.size()) && polygon.length > 0; i++) {
      for (int turn = 0; turn < 3; turn++) {
        int axis = (face / 2 + turn) % 3;
        lead[turn] =
            (points[3 * corner + axis] - points[3 * neighbours.get(i) + axis]) / scales[axis];
      }
      double slack = SLACK * (Math.abs(lead[0]) + Math.abs(lead[1]) + Math.abs(lead[2]));
      if (Double.isFinite(slack)) {
        polygon = cut(polygon, lead[1], lead[2], (face % 2 == 1 ? lead[0] : -lead[0]) + slack);
      }
    }
    return polygon;
  }

  /** The part of a convex polygon where a u + b v + c ≥ 0. */
  private static double[] cut(double[] polygon, double a, double b, double c) {
    double[] part = new double[2 * polygon.length];
    int length = 0;
    for (int q = 0, p = polygon.length - 2; q < polygon.length; p = q, q += 2) {
      double atP = a * polygon[p] + b * polygon[p + 1] + c;
      double atQ = a * polygon[q] + b * polygon[q + 1] + c;
      if ((atP < 0) != (atQ < 0)) {
        double share = atP / (atP - atQ);
        part[length++] = polygon[p] + share * (polygon[q] - polygon[p]);
        part[length++] = polygon[p + 1] + share * (polygon[q + 1] - polygon[p + 1]);
      }
      if (atQ >= 0) {
        part[length++] = polygon[q];
        part[length++] = polygon[q + 1];
      }
    }
    return Arrays.copyOf(part, length);
  }

  private static void enclose(double[] polygon, double[] bounds) {
    for (int slope = 0; slope < 2; slope++) {
      double low = polygon[slope];
      double high = low;
      for (int at = slope; at < polygon.length; at += 2) {
        low = Math.min(low, polygon[at]);
        high = Math.max(high, polygon[at]);
      }
      bounds[3 + slope] = low - SLACK;
      bounds[DIMENSIONS + 3 + slope] = high + SLACK;
    }
  }
}
