package org.lapwing.internal.index.pairs;

import java.util.Arrays;
import java.util.function.IntPredicate;
import org.lapwing.internal.index.core.Boxes;
import org.lapwing.internal.index.core.IntList;
import org.lapwing.internal.index.core.RangeTree;
import org.lapwing.internal.index.core.Steps;
import org.lapwing.internal.index.core.Window;

/** A range tree of points, segments or cells, each of which stands for a box: its owner. */
record Witnesses(Boxes places, int[] owners, RangeTree tree) {
  /** Receives a box's id, and a place that stands for that box. */
  @FunctionalInterface
  interface Sink {
    void accept(int owner, Window place);
  }

  /** Like {@link RangeTree#search}, but visits the owner of each witness, so ids may repeat. */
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
      System.arraycopy(place.bounds(dimensions), 0, bounds, at, 2 * dimensions);
      owners.add(owner);
    }

    Witnesses build() {
      bounds = Arrays.copyOf(bounds, 2 * dimensions * owners.size());
      Boxes places = new Boxes(dimensions, bounds);
      return new Witnesses(places, owners.toArray(), RangeTree.of(places));
    }
  }
}
