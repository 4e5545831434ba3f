package org.lapwing.internal.refine;

import java.util.Arrays;

/** Union-find over the numbers from 0. */
final class Groups {
  private final int[] parents;

  Groups(int count) {
    parents = new int[count];
    Arrays.setAll(parents, member -> member);
  }

  int root(int member) {
    int root = member;
    while (parents[root] != root) {
      parents[root] = parents[parents[root]];
      root = parents[root];
    }
    return root;
  }

  /** Returns whether the two were in different groups. */
  boolean join(int one, int other) {
    int first = root(one);
    int second = root(other);
    parents[second] = first;
    return first != second;
  }
}
