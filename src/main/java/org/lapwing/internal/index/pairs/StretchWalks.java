package org.lapwing.internal.index.pairs;

import java.util.Arrays;
import org.lapwing.internal.index.core.PairSink;
import org.lapwing.internal.index.core.Pairing;
import org.lapwing.internal.index.core.Steps;

/**
 * A pointer from each end of the {@link Stretches} into a {@link HiveGraph}, so that the bottoms
 * which cross a stretch are found with no search. Immutable.
 */
final class StretchWalks {
  private final Ranks ranks;
  private final Stretches stretches;
  private final Pairing pairing;
  private final LayerView[] layers;

  /** For each end, the link from which a walk follows its stretch. */
  private final int[] links;

  StretchWalks(Stretches stretches, LayerView[] layers, Pairing pairing) {
    ranks = layers[0].ranks();
    this.stretches = stretches;
    this.pairing = pairing;
    this.layers = layers;
    links = new int[2 * ranks.size()];
    Arrays.setAll(links, end -> stretches.rank(end) == Stretches.NONE ? HiveGraph.END : link(end));
  }

  /**
   * From an end in a window, reports its box with each partner whose bottom crosses the stretch
   * there, in O(1 + k). If both ends are in the window, only the lower one reports.
   */
  void walk(int end, Ranks.Range window, PairSink sink, Steps steps) {
    int box = end / 2;
    LayerView partners = layers[pairing.partnerLayer(box)];
    if (end % 2 == 0) {
      int last = Math.min(stretches.rank(end + 1), window.top() - 1);
      partners.upwards().walk(box, links[end], ranks.left(box), last, sink, steps);
    } else if (stretches.rank(end - 1) < window.bottom()) {
      partners.downwards().walk(box, links[end], ranks.left(box), window.bottom(), sink, steps);
    }
  }

  long bytes() {
    return 4L * links.length;
  }

  private int link(int end) {
    int box = end / 2;
    int gap = ranks.left(box);
    LayerView partners = layers[pairing.partnerLayer(box)];
    Steps steps = new Steps();
    // The side does not cross its own box's bottom.
    int height = Math.max(stretches.rank(end), ranks.bottom(box) + 1);
    LayerView.Place place = partners.locate(gap, height, steps);
    return end % 2 == 0
        ? partners.upwards().locate(place.above(), gap, steps)
        : partners.downwards().locate(place.beneath(), gap, steps);
  }
}
