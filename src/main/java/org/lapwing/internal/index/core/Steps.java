package org.lapwing.internal.index.core;

/** Counts the nodes and entries that queries look at. Not thread-safe. */
public final class Steps {
  private long count;

  public void add(long steps) {
    count += steps;
  }

  public long count() {
    return count;
  }
}
