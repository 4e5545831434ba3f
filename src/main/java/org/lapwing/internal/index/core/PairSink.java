package org.lapwing.internal.index.core;

/** Takes pairs of ids, the lower one first. It may throw to abandon the query. */
@FunctionalInterface
public interface PairSink {
  void accept(int a, int b);
}
