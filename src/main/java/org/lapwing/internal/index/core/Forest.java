package org.lapwing.internal.index.core;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.ObjIntConsumer;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Makes a static tree take insertions and deletions (Bentley and Saxe, 1980). It keeps O(log n)
 * trees of doubling sizes, and a short list of loose items. A query asks each tree and scans the
 * list.
 *
 * <p>An inserted item is built into a tree O(log n) times. A deleted one leaves a tombstone, and a
 * tree is rebuilt once half of its items are gone.
 *
 * @param <T> the static tree, which knows its items by their positions in the array it is built of
 */
public final class Forest<T> {
  /** What {@link Block#id} gives for an item that has been deleted. */
  public static final int GONE = -1;

  private static final int MOST_LOOSE = 64;

  private final Function<int[], T> builder;
  private final ObjIntConsumer<T> deleter;
  private final List<Block<T>> blocks = new ArrayList<>();

  /** For each id, its block (null for a loose item) and its position in that block. */
  private final List<@Nullable Block<T>> homes = new ArrayList<>();

  private final IntList positions = new IntList();
  private int[] loose = {};

  /**
   * Starts empty.
   *
   * @param builder builds a tree of some ids
   * @param deleter tells a tree the position of a deleted item
   */
  public Forest(Function<int[], T> builder, ObjIntConsumer<T> deleter) {
    this.builder = builder;
    this.deleter = deleter;
  }

  /** Adds items that are not present. */
  public void addAll(int... ids) {
    Arrays.stream(ids).forEach(id -> place(id, null, 0));
    loose = IntStream.concat(Arrays.stream(loose), Arrays.stream(ids)).toArray();
    if (loose.length > MOST_LOOSE) {
      int[] merged = loose;
      while (!blocks.isEmpty() && blocks.get(blocks.size() - 1).live < 2 * merged.length) {
        merged =
            IntStream.concat(blocks.remove(blocks.size() - 1).members(), Arrays.stream(merged))
                .toArray();
      }
      Block<T> block = new Block<>(merged, builder.apply(merged));
      for (int position = 0; position < merged.length; position++) {
        place(merged[position], block, position);
      }
      blocks.add(block);
      loose = new int[0];
    }
  }

  /** Removes an item that is present. Its id may then be used again. */
  public void remove(int id) {
    Block<T> block = homes.set(id, null);
    if (block == null) {
      loose = Arrays.stream(loose).filter(other -> other != id).toArray();
      return;
    }
    deleter.accept(block.tree, positions.get(id));
    block.ids[positions.get(id)] = GONE;
    if (--block.live < block.ids.length / 2) {
      blocks.remove(block);
      addAll(block.members().toArray());
    }
  }

  /** The trees. Never change the list. */
  public List<Block<T>> blocks() {
    return blocks;
  }

  /** The items that are in no tree. Never change the array. */
  public int[] loose() {
    return loose;
  }

  public long bytes(ToLongFunction<T> ofTree) {
    return 12L * homes.size() + blocks.stream().map(Block::tree).mapToLong(ofTree).sum();
  }

  private void place(int id, @Nullable Block<T> block, int position) {
    while (homes.size() <= id) {
      homes.add(null);
      positions.add(0);
    }
    homes.set(id, block);
    positions.set(id, position);
  }

  /** One tree, with the ids of its items. */
  public static final class Block<T> {
    private final int[] ids;
    private final T tree;
    private int live;

    private Block(int[] ids, T tree) {
      this.ids = ids;
      this.tree = tree;
      live = ids.length;
    }

    public T tree() {
      return tree;
    }

    /** The id of the item at a position, or {@link #GONE}. */
    public int id(int position) {
      return ids[position];
    }

    private IntStream members() {
      return Arrays.stream(ids).filter(id -> id != GONE);
    }
  }
}
