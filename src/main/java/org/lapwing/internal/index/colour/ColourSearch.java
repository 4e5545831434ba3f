package org.lapwing.internal.index.colour;

import java.util.BitSet;
import java.util.List;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.index.core.Steps;

/**
 * Answers queries about a fixed set of coloured items with one structure. Thread-safe.
 *
 * <p>Most structures find only the colours. The items of those colours are then counted or listed
 * in the leaves of a colour tree, which is built when first needed.
 */
public final class ColourSearch implements ColourQueries {
  private final ColouredSet items;
  private final ColourStructure structure;
  private final ColourIndex index;
  private final long indexBytes;
  private volatile @Nullable EmptinessTree leaves;

  ColourSearch(ColouredSet items, ColourStructure structure, ColourIndex index) {
    this.items = items;
    this.structure = structure;
    this.index = index;
    indexBytes = index.bytes();
  }

  /** Builds a structure that {@link ColourStructure#serves} the items. */
  public static ColourSearch of(ColouredSet items, ColourStructure structure) {
    return new ColourSearch(
        items, structure, structure.build(items, items.ids(), ColourStructure.LEAF_SIZE));
  }

  /**
   * Builds the structure that fits in memory and has the least expected time for its build and this
   * many queries.
   *
   * @param forCounts whether the queries are all for counts or members, not just for colours
   */
  public static ColourSearch choose(
      ColouredSet items, long queries, boolean forCounts, long availableBytes) {
    return ColourPlanner.of(items, queries, forCounts, availableBytes)
        .map(structure -> of(items, structure))
        .orElseGet(
            () ->
                new ColourSearch(
                    items, ColourStructure.TREE, new EmptinessTree(items, items.ids(), true)));
  }

  /** Builds ahead of time what {@link #counts} needs, or what {@link #members} needs. */
  public void prepare(boolean members) {
    if (members || !(index instanceof SpanIndex)) {
      tree();
    }
  }

  @Override
  public BitSet colours(ColourRange range, Steps steps) {
    if (range.hasOutline() && !(index instanceof EmptinessTree)) {
      BitSet inWindows = colours(range.withoutOutline(), steps);
      BitSet inOutline = new BitSet();
      inWindows.stream().filter(colour -> tree().has(colour, range, steps)).forEach(inOutline::set);
      return inOutline;
    }
    BitSet found = new BitSet();
    for (ColourRange part : index instanceof EmptinessTree ? List.of(range) : range.parts()) {
      index.colours(part, found, steps);
    }
    return ColourIndex.charged(found, steps);
  }

  @Override
  public int count(ColourRange range, Steps steps) {
    return range.parts().size() == 1 && !range.hasOutline()
        ? index.count(range, steps)
        : colours(range, steps).cardinality();
  }

  @Override
  public void counts(ColourRange range, CountSink sink, Steps steps) {
    if (index instanceof EmptinessTree tree) {
      tree.counts(range, sink, steps);
    } else if (index instanceof SpanIndex span
        && range.parts().size() == 1
        && !range.hasOutline()) {
      span.counts(range, sink, steps);
    } else {
      EmptinessTree tree = tree();
      colours(range, steps).stream().forEach(c -> sink.accept(c, tree.countOf(c, range, steps)));
    }
  }

  @Override
  public void members(int colour, ColourRange range, IntConsumer sink, Steps steps) {
    tree().report(colour, range, sink, steps);
  }

  @Override
  public ColourStructure structure(ColourRange range) {
    return structure;
  }

  @Override
  public long bytes() {
    EmptinessTree built = leaves;
    return indexBytes + (built == null ? 0 : built.bytes());
  }

  private EmptinessTree tree() {
    EmptinessTree tree = index instanceof EmptinessTree own ? own : leaves;
    return tree == null ? buildLeaves() : tree;
  }

  private synchronized EmptinessTree buildLeaves() {
    EmptinessTree tree = leaves;
    if (tree == null) {
      tree = new EmptinessTree(items, items.ids(), true);
      leaves = tree;
    }
    return tree;
  }
}
