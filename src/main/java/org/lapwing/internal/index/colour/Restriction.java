package org.lapwing.internal.index.colour;

import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.index.core.Steps;

/**
 * Builds a colour index by adding a range restriction on the last axis to an index of the other
 * axes (Theorems 1.10 and 1.11). It recurses until one structure serves the remaining axes: a
 * {@link SpanIndex} for one axis, the envelopes for half-spaces, and otherwise the colour tree.
 *
 * <p>Single values on the axis use a {@link SplitTree} of {@link PrefixIndex}es, as in the paper.
 * An interval meets a range if it starts by the range's end and ends at or after its start, so
 * intervals use one prefix index inside another. Each axis multiplies the query time by at most
 * nine, and the space by O(n^(1/3)), or by the square of that for intervals.
 */
final class Restriction {
  private final ColouredSet items;
  private final int axis;
  private final boolean flat;
  private final int leafSize;
  private final ColouredSet rest;
  private final @Nullable Restriction next;
  private final ColourStructure base;

  Restriction(ColouredSet items, int leafSize) {
    this.items = items;
    this.leafSize = leafSize;
    axis = items.dimensions - 1;
    flat = items.isFlat(axis);
    rest = items.withoutLastAxis();
    next = serves(rest) ? new Restriction(rest, leafSize) : null;
    if (rest.dimensions == 1) {
      base = ColourStructure.SPAN;
    } else {
      boolean hasEnvelopes = rest.isForHalfSpaces() && rest.placeAxes() <= 3;
      base = hasEnvelopes ? ColourStructure.ENVELOPE : ColourStructure.TREE;
    }
  }

  /** Whether the last axis can be split off. */
  static boolean serves(ColouredSet items) {
    return items.dimensions > 1
        && (items.dimensions > items.placeAxes()
            || (!items.isForHalfSpaces() && items.placesArePoints()));
  }

  ColourIndex build(int[] ids) {
    Function<int[], ColourIndex> inner =
        some -> new Projected(next == null ? base.build(rest, some, leafSize) : next.build(some));
    if (flat) {
      return new SplitTree(items, ids, axis, leafSize, (side, sign) -> prefixes(side, sign, inner));
    }
    return prefixes(ids, -1, started -> prefixes(started, 1, inner));
  }

  /** The cost as a function of the number of items, given the innermost structure's cost. */
  DoubleUnaryOperator estimate(BaseCost baseCost) {
    DoubleUnaryOperator inner =
        next == null ? size -> baseCost.of(base, rest, size) : next.estimate(baseCost);
    DoubleUnaryOperator side = remembered(size -> PrefixIndex.estimate(size, leafSize, inner));
    return remembered(
        size ->
            flat
                ? SplitTree.estimate(size, leafSize, side)
                : PrefixIndex.estimate(size, leafSize, side));
  }

  /** The cost of a structure on this many of the items. */
  @FunctionalInterface
  interface BaseCost {
    double of(ColourStructure structure, ColouredSet items, double size);
  }

  private ColourIndex prefixes(int[] ids, int sign, Function<int[], ColourIndex> inner) {
    return new PrefixIndex(items, ids, axis, sign, leafSize, inner);
  }

  private static DoubleUnaryOperator remembered(DoubleUnaryOperator cost) {
    Map<Long, Double> known = new HashMap<>();
    return size -> known.computeIfAbsent(Math.round(size), key -> cost.applyAsDouble(size));
  }

  private record Projected(ColourIndex index) implements ColourIndex {
    @Override
    public void colours(ColourRange range, BitSet found, Steps steps) {
      index.colours(range.withoutLastAxis(), found, steps);
    }

    @Override
    public long bytes() {
      return 400 + index.bytes();
    }
  }
}
