package org.lapwing.internal.index.colour;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntConsumer;
import org.lapwing.internal.index.core.Forest;
import org.lapwing.internal.index.core.Forest.Block;
import org.lapwing.internal.index.core.Steps;

/**
 * The colour tree under insertions and deletions, for any items and any range: a {@link Forest} of
 * {@link EmptinessTree}s.
 *
 * <p>An insertion takes O(log² n log C) amortised. A deletion shrinks the nodes above its item, so
 * deleted items cost a query nothing.
 */
final class EditableTree implements GrowingIndex {
  private final ItemList items;
  private final Forest<EmptinessTree> forest;

  EditableTree(ItemList items) {
    this.items = items;
    forest = new Forest<>(ids -> build(items.select(ids)), EmptinessTree::remove);
  }

  @Override
  public void add(int id) {
    forest.addAll(id);
  }

  void addAll(int[] ids) {
    forest.addAll(ids);
  }

  void remove(int id) {
    forest.remove(id);
  }

  /** The range may have any number of windows. */
  @Override
  public void colours(ColourRange range, BitSet found, Steps steps) {
    for (Block<EmptinessTree> block : forest.blocks()) {
      block.tree().colours(range.renumbered(block::id), found, steps);
    }
    items.scan(forest.loose(), 0, forest.loose().length, range, found, steps);
  }

  void counts(ColourRange range, CountSink sink, Steps steps) {
    Map<Integer, Integer> counts = new TreeMap<>();
    CountSink sum = (colour, count) -> counts.merge(colour, count, Integer::sum);
    for (Block<EmptinessTree> block : forest.blocks()) {
      block.tree().counts(range.renumbered(block::id), sum, steps);
    }
    steps.add(forest.loose().length);
    Arrays.stream(forest.loose())
        .filter(id -> items.isIn(id, range))
        .forEach(id -> sum.accept(items.colour(id), 1));
    counts.forEach(sink::accept);
  }

  void report(int colour, ColourRange range, IntConsumer sink, Steps steps) {
    for (Block<EmptinessTree> block : forest.blocks()) {
      ColourRange own = range.renumbered(block::id);
      block.tree().report(colour, own, position -> sink.accept(block.id(position)), steps);
    }
    steps.add(forest.loose().length);
    Arrays.stream(forest.loose())
        .filter(id -> items.colour(id) == colour && items.isIn(id, range))
        .forEach(sink);
  }

  @Override
  public long bytes() {
    return forest.bytes(EmptinessTree::bytes);
  }

  private static EmptinessTree build(ColouredSet set) {
    return new EmptinessTree(set, set.ids(), false);
  }
}
