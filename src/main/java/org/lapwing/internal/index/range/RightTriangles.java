package org.lapwing.internal.index.range;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.lapwing.internal.index.core.Bisect;
import org.lapwing.internal.index.core.Bits;
import org.lapwing.internal.index.core.HalfPlane;
import org.lapwing.internal.index.core.KeyOrder;
import org.lapwing.internal.index.core.Steps;

/**
 * Finds the points in a rotated rectangle (section 7 of the paper). Each node of a range tree on y
 * holds its points in a {@link HullCascade}, sorted by x. That answers an upright box cut by one
 * half-plane, such as a right triangle, in O(log² n + k log(n / k)). It takes O(n log² n) space at
 * worst, and O(n log n) on scattered points.
 *
 * <p>The paper cuts the rectangle into eight triangles, whose corners doubles cannot hold exactly.
 * Here its bounding box is cut at its corners into disjoint cells, and a cell that two sides cross
 * is halved until only one does. The number of cells grows with the rectangle's aspect ratio, and a
 * rectangle that needs too many is not served.
 */
public final class RightTriangles implements PointIndex {
  private static final int MOST_CELLS = 2048;
  private static final int FEW_CELLS = 16;
  private static final int SAMPLE = 32;
  private static final int LEAF = 256;
  private static final HalfPlane PLANE = new HalfPlane.Linear(0, 0, 1);

  private final int[] ids;

  /** The points in order of y. */
  private final double[] sorted;

  /** Node 1 is the root, and node i has the children 2i and 2i + 1. Leaves have none. */
  private final Slab[] slabs;

  private static final class Slab {
    final int[] positions;
    final double[] xy;
    final RunIndex runs;

    Slab(double[] sorted, int from, int to) {
      positions = KeyOrder.of(IntStream.range(from, to).toArray(), i -> sorted[2 * i]);
      xy = RunIndex.gather(sorted, positions);
      runs = new HullCascade(xy);
    }
  }

  /** A closed box, as left, bottom, right and top, and the one half-plane that cuts it. */
  record Cell(double[] box, HalfPlane half) {}

  public RightTriangles(double[] xy) {
    ids = KeyOrder.of(xy.length / 2, id -> xy[2 * id + 1]);
    sorted = RunIndex.gather(xy, ids);
    slabs = new Slab[1 << levels(ids.length)];
    build(1, 0, ids.length);
  }

  public static long estimatedBytes(int points) {
    return 20L * points + levels(points) * RunStructure.CASCADE.estimatedBytes(points);
  }

  /** Estimates, from the first few, the share of these rectangles that need only a few cells. */
  public static double fatShare(List<ConvexRange> rectangles) {
    return rectangles.stream()
        .limit(SAMPLE)
        .mapToInt(rectangle -> cells(rectangle).size())
        .map(cells -> cells > 0 && cells <= FEW_CELLS ? 1 : 0)
        .average()
        .orElse(0);
  }

  /** The number of slabs that hold each point, at most. */
  private static int levels(int points) {
    return Bits.length(points / LEAF);
  }

  private void build(int node, int from, int to) {
    if (to - from > LEAF) {
      slabs[node] = new Slab(sorted, from, to);
      int[] ends = {from, (from + to) >>> 1, to};
      IntStream.of(0, 1).parallel().forEach(i -> build(2 * node + i, ends[i], ends[i + 1]));
    }
  }

  @Override
  public boolean serves(ConvexRange range) {
    return !cells(range).isEmpty();
  }

  @Override
  public boolean search(ConvexRange range, IntPredicate visitor, Steps steps) {
    for (Cell cell : cells(range)) {
      int from = Bisect.first(0, ids.length, i -> sorted[2 * i + 1] >= cell.box[1], steps);
      int to = Bisect.first(from, ids.length, i -> sorted[2 * i + 1] > cell.box[3], steps);
      if (!search(1, 0, ids.length, from, to, cell, visitor, steps)) {
        return false;
      }
    }
    return true;
  }

  private boolean search(
      int node,
      int start,
      int end,
      int from,
      int to,
      Cell cell,
      IntPredicate visitor,
      Steps steps) {
    if (end <= from || start >= to) {
      return true;
    }
    double left = cell.box[0];
    double right = cell.box[2];
    if (end - start <= LEAF) {
      IntPredicate inCell =
          i -> sorted[2 * i] < left || sorted[2 * i] > right || visitor.test(ids[i]);
      return RunIndex.scan(
          sorted, Math.max(from, start), Math.min(to, end), cell.half, inCell, steps);
    }
    if (from <= start && end <= to) {
      Slab slab = slabs[node];
      int first = Bisect.first(0, end - start, i -> slab.xy[2 * i] >= left, steps);
      int stop = Bisect.first(first, end - start, i -> slab.xy[2 * i] > right, steps);
      return slab.runs.search(
          first, stop, cell.half, i -> visitor.test(ids[slab.positions[i]]), steps);
    }
    steps.add(1);
    int middle = (start + end) >>> 1;
    return search(2 * node, start, middle, from, to, cell, visitor, steps)
        && search(2 * node + 1, middle, end, from, to, cell, visitor, steps);
  }

  @Override
  public long bytes() {
    long bytes = 4L * ids.length + 8L * sorted.length;
    for (Slab slab : slabs) {
      bytes += slab == null ? 0 : 4L * slab.positions.length + slab.runs.bytes();
    }
    return bytes;
  }

  /** Cuts a quadrilateral into disjoint cells. Returns none for another shape, or one too thin. */
  static List<Cell> cells(ConvexRange range) {
    List<Cell> cells = new ArrayList<>();
    List<double[]> open = new ArrayList<>();
    open.add(new double[] {range.low(0), range.low(1), range.high(0), range.high(1)});
    for (int tried = 0; !open.isEmpty(); tried++) {
      if (range.size() != 4 || tried > 2 * MOST_CELLS) {
        return List.of();
      }
      double[] box = open.remove(open.size() - 1);
      int cutting = range.cutting(box, 0, 2, ConvexRange.ALL_SIDES);
      if (Integer.bitCount(cutting) <= 1) {
        int side = Integer.numberOfTrailingZeros(cutting);
        cells.add(new Cell(box, cutting == 0 ? PLANE : range.side(side)));
      } else if (cutting != ConvexRange.OUTSIDE) {
        split(range, box, open);
      }
    }
    return cells;
  }

  private static void split(ConvexRange range, double[] box, List<double[]> open) {
    int axis = box[2] - box[0] >= box[3] - box[1] ? 0 : 1;
    double cut = Math.min((box[axis] + box[2 + axis]) / 2, Math.nextDown(box[2 + axis]));
    for (int i = 0; i < 2 * range.size(); i++) {
      double value = i % 2 == 0 ? range.x(i / 2) : range.y(i / 2);
      if (box[i % 2] < value && value < box[2 + i % 2]) {
        axis = i % 2;
        cut = value;
      }
    }
    double[] upper = Arrays.copyOf(box, 4);
    upper[axis] = Math.nextUp(cut);
    box[2 + axis] = cut;
    open.add(box);
    open.add(upper);
  }
}
