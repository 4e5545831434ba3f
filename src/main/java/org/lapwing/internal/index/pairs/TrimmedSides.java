package org.lapwing.internal.index.pairs;

import java.util.function.IntPredicate;
import org.lapwing.internal.index.core.IntList;
import org.lapwing.internal.index.core.PairSink;
import org.lapwing.internal.index.core.Pairing;
import org.lapwing.internal.index.core.Steps;

/**
 * Finds the pairs in which one box's bottom crosses the left side of a window inside the other box,
 * whose own bottom crosses that side too. Oh and Ahn find their configuration C5 this way.
 *
 * <p>Both boxes are in the {@link SpanningLists} on the path to the window's left side, and the
 * higher of their nodes is the pair's <em>canonical node</em>. At each node that a rectangle
 * reaches, it has up to two <em>trimmed sides</em>: its bottom, if a box of the node's list holds
 * that, and the first bottom of the list that lies within it. A trimmed side points to its partners
 * in the list, and each one that meets the window's left side belongs to a pair in the window.
 *
 * <p>O(n log n) space, O(n log² n) to build, O(log n + k) per query. Immutable.
 */
final class TrimmedSides {
  private final Ranks ranks;
  private final Pairing pairing;
  private final LayerView[] layers;

  /**
   * For each side, its box and the positions [from, to) where its partners lie. The box is
   * complemented if the side is another's bottom.
   */
  private final int[] sides;

  private final SegmentStabs stabs;

  TrimmedSides(LayerView[] layers, Pairing pairing) {
    ranks = layers[0].ranks();
    this.pairing = pairing;
    this.layers = layers;
    Trimmer trimmer = new Trimmer();
    for (int box = 0; box < ranks.size(); box++) {
      trimmer.trim(box);
    }
    sides = trimmer.found.toArray();
    stabs = trimmer.segments.build(ranks);
  }

  /** Reports each pair once, with either box first. */
  void report(Ranks.Range window, PairSink sink, Steps steps) {
    IntPredicate visitor =
        side -> {
          int box = sides[side];
          if (box >= 0) {
            reportHolders(box, sides[side + 1], sides[side + 2], window, sink, steps);
          } else if (ranks.bottom(~box) >= window.bottom()) {
            reportBottoms(~box, sides[side + 1], sides[side + 2], window, sink, steps);
          }
          return true;
        };
    stabs.search(window, visitor, steps);
  }

  /** The number of trimmed sides. */
  int size() {
    return sides.length / 3;
  }

  long bytes() {
    return 4L * sides.length + stabs.bytes();
  }

  private void reportHolders(
      int box, int from, int to, Ranks.Range window, PairSink sink, Steps steps) {
    IntPredicate visitor =
        holder -> {
          if (ranks.bottom(holder) >= window.bottom()) {
            sink.accept(box, holder);
          }
          return true;
        };
    partnersOf(box).searchReaching(from, to, ranks.bottom(box), visitor, steps);
  }

  private void reportBottoms(
      int box, int from, int to, Ranks.Range window, PairSink sink, Steps steps) {
    SpanningLists lists = partnersOf(box);
    int top = Math.min(ranks.top(box), window.top());
    for (int at = from; at < to && ranks.bottom(lists.box(at)) < top; at++) {
      steps.add(1);
      sink.accept(box, lists.box(at));
    }
  }

  private SpanningLists partnersOf(int box) {
    return layers[pairing.partnerLayer(box)].lists();
  }

  /** Collects the trimmed sides. */
  private final class Trimmer {
    final IntList found = new IntList();
    final SegmentStabs.Builder segments = new SegmentStabs.Builder();

    void trim(int box) {
      SpanningLists lists = partnersOf(box);
      int bottom = ranks.bottom(box);
      SpanningLists.NodeSink trimAtNode =
          (left, right, start, split, end) -> {
            int from = Math.max(left, ranks.left(box));
            int to = Math.min(right, ranks.right(box));
            if (lists.reaches(start, split, bottom)) {
              add(box, start, split, from, to, bottom);
            }
            // Where both boxes span the node, the pair is found from the higher bottom.
            if (to - from < right - left && split < end) {
              int next = ranks.bottom(lists.box(split));
              if (next < ranks.top(box)) {
                add(~box, split, end, from, to, next);
              }
            }
          };
      lists.descend(ranks.left(box), ranks.right(box), bottom, trimAtNode, new Steps());
    }

    private void add(int box, int first, int last, int left, int right, int height) {
      segments.add(found.size(), left, right, height);
      found.add(box);
      found.add(first);
      found.add(last);
    }
  }
}
