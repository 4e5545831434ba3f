package org.lapwing.internal.query.coverage;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.geom.GeometryParts;
import org.lapwing.internal.geom.LocalScale;
import org.lapwing.internal.geom.Location;
import org.lapwing.internal.geom.Metric;
import org.lapwing.internal.geom.ValidGeometry;
import org.lapwing.internal.geom.arrangement.Tile;
import org.lapwing.internal.index.core.IntList;
import org.lapwing.internal.index.core.KeyOrder;
import org.lapwing.internal.work.Work;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;

/**
 * Finds the greatest depth in a box by branch and bound, as {@link AreaTotals} would from all
 * pieces.
 *
 * <p>A cell is no deeper than the number of polygons that meet it, and a point with no edge near it
 * proves a depth. Cells that could be deeper than what is proved are halved. Only where halving
 * separates nothing is an arrangement built. Each cell has a margin, so that a circle of the
 * minimum width whose centre is in the cell lies wholly in its box.
 */
final class DepthSearch {
  /** A cell with no more edges than this is one thread's job. */
  private static final int JOB_EDGES = 1 << 13;

  private static final int MOST_FUTILE_HALVINGS = 4;
  private static final int FEW_EDGES_EACH = 4;
  private static final int FIRST_SUBSET = 8;

  /** The smallest arrangement costs as much as so many edges do in a large one. */
  private static final int EDGES_PER_ARRANGEMENT = 16;

  private final ValidGeometry[] geometries;
  private final PieceBuilder builder;
  private final Metric metric;
  private final double minWidth;
  private final @Nullable ValidGeometry outline;
  private final IntUnaryOperator stackSize;
  private final Work work;

  /**
   * @param outline the shape of the extent, or null if it is a box
   * @param stackSize for each polygon, how many others are much like it
   */
  DepthSearch(
      PieceBuilder builder,
      @Nullable ValidGeometry outline,
      IntUnaryOperator stackSize,
      Work work) {
    this.builder = builder;
    this.outline = outline;
    this.stackSize = stackSize;
    this.work = work;
    geometries = builder.geometries;
    metric = builder.metric;
    minWidth = builder.minWidth;
  }

  /**
   * Every job starts from the same proved depth, so the number of threads cannot change the answer.
   */
  int deepest(int[] polygons, Envelope box) {
    Descent top = new Descent(0);
    top.run(
        new Cell(box, box, new int[0], polygons, 0),
        cell -> cell.edges(JOB_EDGES) < JOB_EDGES,
        Integer.MAX_VALUE);
    int[] deepest = {top.proved};
    work.inBatches(
        top.open(),
        cell -> 1,
        1,
        cell -> deepestIn(cell, top.proved),
        depth -> deepest[0] = Math.max(deepest[0], depth));
    return deepest[0];
  }

  /** Where polygons share their edges, one arrangement of the whole cell is quicker than many. */
  private int deepestIn(Cell cell, int proved) {
    Descent descent = new Descent(proved);
    int edges = cell.edges(JOB_EDGES);
    boolean done =
        descent.run(cell, part -> false, 2 * edges)
            && descent.open().size() <= edges / EDGES_PER_ARRANGEMENT;
    int deepest = descent.proved;
    for (Cell part : done ? descent.open() : List.of(cell)) {
      deepest = deepestFace(part, deepest);
    }
    return deepest;
  }

  /**
   * The greater of a proved depth and the cell's own. Leaving out k polygons takes at most k from a
   * depth, so a few polygons of a stack and those unlike them often show that there is nothing
   * deeper.
   */
  private int deepestFace(Cell cell, int proved) {
    int spare = cell.bound() - proved - 1;
    if (spare < 0) {
      return proved;
    }
    int[] oddFirst = KeyOrder.of(cell.partial, stackSize::applyAsInt);
    for (int size = spare + FIRST_SUBSET; proved >= 2 && 2 * size <= oddFirst.length; size *= 2) {
      int enough = proved - (oddFirst.length - size);
      if (arranged(cell, Arrays.copyOf(oddFirst, size), enough, false) == enough) {
        return proved;
      }
    }
    return arranged(cell, oddFirst, proved, proved < 2);
  }

  private int arranged(Cell cell, int[] partial, int least, boolean withThin) {
    int[] polygons =
        IntStream.concat(Arrays.stream(cell.covering), Arrays.stream(partial)).sorted().toArray();
    int[] deepest = {least};
    Tile.cut(
        geometries,
        polygons,
        cell.box,
        tile -> {
          work.checkCancelled();
          deepest[0] = builder.deepest(tile, deepest[0], withThin, outline);
        });
    return deepest[0];
  }

  /** Halves cells, the largest first, and keeps those that it cannot settle. */
  private final class Descent {
    private final List<Cell> kept = new ArrayList<>();
    int proved;

