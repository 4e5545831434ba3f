package org.lapwing.internal.index.core;

import java.util.Arrays;

/** Union-find over the numbers from 0. A set's root is its least member. */
public final class DisjointSets {
  private final int[] parents;

  public DisjointSets(int count) {
    parents = new int[count];
    Arrays.setAll(parents, member -> member);
  }

  public int root(int member) {
    int root = member;
    while (parents[root] != root) {
      parents[root] = parents[parents[root]];
      root = parents[root];
    }
    return root;
  }

  /** Returns whether the two were in different sets. */
  public boolean join(int one, int other) {
    int first = root(one);
    int second = root(other);
    parents[Math.max(first, second)] = Math.min(first, second);
    return first != second;
  }
}
