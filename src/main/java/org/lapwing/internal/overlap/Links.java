package org.lapwing.internal.overlap;

import org.lapwing.internal.index.core.PairSink;
import org.lapwing.internal.layer.Features;
import org.lapwing.internal.work.Work;

/**
 * Links the features of one layer so that any two that overlap, by however little, are connected.
 * It takes a {@link Survey} and nothing more: O(n) links, however deep the stacks. The price is
 * that all heavy features are connected with each other, whether they overlap or not.
 */
public final class Links {
  private Links() {}

  /** Hands on the links, and returns the index nodes that it looked at. */
  public static long find(Features features, PairSink sink, Work work) {
    Entries entries = new Entries(features, Rule.exact(features), work);
    Survey survey = Survey.of(entries, work);
    for (int entry = 0; entry < entries.size(); entry++) {
      int first = entries.first(entry);
      for (int twin = entries.next(first); twin != Copies.END; twin = entries.next(twin)) {
        sink.accept(first, twin);
      }
    }
    for (long key : survey.lightPairs()) {
      sink.accept(entries.first(Keys.first(key)), entries.first(Keys.second(key)));
    }
    int anchor = survey.heavy().nextSetBit(0);
    survey.heavy().stream()
        .forEach(entry -> sink.accept(entries.first(anchor), entries.first(entry)));
    return survey.steps();
  }
}
