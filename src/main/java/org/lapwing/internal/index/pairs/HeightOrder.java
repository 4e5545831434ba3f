package org.lapwing.internal.index.pairs;

/** Counts items by their ranks, to find a rank's place among them in one step. Immutable. */
final class HeightOrder {
  private final int[] below;

  /** Every height must be below the number of ranks. */
  HeightOrder(int ranks, int[] heights) {
    below = new int[ranks + 1];
    for (int height : heights) {
      below[height + 1]++;
    }
    for (int rank = 0; rank < ranks; rank++) {
      below[rank + 1] += below[rank];
    }
  }

  /** The number of items below a rank, which may be the number of ranks. */
  int below(int rank) {
    return below[rank];
  }

  int size() {
    return below[below.length - 1];
  }

  /** The numbers of the items in ascending order, given the same heights again. */
  int[] sort(int[] heights) {
    int[] next = below.clone();
    int[] sorted = new int[heights.length];
    for (int item = 0; item < heights.length; item++) {
      sorted[next[heights[item]]++] = item;
    }
    return sorted;
  }

  long bytes() {
    return 4L * below.length;
  }
}
