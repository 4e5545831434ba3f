package org.lapwing.internal.index.pairs;

import java.util.Arrays;
import java.util.function.IntPredicate;
import org.lapwing.internal.index.core.Boxes;
import org.lapwing.internal.index.core.IntList;
import org.lapwing.internal.index.core.RangeTree;
import org.lapwing.internal.index.core.Steps;
import org.lapwing.internal.index.core.Window;

/** Points, segments or cells, each of which stands for an owner, in a range tree. Immutable. */
final class Witnesses {
  private final Boxes places;
  private final int[] owners;
  private final RangeTree tree;

  private Witnesses(Boxes places, int[] owners) {
    this.places = places;
    this.owners = owners;
    tree = RangeTree.of(places);
  }

  /** As {@link RangeTree#search}, but visits owners: one with several witnesses several times. */
  boolean search(Window window, IntPredicate visitor, Steps steps) {
    return tree.search(window, witness -> visitor.test(owners[witness]), steps);
  }

  long bytes() {
    return places.bytes() + 4L * owners.length + tree.bytes();
  }

  /** Collects witnesses. */
  static final class Builder {
    private final int dimensions;
    private final IntList owners = new IntList();
    private double[] bounds = new double[0];

    Builder(int dimensions) {
      this.dimensions = dimensions;
    }

    void add(int owner, Window place) {
      int at = 2 * dimensions * owners.size();
      if (at == bounds.length) {
        bounds =
            Arrays.copyOf(bounds, Math.multiplyExact(3 * dimensions, owners.size() / 2 * 2 + 2));
      }
      for (int axis = 0; axis < dimensions; axis++) {
        bounds[at + axis] = place.low(axis);
        bounds[at + dimensions + axis] = place.high(axis);
      }
      owners.add(owner);
    }

    Witnesses build() {
      bounds = Arrays.copyOf(bounds, 2 * dimensions * owners.size());
      return new Witnesses(new Boxes(dimensions, bounds), owners.toArray());
    }
  }
}
