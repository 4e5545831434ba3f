package org.lapwing.internal.index.colour;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.index.core.IntList;
import org.lapwing.internal.index.core.Steps;

/**
 * The colour tree under insertions and deletions, for any items and any range. It keeps O(log n)
 * {@link EmptinessTree}s of doubling sizes (Bentley and Saxe, 1980), and a short list of loose
 * items.
 *
 * <p>An insertion takes O(log² n log C) amortised. A deletion shrinks the nodes above its item, so
 * deleted items cost a query nothing. A tree is rebuilt once half of its items are gone.
 */
final class EditableTree implements GrowingIndex {
  private static final int MOST_LOOSE = 64;
  private static final int GONE = -1;

  private final ItemList items;
  private final List<Block> blocks = new ArrayList<>();

  /** For each id, its block (null for a loose item) and its position in that block. */
  private final List<@Nullable Block> homes = new ArrayList<>();

  private final IntList positions = new IntList();
  private int[] loose = {};

  EditableTree(ItemList items) {
    this.items = items;
  }

  @Override
  public void add(int id) {
    addAll(new int[] {id});
  }

  void addAll(int[] ids) {
    Arrays.stream(ids).forEach(id -> place(id, null, 0));
    loose = IntStream.concat(Arrays.stream(loose), Arrays.stream(ids)).toArray();
    if (loose.length > MOST_LOOSE) {
      int[] merged = loose;
      while (!blocks.isEmpty() && blocks.get(blocks.size() - 1).live < 2 * merged.length) {
        merged =
            IntStream.concat(blocks.remove(blocks.size() - 1).members(), Arrays.stream(merged))
                .toArray();
      }
      blocks.add(build(merged));
      loose = new int[0];
    }
  }

  void remove(int id) {
    Block block = homes.set(id, null);
    if (block == null) {
      loose = Arrays.stream(loose).filter(other -> other != id).toArray();
      return;
    }
    block.tree.remove(positions.get(id));
    block.ids[positions.get(id)] = GONE;
    if (--block.live < block.ids.length / 2) {
      blocks.remove(block);
      addAll(block.members().toArray());
    }
  }

  /** The range may have any number of windows. */
  @Override
  public void colours(ColourRange range, BitSet found, Steps steps) {
    for (Block block : blocks) {
      block.tree.colours(range.renumbered(position -> block.ids[position]), found, steps);
    }
    items.scan(loose, 0, loose.length, range, found, steps);
  }

  void counts(ColourRange range, CountSink sink, Steps steps) {
    Map<Integer, Integer> counts = new TreeMap<>();
    CountSink sum = (colour, count) -> counts.merge(colour, count, Integer::sum);
    for (Block block : blocks) {
      block.tree.counts(range.renumbered(position -> block.ids[position]), sum, steps);
    }
    steps.add(loose.length);
    Arrays.stream(loose)
        .filter(id -> items.isIn(id, range))
        .forEach(id -> sum.accept(items.colour(id), 1));
    counts.forEach(sink::accept);
  }

  void report(int colour, ColourRange range, IntConsumer sink, Steps steps) {
    for (Block block : blocks) {
      ColourRange own = range.renumbered(position -> block.ids[position]);
      block.tree.report(colour, own, position -> sink.accept(block.ids[position]), steps);
    }
    steps.add(loose.length);
    Arrays.stream(loose)
        .filter(id -> items.colour(id) == colour && items.isIn(id, range))
        .forEach(sink);
  }

  @Override
  public long bytes() {
    return 12L * homes.size() + blocks.stream().mapToLong(block -> block.tree.bytes()).sum();
  }

  private Block build(int[] ids) {
    ColouredSet set = items.select(ids);
    Block block = new Block(ids, new EmptinessTree(set, set.ids(), false));
    for (int position = 0; position < ids.length; position++) {
      place(ids[position], block, position);
    }
    return block;
  }

  private void place(int id, @Nullable Block block, int position) {
    while (homes.size() <= id) {
      homes.add(null);
      positions.add(0);
    }
    homes.set(id, block);
    positions.set(id, position);
  }

  private static final class Block {
    final int[] ids;
    final EmptinessTree tree;
    int live;

    Block(int[] ids, EmptinessTree tree) {
      this.ids = ids;
      this.tree = tree;
      live = ids.length;
    }

    IntStream members() {
      return Arrays.stream(ids).filter(id -> id != GONE);
    }
  }
}
