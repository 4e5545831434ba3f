package org.lapwing.internal.index.core;

import java.util.Arrays;

/**
 * Reports the k intersecting pairs among m closed rectangles in O(m log m + k), on any input.
 *
 * <p>A line sweeps along x. Each layer keeps the rectangles that the line crosses in a radix
 * priority search tree (McCreight, 1985), whose key is the rank of the bottom and whose priority is
 * the top. A rectangle that the line has passed is removed when a search next reaches it.
 */
final class BoxSweep {
  private static final int EMPTY = -1;

  private final int[] idByRank;
  private final Boxes ranked;
  private final int leaves;
  private final PairSink sink;
  private final Steps steps;

  private BoxSweep(Boxes boxes, int[] ids, PairSink sink, Steps steps) {
    this.idByRank = KeyOrder.of(ids, id -> boxes.low(id, 1));
    this.ranked = boxes.select(idByRank);
    this.leaves = Bits.ceilingPower(ids.length);
    this.sink = sink;
    this.steps = steps;
  }

  /** The arguments are those of {@link BoxJoin#pairs}. */
  static void pairs(Boxes boxes, int[] ids, Pairing pairing, PairSink sink, Steps steps) {
    new BoxSweep(boxes, ids, sink, steps).run(pairing);
  }

  private void run(Pairing pairing) {
    int[][] trees = new int[pairing.layers()][2 * leaves];
    Arrays.stream(trees).forEach(tree -> Arrays.fill(tree, EMPTY));
    for (int rank : KeyOrder.of(idByRank.length, r -> ranked.low(r, 0))) {
      report(trees[pairing.partnerLayer(idByRank[rank])], 1, 0, leaves, rank);
      insert(trees[pairing.layerOf(idByRank[rank])], rank);
    }
  }

  private void insert(int[] tree, int rank) {
    int carried = rank;
    int node = 1;
    for (int bit = leaves >> 1; tree[node] != EMPTY; bit >>= 1) {
      steps.add(1);
      if (isHigher(carried, tree[node])) {
        int displaced = tree[node];
        tree[node] = carried;
        carried = displaced;
      }
      node = 2 * node + ((carried & bit) == 0 ? 0 : 1);
    }
    tree[node] = carried;
  }

  private void remove(int[] tree, int node) {
    int hole = node;
    while (hole < leaves && tree[hole] != EMPTY) {
      steps.add(1);
      int child = isHigher(tree[2 * hole + 1], tree[2 * hole]) ? 2 * hole + 1 : 2 * hole;
      tree[hole] = tree[child];
      hole = child;
    }
    tree[hole] = EMPTY;
  }

  private boolean isHigher(int rank, int other) {
    return rank != EMPTY && (other == EMPTY || ranked.high(rank, 1) > ranked.high(other, 1));
  }

  private void report(int[] tree, int node, int firstRank, int width, int query) {
    steps.add(1);
    while (tree[node] != EMPTY && ranked.high(tree[node], 0) < ranked.low(query, 0)) {
      remove(tree, node);
    }
    int held = tree[node];
    if (held == EMPTY || ranked.high(held, 1) < ranked.low(query, 1)) {
      return;
    }
    double top = ranked.high(query, 1);
    if (ranked.low(held, 1) <= top) {
      BoxJoin.report(idByRank[held], idByRank[query], sink);
    }
    if (width > 1) {
      int half = width >> 1;
      report(tree, 2 * node, firstRank, half, query);
      if (firstRank + half < idByRank.length && ranked.low(firstRank + half, 1) <= top) {
        report(tree, 2 * node + 1, firstRank + half, half, query);
      }
    }
  }
}
