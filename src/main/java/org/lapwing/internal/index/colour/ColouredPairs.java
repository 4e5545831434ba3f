package org.lapwing.internal.index.colour;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.lapwing.internal.index.core.BoxTree;
import org.lapwing.internal.index.core.Boxes;
import org.lapwing.internal.index.core.KeyOrder;
import org.lapwing.internal.index.core.PairSink;
import org.lapwing.internal.index.core.Pairing;
import org.lapwing.internal.index.core.Steps;
import org.lapwing.internal.index.core.Window;
import org.lapwing.internal.index.pairs.PairIndex;

/**
 * Builds pair indexes that report only the pairs of boxes with different colours, or only those
 * with the same colour, without listing the others (Gupta, Janardan and Smid, section 1.2.4). Any
 * dimension; any int is a colour.
 *
 * <p>Boxes without a wanted partner are dropped. A colour is <em>mixed up</em> if one of its boxes
 * is also in an unwanted pair. The largest such colours are indexed apart. For pairs of one colour,
 * each gets its own plain index. For pairs of two, each is a leaf of a weight-balanced tree whose
 * nodes index their left side against their right.
 *
 * <p>If the remaining boxes have no unwanted pair, they share one plain index, and a query costs
 * O(1) plain queries. Otherwise each of them in the window costs a {@link ColourTree} search.
 * Either way, the space is that of O(1) plain indexes.
 */
public final class ColouredPairs {
  private static final int MOST_APART = 63;
  private static final int FEWEST_APART = 3;

  /** Above this many boxes, only the fewest colours are indexed apart, to limit the copies. */
  private static final int LARGE = 1 << 20;

  private final Boxes boxes;
  private final int[] colours;
  private final Pairing pairing;
  private final boolean wantSame;
  private final BiFunction<Boxes, Pairing, PairIndex> inner;
  private final List<PairIndex> parts = new ArrayList<>();

  private ColouredPairs(
      Boxes boxes,
      int[] colours,
      Pairing pairing,
      boolean wantSame,
      BiFunction<Boxes, Pairing, PairIndex> inner) {
    this.boxes = boxes;
    this.colours = colours;
    this.pairing = pairing;
    this.wantSame = wantSame;
    this.inner = inner;
  }

  /**
   * An index of the pairs whose colours differ.
   *
   * @param inner builds a plain index from boxes and their pairing; called any number of times
   */
  public static PairIndex different(
      Boxes boxes, int[] colours, Pairing pairing, BiFunction<Boxes, Pairing, PairIndex> inner) {
    return new ColouredPairs(boxes, colours, pairing, false, inner).build();
  }

  /** An index of the pairs whose colours agree. The arguments are those of {@link #different}. */
  public static PairIndex same(
      Boxes boxes, int[] colours, Pairing pairing, BiFunction<Boxes, Pairing, PairIndex> inner) {
    return new ColouredPairs(boxes, colours, pairing, true, inner).build();
  }

  private PairIndex build() {
    int[] paired = withPartner(boxes.ids(), wantSame);
    Groups mixedUp = new Groups(withPartner(paired, !wantSame), id -> colours[id]);
    int limit = Math.max(FEWEST_APART, Math.min(MOST_APART, 4 * LARGE / (paired.length + 1)));
    int[] largestFirst = KeyOrder.of(mixedUp.count(), group -> -mixedUp.size(group));
    Map<Integer, Integer> apart = new HashMap<>();
    for (int rank = 0; rank < Math.min(limit, largestFirst.length); rank++) {
      apart.put(mixedUp.key(largestFirst[rank]), rank);
    }
    Groups leaves = new Groups(paired, id -> apart.getOrDefault(colours[id], -1));
    for (int leaf = 0; leaf < leaves.count(); leaf++) {
      if (leaves.key(leaf) < 0 && mixedUp.count() > limit) {
        addSearched(leaves.members(leaf));
      } else if (leaves.key(leaf) < 0 || wantSame) {
        addWithin(leaves.members(leaf));
      }
    }
    if (!wantSame) {
      addAcross(leaves, 0, leaves.count());
    }
    return new Union(List.copyOf(parts));
  }

