package org.lapwing.internal.index.colour;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntConsumer;
import org.lapwing.internal.index.core.Bits;
import org.lapwing.internal.index.core.Steps;

/**
 * The colour tree of Theorems 1.8 and 1.9, which serves any {@link ColourRange}. Its leaves are the
 * colours, and each node can test whether any item of its colours is in a range.
 *
 * <p>The nodes are the trees of a {@link BoxForest}. They have up to 32 children where the paper
 * has two, which needs a fifth as many copies of the items. With C colours it takes O(n log C)
 * space, and O(1 + i log C) emptiness tests to find i colours. No item needs more than one exact
 * test.
 */
final class EmptinessTree implements ColourIndex {
  private static final int FANOUT_BITS = 5;

  private final ColouredSet items;

  /** The levels, leaves first. A node of level h holds the colours with equal colour / 32^h. */
  private final List<BoxForest> levels = new ArrayList<>();

  /**
   * Indexes some of the items.
   *
   * @param leavesOnly true to leave out the inner nodes, so that the build is quicker but a query
   *     tests all C colours
   */
  EmptinessTree(ColouredSet items, int[] ids, boolean leavesOnly) {
    this.items = items;
    Groups nodes;
    do {
      int shift = FANOUT_BITS * levels.size();
      nodes = new Groups(ids, id -> items.colour(id) >> shift);
      levels.add(new BoxForest(items.boxes(), nodes));
    } while (!leavesOnly && nodes.count() > 1 << FANOUT_BITS);
  }

  /** The number of levels for this many colours. */
  static int height(int colours) {
    int bits = Bits.length(Math.max(1, colours - 1));
    return (bits + FANOUT_BITS - 1) / FANOUT_BITS;
  }

  /** The range may have any number of windows. */
  @Override
  public void colours(ColourRange range, BitSet found, Steps steps) {
    BoxForest leaves = levels.get(0);
    visitLeaves(
        range,
        leaf -> {
          int colour = leaves.groups().key(leaf);
          if (!found.get(colour) && leaves.any(leaf, range, true, steps)) {
            found.set(colour);
          }
        },
        steps);
  }

  /** Counts the items of each colour in the range, in the order of the colours. */
  void counts(ColourRange range, CountSink sink, Steps steps) {
    BoxForest leaves = levels.get(0);
    visitLeaves(
        range,
        leaf -> {
          int count = leaves.count(leaf, range, steps);
          if (count > 0) {
            sink.accept(leaves.groups().key(leaf), count);
          }
        },
        steps);
  }

  /** Whether a colour has an item in the range. The colour must be in the tree. */
  boolean has(int colour, ColourRange range, Steps steps) {
    return levels.get(0).any(levels.get(0).groups().find(colour), range, true, steps);
  }

  /** Counts one colour's items in the range. The colour must be in the tree. */
  int countOf(int colour, ColourRange range, Steps steps) {
    return levels.get(0).count(levels.get(0).groups().find(colour), range, steps);
  }

  /** Reports the items of a colour in the range. */
  void report(int colour, ColourRange range, IntConsumer sink, Steps steps) {
    int leaf = levels.get(0).groups().find(colour);
    if (leaf >= 0) {
      levels.get(0).report(leaf, range, sink, steps);
    }
  }

  /** Removes an item, which must be in the tree. No query may run meanwhile. */
  void remove(int id) {
    for (int level = 0; level < levels.size(); level++) {
      BoxForest forest = levels.get(level);
      forest.remove(forest.groups().find(items.colour(id) >> (FANOUT_BITS * level)), id);
    }
  }

  @Override
  public long bytes() {
    return levels.stream().mapToLong(BoxForest::bytes).sum();
  }

  private void visitLeaves(ColourRange range, IntConsumer visitor, Steps steps) {
    int top = levels.size() - 1;
    visit(top, 0, levels.get(top).groups().count(), range, visitor, steps);
  }

  private void visit(
      int level, int from, int to, ColourRange range, IntConsumer visitor, Steps steps) {
    BoxForest forest = levels.get(level);
    for (int node = from; node < to; node++) {
      if (level == 0) {
        visitor.accept(node);
      } else if (forest.any(node, range, false, steps)) {
        Groups below = levels.get(level - 1).groups();
        int key = forest.groups().key(node);
        int first = below.countBelow(key << FANOUT_BITS);
        visit(level - 1, first, below.countBelow((key + 1) << FANOUT_BITS), range, visitor, steps);
      }
    }
  }
}
