package org.lapwing.internal.index.testing;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import org.lapwing.internal.index.core.PairSink;

/** Two ids, as an index reported them. */
public record Pair(int a, int b) {
  /** What a query reports, repeats included, sorted as {@link BruteForce#pairs} is. */
  public static List<Pair> sorted(Consumer<PairSink> query) {
    List<Pair> pairs = new ArrayList<>();
    query.accept((a, b) -> pairs.add(new Pair(a, b)));
    pairs.sort(Comparator.comparingInt(Pair::a).thenComparingInt(Pair::b));
    return pairs;
  }
}