  /** The ids whose boxes have a partner among the ids, of the same colour or of a different one. */
  private int[] withPartner(int[] ids, boolean same) {
    return IntStream.range(0, pairing.layers())
        .flatMap(layer -> meeting(ids, layer, same))
        .toArray();
  }

  private IntStream meeting(int[] all, int layer, boolean same) {
    int[] ids = pairing.select(all, layer);
    ColourTree tree = new ColourTree(boxes, colours, pairing.select(all, pairing.facing(layer)));
    IntPredicate hasPartner =
        id -> !search(tree, same, boxes.get(id), colours[id], other -> other == id, new Steps());
    return Arrays.stream(Arrays.stream(ids).parallel().filter(hasPartner).toArray());
  }

  private static boolean search(
      ColourTree tree, boolean same, Window box, int colour, IntPredicate visitor, Steps steps) {
    return same
        ? tree.searchSame(box, colour, visitor, steps)
        : tree.searchOther(box, colour, visitor, steps);
  }

  private void addSearched(int[] ids) {
    BoxTree firsts = BoxTree.of(boxes, pairing.select(ids, 0));
    ColourTree seconds = new ColourTree(boxes, colours, pairing.select(ids, pairing.facing(0)));
    parts.add(new Searched(boxes, colours, wantSame, firsts, seconds));
  }

  private void addWithin(int[] ids) {
    if (pairing.layers() == 1) {
      parts.add(new Renumbered(inner.apply(boxes.select(ids), pairing), ids));
    } else {
      addBetween(pairing.select(ids, 0), pairing.select(ids, 1));
    }
  }

  private void addAcross(Groups leaves, int from, int to) {
    if (to - from < 2) {
      return;
    }
    int middle = from + 1;
    while (middle < to - 1
        && leaves.start(middle + 1) - leaves.start(from)
            <= leaves.start(to) - leaves.start(middle)) {
      middle++;
    }
    int[] left = leaves.members(from, middle);
    int[] right = leaves.members(middle, to);
    addBetween(pairing.select(left, 0), pairing.select(right, pairing.facing(0)));
    if (pairing.layers() == 2) {
      addBetween(pairing.select(right, 0), pairing.select(left, 1));
    }
    addAcross(leaves, from, middle);
    addAcross(leaves, middle, to);
  }

  private void addBetween(int[] some, int[] others) {
    if (some.length > 0 && others.length > 0) {
      int[] ids = IntStream.concat(Arrays.stream(some), Arrays.stream(others)).toArray();
      parts.add(
          new Renumbered(inner.apply(boxes.select(ids), new Pairing.Between(some.length)), ids));
    }
  }

  private record Union(List<PairIndex> parts) implements PairIndex {
    @Override
    public void pairs(Window window, PairSink sink, Steps steps) {
      parts.forEach(part -> part.pairs(window, sink, steps));
    }

    @Override
    public long bytes() {
      return parts.stream().mapToLong(PairIndex::bytes).sum();
    }
  }

  /** An index of some of the boxes, whose pairs are reported under their original ids. */
  private record Renumbered(PairIndex index, int[] ids) implements PairIndex {

    @Override
    public void pairs(Window window, PairSink sink, Steps steps) {
      index.pairs(
          window, (a, b) -> sink.accept(Math.min(ids[a], ids[b]), Math.max(ids[a], ids[b])), steps);
    }

    @Override
    public long bytes() {
      return index.bytes() + 4L * ids.length;
    }
  }

  /** Searches for the wanted partners of each box that meets the window. */
  private record Searched(
      Boxes boxes, int[] colours, boolean same, BoxTree firsts, ColourTree seconds)
      implements PairIndex {

    @Override
    public void pairs(Window window, PairSink sink, Steps steps) {
      firsts.search(
          window,
          id ->
              search(
                  seconds, same, boxes.clip(id, window), colours[id], laterThan(id, sink), steps),
          steps);
    }

    private static IntPredicate laterThan(int id, PairSink sink) {
      return other -> {
        if (id < other) {
          sink.accept(id, other);
        }
        return true;
      };
    }

    @Override
    public long bytes() {
      return firsts.bytes() + seconds.bytes();
    }
  }
}
