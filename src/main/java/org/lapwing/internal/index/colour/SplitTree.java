package org.lapwing.internal.index.colour;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.lapwing.internal.index.core.KeyOrder;
import org.lapwing.internal.index.core.Steps;

/**
 * Answers ranges that are bounded at both ends of an axis, using indexes for ranges that are
 * bounded at one end (Lemma 1.3, Theorems 1.7 and 1.10). A query finds the highest node whose split
 * lies in the range, and searches the indexes of that node's two sides. The items must be single
 * values on the axis.
 *
 * <p>It multiplies the space and the amortised time of an insertion by O(log n), and adds O(log n)
 * to a query. A subtree that loses its BB(α) balance is rebuilt. Leaves of up to 256 items are
 * scanned, which saves the eight most costly levels.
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
    return bytesOf(root);
  }

  private Node build(int[] ids) {
    if (ids.length <= leafSize) {
      return new Leaf(ids, ids.length);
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
    return build(IntStream.concat(members(node), IntStream.of(id)).toArray());
  }

  private static IntStream members(Node node) {
    return node instanceof Fork fork
        ? IntStream.concat(members(fork.left), members(fork.right))
        : Arrays.stream(((Leaf) node).ids);
  }

  private static long bytesOf(Node node) {
    return node instanceof Fork fork
        ? 40 + bytesOf(fork.left) + bytesOf(fork.right) + fork.ofLeft.bytes() + fork.ofRight.bytes()
        : 32 + 4L * node.size();
  }

  private sealed interface Node {
    int size();
  }

  /** Keys on the left are at most the split, and keys on the right are at least the split. */
  private record Fork(
      double split, int size, Node left, Node right, ColourIndex ofLeft, ColourIndex ofRight)
      implements Node {}

  private record Leaf(int[] ids, int size) implements Node {}
}
