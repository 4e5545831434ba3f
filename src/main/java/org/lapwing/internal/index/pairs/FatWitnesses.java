package org.lapwing.internal.index.pairs;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import org.lapwing.internal.index.core.Boxes;
import org.lapwing.internal.index.core.IntList;
import org.lapwing.internal.index.core.RangeTree;
import org.lapwing.internal.index.core.Steps;
import org.lapwing.internal.index.core.Window;

/**
 * Finds the witnesses of one 3D box in rank space: on each edge, the first and last point that lies
 * in a partner. There are at most 24, and usually fewer, because a vertex serves three edges. Each
 * takes O(log n) searches that stop at the first partner, so the pairs are never listed.
 */
final class FatWitnesses {
  /** Up to this many partners are kept in a list and scanned. */
  private static final int FEW = 32;

  private final Boxes boxes;
  private final RangeTree partners;
  private final int box;
  private final Steps uncounted = new Steps();
  private final IntList near = new IntList();
  private final boolean allAreNear;
  private final List<Window> points = new ArrayList<>();
  private int found;

  private FatWitnesses(Boxes boxes, RangeTree partners, int box) {
    this.boxes = boxes;
    this.partners = partners;
    this.box = box;
    IntPredicate few = other -> other == box || (near.collect(other) && near.size() <= FEW);
    allAreNear = partners.search(boxes.get(box), few, uncounted);
  }

  static List<Window> of(Boxes boxes, RangeTree partners, int box) {
    FatWitnesses witnesses = new FatWitnesses(boxes, partners, box);
    if (!witnesses.near.isEmpty()) {
      witnesses.addAll();
    }
    return witnesses.points;
  }

  private void addAll() {
    Window whole = boxes.get(box);
    for (int axis = 0; axis < 3; axis++) {
      for (int edge = 0; edge < 4; edge++) {
        Window place = whole.side((axis + 1) % 3, edge % 2 == 1).side((axis + 2) % 3, edge >= 2);
        addExtreme(place, axis, 1);
        addExtreme(place, axis, -1);
      }
    }
  }

  /**
   * Adds the last point of an edge that lies in a partner, or the first if the sign is -1. It
   * alternates between searching beyond the best point so far and bisecting the rest.
   */
  private void addExtreme(Window place, int axis, int sign) {
    double best = sign > 0 ? place.low(axis) - 1 : -place.high(axis) - 1;
    double limit = sign > 0 ? place.high(axis) : -place.low(axis);
    for (Window point : points) {
      if (holds(place, point)) {
        best = Math.max(best, sign * point.low(axis));
      }
    }
    Window extreme = null;
    for (boolean halve = false; best < limit; halve = !halve) {
      double from = halve ? Math.ceil((best + limit) / 2) : best + 1;
      Window beyond = sign > 0 ? place.with(axis, from, limit) : place.with(axis, -limit, -from);
      if (findPartner(beyond)) {
        extreme = boxes.clip(found, beyond).corner(sign > 0 ? 1 << axis : 0);
        best = sign * extreme.low(axis);
      } else {
        limit = halve ? from - 1 : best;
      }
    }
    if (extreme != null) {
      points.add(extreme);
    }
  }

  private boolean findPartner(Window place) {
    for (int i = 0; i < near.size(); i++) {
      found = near.get(i);
      if (boxes.meets(found, place)) {
        return true;
      }
    }
    return !allAreNear && !partners.search(place, other -> (found = other) == box, uncounted);
  }

  private static boolean holds(Window place, Window point) {
    for (int axis = 0; axis < 3; axis++) {
      if (point.low(axis) < place.low(axis) || point.low(axis) > place.high(axis)) {
        return false;
      }
    }
    return true;
  }
}
