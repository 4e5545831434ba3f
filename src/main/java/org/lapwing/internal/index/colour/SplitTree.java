package org.lapwing.internal.index.colour;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.lapwing.internal.index.core.KeyOrder;
import org.lapwing.internal.index.core.Steps;

/**
 * Makes an index for ranges that are closed at both ends of an axis from indexes for ranges that
 * are open at one: the step of Lemma 1.3 and of Theorems 1.7 and 1.10. A query asks the two sides
 * of the highest node whose split it holds. The items must be single values on the axis.
 *
 * <p>It multiplies space, and the amortised time of an insertion, by O(log n), and adds O(log n) to
 * a query. A subtree that loses its BB(α) balance is rebuilt. The leaves hold up to 256 items,
 * which are looked at one by one: that saves the eight levels that cost the most.
 */
final class SplitTree implements GrowingIndex {
  private static final double MOST_ON_ONE_SIDE = 0.75;

  private final Items items;
  private final int axis;
  private final int leafSize;
  private final Sides sides;
  private Node root;

  /** Builds the index of one side of a node. For insertions it must be a {@link GrowingIndex}. */
  @FunctionalInterface
  interface Sides {
    /** The sign is 1 if only the range's low end on the axis matters, -1 if only its high end. */
    ColourIndex build(int[] ids, int sign);
  }

  SplitTree(Items items, int[] ids, int axis, int leafSize, Sides sides) {
    this.items = items;
    this.axis = axis;
    this.leafSize = leafSize;
    this.sides = sides;
    root = build(ids);
  }

  /** The cost of a tree, given that of a side by its size. */
  static double estimate(double size, int leafSize, DoubleUnaryOperator side) {
    return size <= leafSize
        ? 4 * size
        : 2 * (side.applyAsDouble(size / 2) + estimate(size / 2, leafSize, side));
  }

  @Override
  public void add(int id) {
    root = add(root, id);
  }

  @Override
  public void colours(ColourRange range, BitSet found, Steps steps) {
    Node node = root;
    while (node instanceof Fork fork) {
      steps.add(1);
      if (range.high(axis) < fork.split) {
        node = fork.left;
      } else if (range.low(axis) > fork.split) {
        node = fork.right;
      } else {
        fork.ofLeft.colours(range, found, steps);
        fork.ofRight.colours(range, found, steps);
        return;
      }
    }
    items.scan(((Leaf) node).ids, 0, node.size(), range, found, steps);
  }

  @Override
  public long bytes() {
    return root.bytes();
  }

  private Node build(int[] ids) {
    if (ids.length <= leafSize) {
      return new Leaf(ids);
    }
    // Each side keeps the given order: sorted points would be the worst case for the staircases.
    int[] byKey = KeyOrder.of(ids.length, i -> items.low(ids[i], axis));
    int middle = ids.length / 2;
    int[] left = Arrays.stream(byKey, 0, middle).sorted().map(i -> ids[i]).toArray();
    int[] right = Arrays.stream(byKey, middle, ids.length).sorted().map(i -> ids[i]).toArray();
    return new Fork(
        items.low(ids[byKey[middle]], axis),
        ids.length,
        build(left),
        build(right),
        sides.build(left, 1),
        sides.build(right, -1));
  }

  private Node add(Node node, int id) {
    if (node instanceof Fork fork) {
      double key = items.low(id, axis);
      boolean left = key == fork.split ? fork.left.size() < fork.right.size() : key < fork.split;
      if ((left ? fork.left : fork.right).size() <= MOST_ON_ONE_SIDE * fork.size) {
        ((GrowingIndex) (left ? fork.ofLeft : fork.ofRight)).add(id);
        return new Fork(
            fork.split,
            fork.size + 1,
            left ? add(fork.left, id) : fork.left,
            left ? fork.right : add(fork.right, id),
            fork.ofLeft,
            fork.ofRight);
      }
    }
    return build(IntStream.concat(node.members(), IntStream.of(id)).toArray());
  }

  private sealed interface Node {
    int size();

    IntStream members();

    long bytes();
  }

  /** Keys on the left are at most the split, and keys on the right at least. */
  private record Fork(
      double split, int size, Node left, Node right, ColourIndex ofLeft, ColourIndex ofRight)
      implements Node {
    @Override
    public IntStream members() {
      return IntStream.concat(left.members(), right.members());
    }

    @Override
    public long bytes() {
      return 40 + left.bytes() + right.bytes() + ofLeft.bytes() + ofRight.bytes();
    }
  }

  private record Leaf(int[] ids) implements Node {

    @Override
    public int size() {
      return ids.length;
    }

    @Override
    public IntStream members() {
      return Arrays.stream(ids);
    }

    @Override
    public long bytes() {
      return 32 + 4L * ids.length;
    }
  }
}
