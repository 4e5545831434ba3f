package org.lapwing.internal.index.pairs;

import java.util.Arrays;
import org.lapwing.internal.index.core.Boxes;
import org.lapwing.internal.index.core.IntList;
import org.lapwing.internal.index.core.PairSink;
import org.lapwing.internal.index.core.Pairing;
import org.lapwing.internal.index.core.Steps;
import org.lapwing.internal.index.core.Window;

/**
 * Reports the pairs of rectangles in a window, using {@link Stretches} (Oh and Ahn, Theorem 10).
 * Each pair is in one of five configurations, and is reported from the first in this list:
 *
 * <ul>
 *   <li>C1: one of the two holds the window.
 *   <li>C4: both hold a corner of it.
 *   <li>C3: a stretch of each crosses it, in different directions.
 *   <li>C2: a stretch of one ends in it, and the other meets that stretch there. This is the form
 *       of the paper's section 2.2.2; that of its Observation 1 loses pairs.
 *   <li>C5: their intersection crosses it. See {@link TrimmedSides}.
 * </ul>
 *
 * <p>O(n log n) space, O(n log² n) to build. A query takes O((log n + k) log n): one logarithm more
 * than in the paper, since searches of a range tree replace walks in its hive graphs.
 */
final class StretchIndex extends SeedIndex {
  // Each way to find a pair has a number, and a pair is reported only by its lowest way. Where one
  // box leads to the other, the way is even if the leading box has the lower id.
  private static final int HOLDS = 0;
  private static final int CORNER = HOLDS + 2;
  private static final int STRETCHES_CROSS = CORNER + 4;
  private static final int STRETCH_ENDS = STRETCHES_CROSS + 2;
  private static final int PAIR_CROSSES = STRETCH_ENDS + 8;

  private final Stretches stretches;
  private final TrimmedSides[] trimmedSides = new TrimmedSides[2];

  /** The ends of the stretches. An end's owner is numbered 4 × box + side. */
  private final Witnesses stretchEnds;

  private final Crossings crossings;

  StretchIndex(Boxes original, Pairing pairing) {
    super(original, pairing);
    stretches = new Stretches(space, pairing);
    Arrays.setAll(trimmedSides, axis -> new TrimmedSides(space, pairing, axis));
    Witnesses.Builder ends = new Witnesses.Builder(2);
    for (int owner = 0; owner < 4 * boxes.size(); owner++) {
      Window stretch = stretches.on(owner / 4, owner % 4);
      if (stretch != null) {
        ends.add(owner, stretch.corner(0));
        ends.add(owner, stretch.corner(3));
      }
    }
    stretchEnds = ends.build();
    crossings = new Crossings(pairing, boxes.size(), stretches::on);
  }

  @Override
  void report(Window window, PairSink sink, Steps steps) {
    Query query = new Query(window, sink, steps);
    for (int layer = 0; layer < pairing.layers(); layer++) {
      query.whereOneHoldsTheWindow(layer);
      query.whereStretchesCross(layer);
    }
    query.atCorners();
    query.whereAStretchEnds();
    query.whereThePairCrosses(0);
    query.whereThePairCrosses(1);
  }

  @Override
  public long bytes() {
    return super.bytes()
        + stretches.bytes()
        + trimmedSides[0].bytes()
        + trimmedSides[1].bytes()
        + stretchEnds.bytes()
        + crossings.bytes();
  }

  private final class Query {
    private final Window window;
    private final Window[] corners = new Window[4];
    private final PairSink sink;
    private final Steps steps;

    Query(Window window, PairSink sink, Steps steps) {
      this.window = window;
      this.sink = sink;
      this.steps = steps;
      Arrays.setAll(corners, window::corner);
    }

    void whereOneHoldsTheWindow(int layer) {
      for (int holder : holding(layer, window, steps)) {
        forEachPartner(holder, window, other -> offerFrom(holder, other, HOLDS), steps);
      }
    }

    void atCorners() {
      for (int corner = 0; corner < 4; corner++) {
        int[] first = contesting(0, corners[corner], steps);
        int[] second = pairing.layers() == 1 ? first : contesting(1, corners[corner], steps);
        for (int a : first) {
          steps.add(second.length);
          for (int b : second) {
            if (a < b) {
              offer(a, b, CORNER + corner);
            }
          }
        }
      }
    }

    void whereStretchesCross(int layer) {
      if (crossings.crossBothWays(layer, window, steps)) {
        int[] horizontal = crossings.owners(1, pairing.facing(layer), window, steps);
        for (int vertical : crossings.owners(0, layer, window, steps)) {
          steps.add(horizontal.length);
          for (int other : horizontal) {
            if (other != vertical) {
              offerFrom(vertical, other, STRETCHES_CROSS);
            }
          }
        }
      }
    }

    void whereAStretchEnds() {
      IntList owners = new IntList();
      stretchEnds.search(window, owners::collect, steps);
      for (int owner : owners.toSortedSet()) {
        int box = owner / 4;
        int side = owner % 4;
        Window stretch = stretches.segment(box, side);
        int along = 1 - side % 2;
        Window part =
            stretch.with(
                along,
                Math.max(stretch.low(along), window.low(along)),
                Math.min(stretch.high(along), window.high(along)));
        forEachPartner(box, part, other -> offerFrom(box, other, STRETCH_ENDS + 2 * side), steps);
      }
    }

    void whereThePairCrosses(int axis) {
      int[] found = trimmedSides[axis].search(window, steps);
      int[] crossing = Arrays.stream(found).filter(b -> boxes.spans(b, axis, window)).toArray();
      expand(
          crossing,
          window.side(axis, false),
          (a, b) -> {
            if (boxes.spans(a, axis, window) && boxes.spans(b, axis, window)) {
              offer(a, b, PAIR_CROSSES);
            }
          },
          steps);
    }

    private void offerFrom(int leader, int other, int way) {
      if (leader < other) {
        offer(leader, other, way);
      } else {
        offer(other, leader, way + 1);
      }
    }

    private void offer(int a, int b, int way) {
      if (firstWay(a, b) == way) {
        sink.accept(a, b);
      }
    }

    private int firstWay(int a, int b) {
      if (boxes.holds(a, window) || boxes.holds(b, window)) {
        return boxes.holds(a, window) ? HOLDS : HOLDS + 1;
      }
      for (int corner = 0; corner < 4; corner++) {
        if (boxes.meets(a, corners[corner]) && boxes.meets(b, corners[corner])) {
          return CORNER + corner;
        }
      }
      for (int axis = 0; axis < 2; axis++) {
        if (stretches.cross(a, axis, window) && stretches.cross(b, 1 - axis, window)) {
          return STRETCHES_CROSS + axis;
        }
      }
      for (int side = 0; side < 4; side++) {
        if (stretches.endsInAndMeets(a, side, window, b)) {
          return STRETCH_ENDS + 2 * side;
        }
        if (stretches.endsInAndMeets(b, side, window, a)) {
          return STRETCH_ENDS + 2 * side + 1;
        }
      }
      return PAIR_CROSSES;
    }
  }
}
