package org.lapwing.internal.index.core;

/** Receives pairs of ids, the lower id first. It may throw to abandon the query. */
@FunctionalInterface
public interface PairSink {
  void accept(int a, int b);
}
