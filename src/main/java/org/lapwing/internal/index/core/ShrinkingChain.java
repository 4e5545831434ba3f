package org.lapwing.internal.index.core;

import java.util.Arrays;

/**
 * The upper or lower convex hull of distinct points, sorted by (x, y), from which points can be
 * deleted. Not thread-safe.
 *
 * <p>It is the hull tree of Chazelle (1985) and of Hershberger and Suri (1992). Each node of a
 * balanced tree joins its children's chains by a bridge, and remembers the two links that the
 * bridge replaced. When a bridge loses an end, the new bridge is found by walking over the points
 * that the deletion has exposed. Points only move up the tree, so each is walked over O(log n)
 * times. O(n) space, and O(n log n) for all deletions together.
 */
final class ShrinkingChain {
  static final int NONE = -1;

  private final double[] xy;
  private final int outward;
  private final int[] next;
  private final int[] previous;

  /** For the node that splits before point i, at 4i: its bridge's ends and their old links. */
  private final int[] bridges;

  private final Steps steps;

  /** Builds the upper chain if {@code outward} is 1, and the lower chain if it is -1. */
  ShrinkingChain(double[] xy, int outward, Steps steps) {
    this.xy = xy;
    this.outward = outward;
    this.steps = steps;
    next = new int[xy.length / 2];
    Arrays.fill(next, NONE);
    previous = next.clone();
    bridges = new int[4 * next.length];
    build(0, next.length);
  }

  /** The corner after one of the chain's corners, or {@link #NONE}. */
  int next(int point) {
    return next[point];
  }

  int previous(int point) {
    return previous[point];
  }

  /** Deletes a point, which need not be a corner. */
  void remove(int point) {
    remove(0, next.length, point);
  }

  private void build(int from, int to) {
    if (to - from > 1) {
      int split = (from + to) >>> 1;
      build(from, split);
      build(split, to);
      findBridge(split, split - 1, split);
    }
  }

  private void remove(int from, int to, int point) {
    if (to - from == 1) {
      return;
    }
    int split = (from + to) >>> 1;
    int left = bridges[4 * split];
    int right = bridges[4 * split + 1];
    boolean bridged = left != NONE;
    boolean broken = point == left || point == right;
    if (bridged) {
      next[left] = bridges[4 * split + 2];
      previous[right] = bridges[4 * split + 3];
    }
    if (point == left) {
      left = next[point] != NONE ? next[point] : previous[point];
    } else if (point == right) {
      right = previous[point] != NONE ? previous[point] : next[point];
    }
    remove(point < split ? from : split, point < split ? split : to, point);
    if (left == NONE || right == NONE) {
      bridges[4 * split] = NONE;
      bridges[4 * split + 1] = NONE;
    } else if (broken) {
      findBridge(split, left, right);
    } else {
      link(split, left, right);
    }
  }

  /** Walks from a corner of each child's chain to their common tangent. */
  private void findBridge(int split, int leftStart, int rightStart) {
    int left = leftStart;
    int right = rightStart;
    while (true) {
      steps.add(1);
      if (previous[left] != NONE && beyond(left, right, previous[left]) >= 0) {
        left = previous[left];
      } else if (next[right] != NONE && beyond(left, right, next[right]) >= 0) {
        right = next[right];
      } else if (next[left] != NONE && beyond(left, right, next[left]) > 0) {
        left = next[left];
      } else if (previous[right] != NONE && beyond(left, right, previous[right]) > 0) {
        right = previous[right];
      } else {
        link(split, left, right);
        return;
      }
    }
  }

  private int beyond(int left, int right, int point) {
    return outward * Orientation.of(xy, left, right, point);
  }

  private void link(int split, int left, int right) {
    bridges[4 * split] = left;
    bridges[4 * split + 1] = right;
    bridges[4 * split + 2] = next[left];
    bridges[4 * split + 3] = previous[right];
    next[left] = right;
    previous[right] = left;
  }
}