    Descent(int proved) {
      this.proved = proved;
    }

    /** Returns false if it gives up, after this many cells. */
    boolean run(Cell first, Predicate<Cell> isSmallEnough, int most) {
      Deque<Cell> queue = new ArrayDeque<>(List.of(first));
      for (int count = 0; count < most && !queue.isEmpty(); count++) {
        work.checkCancelled();
        Cell cell = queue.remove();
        proved = cell.bound() > proved ? cell.probe(proved) : proved;
        if (cell.bound() > proved && (outline == null || outline.meets(cell.box))) {
          if (cell.isLast() || isSmallEnough.test(cell)) {
            kept.add(cell);
          } else {
            queue.add(cell.half(true));
            queue.add(cell.half(false));
          }
        }
      }
      return queue.isEmpty();
    }

    List<Cell> open() {
      return kept.stream().filter(cell -> cell.bound() > proved).toList();
    }
  }

  private final class Cell {
    final Envelope core;

    /** The core with its margin. */
    final Envelope box;

    final int[] covering;
    final int[] partial;
    private final LocalScale scale;

    /** How many halvings in a row have left most of the outlines in the cell. */
    private final int futile;

    Cell(Envelope core, Envelope within, int[] covered, int[] candidates, int futileBefore) {
      this.core = core;
      Coordinate centre = core.centre();
      scale = metric.scaleAt(centre.x, centre.y);
      LocalScale south = metric.scaleAt(centre.x, core.getMinY());
      LocalScale north = metric.scaleAt(centre.x, core.getMaxY());
      Envelope grown = core.copy();
      grown.expandBy(
          Math.max(south.reachX(minWidth), north.reachX(minWidth)) + noise(),
          Math.max(south.reachY(minWidth), north.reachY(minWidth)) + noise());
      box = grown.intersection(within);
      IntList crossing = new IntList();
      IntList whole = new IntList();
      for (int polygon : candidates) {
        if (geometries[polygon].anyEdgeMeeting(box, (from, to) -> true)) {
          crossing.add(polygon);
        } else if (Location.of(geometries[polygon], centre.x, centre.y) == Location.INSIDE) {
          whole.add(polygon);
        }
      }
      partial = crossing.toArray();
      covering = whole.isEmpty() ? covered : Arrays.copyOf(covered, covered.length + whole.size());
      System.arraycopy(whole.toArray(), 0, covering, covered.length, whole.size());
      futile = 4L * partial.length > 3L * candidates.length ? futileBefore + 1 : 0;
    }

    int bound() {
      return covering.length + partial.length;
    }

    /** The depth at the centre if that is surely in a wide face, and deeper than what is proved. */
    int probe(int proved) {
      Coordinate at = core.centre();
      int depth = covering.length;
      for (int polygon : partial) {
        depth += Location.of(geometries[polygon], at.x, at.y) == Location.INSIDE ? 1 : 0;
      }
      double halfX = scale.reachX(minWidth) + noise();
      double halfY = scale.reachY(minWidth) + noise();
      boolean proves =
          depth > proved
              && box.covers(new Envelope(at.x - halfX, at.x + halfX, at.y - halfY, at.y + halfY))
              && Arrays.stream(partial)
                  .allMatch(p -> Location.isClear(geometries[p], at.x, at.y, halfX, halfY))
              && (outline == null
                  || Location.hasRoom(outline.parts().get(0), at.x, at.y, metric, 0));
      return proves ? depth : proved;
    }

    /** Whether halving it would gain nothing. */
    boolean isLast() {
      int few = FEW_EDGES_EACH * partial.length;
      return partial.length == 0
          || Math.max(core.getWidth() * scale.x(), core.getHeight() * scale.y())
              <= 4 * (minWidth + noise() * scale.most())
          || (futile >= MOST_FUTILE_HALVINGS && edges(few + 1) <= few);
    }

    Cell half(boolean low) {
      Coordinate centre = core.centre();
      Envelope part =
          core.getWidth() * scale.x() >= core.getHeight() * scale.y()
              ? new Envelope(
                  centre.x, low ? core.getMinX() : core.getMaxX(), core.getMinY(), core.getMaxY())
              : new Envelope(
                  core.getMinX(), core.getMaxX(), centre.y, low ? core.getMinY() : core.getMaxY());
      return new Cell(part, box, covering, partial, futile);
    }

    /** How many edges meet it, up to a limit. */
    int edges(int limit) {
      int[] count = {0};
      for (int i = 0; i < partial.length && count[0] < limit; i++) {
        geometries[partial[i]].anyEdgeMeeting(box, (from, to) -> ++count[0] >= limit);
      }
      return count[0];
    }

    /** Well above the width of a face that rounding could make. */
    private double noise() {
      return 16 * GeometryParts.noise(core);
    }
  }
}
