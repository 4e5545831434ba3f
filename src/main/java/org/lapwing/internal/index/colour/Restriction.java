package org.lapwing.internal.index.colour;

import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.index.core.Steps;

/**
 * Theorems 1.10 and 1.11: builds the index that adds a range restriction on the last axis to an
 * index of the other axes, which is made in the same way until a structure of its own serves them.
 * For points in a box that is the span's, on x; for half-spaces, the envelopes; else the colour
 * tree.
 *
 * <p>Single values take a {@link SplitTree} of {@link PrefixIndex}es, as in the paper. An interval
 * meets a range if it starts by its end and ends by its start or later, so intervals take one
 * prefix index within another. Each axis multiplies a query by at most nine, and the space by
 * O(n^(1/3)), or for intervals by the square of that.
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

  /** The cost of the index by its number of items, given that of its innermost structure. */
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
