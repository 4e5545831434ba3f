package org.lapwing.internal.query.overlap;

import org.lapwing.internal.feature.FeatureSet;
import org.lapwing.internal.index.core.PairSink;
import org.lapwing.internal.work.Work;
import org.lapwing.model.OverlapOptions;

/**
 * Links the features of one layer so that any two that overlap, by however little, are connected by
 * a path of links. There are O(n) links, however deep the stacks, because all heavy features are
 * linked to one of their number, whether they overlap it or not.
 */
public final class OverlapLinks {
  private OverlapLinks() {}

  /** Hands on the links, and returns the index nodes that it looked at. */
  public static long find(FeatureSet features, PairSink sink, Work work) {
    PairCriteria exact = PairCriteria.of(OverlapOptions.defaults().withMinWidth(0), features);
    DistinctFeatures entries = new DistinctFeatures(features, exact, work);
    NeighbourJoin join = NeighbourJoin.of(entries, new SeamPairs(entries), work);
    for (int entry = 0; entry < entries.size(); entry++) {
      int first = entries.first(entry);
      for (int twin = entries.next(first); twin != DuplicateChains.END; twin = entries.next(twin)) {
        sink.accept(first, twin);
      }
    }
    for (long key : join.lightPairs()) {
      sink.accept(entries.first(PairKeys.first(key)), entries.first(PairKeys.second(key)));
    }
    int anchor = join.heavy().nextSetBit(0);
    join.heavy().stream()
        .forEach(entry -> sink.accept(entries.first(anchor), entries.first(entry)));
    return join.steps();
  }
}
