package org.lapwing.internal.index.colour;

import java.util.Optional;

/**
 * Chooses a colour structure by the estimated nanoseconds to build it and answer the queries. The
 * constants come from runs on random points, and a range is assumed to hold 1% of the items.
 */
final class ColourPlanner {
  private static final double SHARE_IN_RANGE = 0.01;
  private static final double TREE_BUILD = 500;
  private static final double LEAST_EXTRA_BUILD = 200;
  private static final double EMPTINESS_TEST = 150;
  private static final double COLOUR_FOUND = 30;

  /** Only the tree's size is certain, so any other structure must fit this many times over. */
  private static final int MARGIN = 3;

  private ColourPlanner() {}

  /** Returns the best structure, or empty for the colour tree's leaves alone, which always fit. */
  static Optional<ColourStructure> of(
      ColouredSet items, long queries, boolean forCounts, long availableBytes) {
    int colours = Math.max(1, items.colourCount());
    double size = items.size();
    double found = -colours * Math.expm1(-SHARE_IN_RANGE * size / colours);
    double leaves = colours * EMPTINESS_TEST * (forCounts ? Math.sqrt(1 + size / colours / 25) : 1);
    if (queries * leaves < size * LEAST_EXTRA_BUILD) {
      return Optional.empty();
    }
    double least = size * TREE_BUILD + queries * leaves;
    ColourStructure best = null;
    for (ColourStructure structure : ColourStructure.values()) {
      boolean isTree = structure == ColourStructure.TREE;
      boolean counts = isTree || structure == ColourStructure.SPAN;
      if (structure.serves(items)
          && (counts || !forCounts)
          && structure.estimatedBytes(items) <= availableBytes / (isTree ? 1 : MARGIN)) {
        // The tree's inner nodes save nearly all on small ranges, and nothing on large ones.
        double query = isTree ? leaves / 2 : search(structure) + found * COLOUR_FOUND;
        double cost = build(structure, items, size, colours) + queries * query;
        if (cost < least) {
          least = cost;
          best = structure;
        }
      }
    }
    return Optional.ofNullable(best);
  }

  private static double search(ColourStructure structure) {
    return structure == ColourStructure.SPAN || structure == ColourStructure.ENVELOPE ? 1e3 : 8e3;
  }

  private static double build(ColourStructure structure, ColouredSet items, double n, int colours) {
    double levels = Math.log1p(n / ColourStructure.LEAF_SIZE);
    return switch (structure) {
      case TREE -> n * TREE_BUILD * EmptinessTree.height(colours);
      case SPAN -> n * (items.isFlat(0) ? 700 : 1400);
      case RECTANGLE -> n * 1000 * levels * levels;
      case PERSISTENT -> n * 400 * levels * levels * levels;
      case ENVELOPE -> n * 1500 + 15 * structure.estimatedBytes(items, n, colours);
      case RESTRICTED ->
          new Restriction(items, ColourStructure.LEAF_SIZE)
              .estimate((base, rest, some) -> build(base, rest, some, colours))
              .applyAsDouble(n);
    };
  }
}
