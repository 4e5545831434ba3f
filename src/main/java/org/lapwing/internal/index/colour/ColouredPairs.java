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
 * Pair indexes of coloured boxes that report only the pairs of two colours, or only those of one,
 * and never list the others (Gupta, Janardan and Smid, section 1.2.4). Any dimension; any int is a
 * colour.
 *
 * <p>Boxes without a wanted partner are dropped. A colour is <em>mixed up</em> if one of its boxes
 * is also in an unwanted pair. The largest such colours are set apart: each gets a plain index of
 * its own (same), or is a leaf of a weight-balanced tree whose nodes index one side against the
 * other (different). If that leaves no unwanted pair, the rest share one plain index, and a query
 * costs O(1) plain queries. Otherwise each remaining box in the window costs a {@link ColourTree}
 * search. Either way the space is that of O(1) plain indexes.
 */
public final class ColouredPairs {
  private static final int MOST_APART = 63;
  private static final int FEWEST_APART = 3;

  /** The number of boxes at which only the fewest colours are set apart, to bound the copies. */
  private static final int LARGE = 1 << 20;

  private final Boxes boxes;
  private final int[] colours;
  private final int split;
  private final boolean wantSame;
  private final BiFunction<Boxes, Integer, PairIndex> inner;
  private final List<PairIndex> parts = new ArrayList<>();

  private ColouredPairs(
      Boxes boxes,
      int[] colours,
      int split,
      boolean wantSame,
      BiFunction<Boxes, Integer, PairIndex> inner) {
    this.boxes = boxes;
    this.colours = colours;
    this.split = split;
    this.wantSame = wantSame;
    this.inner = inner;
  }

  /**
   * An index of the pairs whose colours differ.
   *
   * @param split as for {@link PairIndex}
   * @param inner builds a plain index from boxes and a split; called any number of times
   */
  public static PairIndex different(
      Boxes boxes, int[] colours, int split, BiFunction<Boxes, Integer, PairIndex> inner) {
    return new ColouredPairs(boxes, colours, split, false, inner).build();
  }

  /** An index of the pairs whose colours agree. The arguments are those of {@link #different}. */
  public static PairIndex same(
      Boxes boxes, int[] colours, int split, BiFunction<Boxes, Integer, PairIndex> inner) {
    return new ColouredPairs(boxes, colours, split, true, inner).build();
  }

  private PairIndex build() {
    int[] paired = withPartner(IntStream.range(0, boxes.size()).toArray(), wantSame);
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
        parts.add(new Searched(boxes, colours, split, wantSame, leaves.members(leaf)));
      } else if (leaves.key(leaf) < 0 || wantSame) {
        addWithin(leaves.members(leaf));
      }
    }
    if (!wantSame) {
      addAcross(leaves, 0, leaves.count());
    }
    return new Union(List.copyOf(parts));
  }

  /** Those of the ids that meet another of them, of their own colour or else of another. */
  private int[] withPartner(int[] ids, boolean same) {
    int[] first = layer(ids, true);
    int[] second = layer(ids, false);
    return split < 0
        ? meeting(ids, ids, same).toArray()
        : IntStream.concat(meeting(first, second, same), meeting(second, first, same)).toArray();
  }

  private IntStream meeting(int[] ids, int[] others, boolean same) {
    ColourTree tree = ColourTree.of(boxes, colours, others);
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

  private void addWithin(int[] ids) {
    if (split < 0) {
      parts.add(new Renumbered(inner.apply(boxes.select(ids), PairIndex.ONE_LAYER), ids));
    } else {
      addBetween(layer(ids, true), layer(ids, false));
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
    if (split < 0) {
      addBetween(left, right);
    } else {
      addBetween(layer(left, true), layer(right, false));
      addBetween(layer(right, true), layer(left, false));
    }
    addAcross(leaves, from, middle);
    addAcross(leaves, middle, to);
  }

  private void addBetween(int[] some, int[] others) {
    if (some.length > 0 && others.length > 0) {
      int[] ids = IntStream.concat(Arrays.stream(some), Arrays.stream(others)).toArray();
      parts.add(new Renumbered(inner.apply(boxes.select(ids), some.length), ids));
    }
  }

  private int[] layer(int[] ids, boolean first) {
    return Arrays.stream(ids).filter(id -> (id < split) == first).toArray();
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

  private static final class Renumbered implements PairIndex {
    private final PairIndex index;
    private final int[] ids;

    Renumbered(PairIndex index, int[] ids) {
      this.index = index;
      this.ids = ids;
    }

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
  private static final class Searched implements PairIndex {
    private final Boxes boxes;
    private final int[] colours;
    private final boolean same;
    private final BoxTree firsts;
    private final ColourTree seconds;

    Searched(Boxes boxes, int[] colours, int split, boolean same, int[] ids) {
      this.boxes = boxes;
      this.colours = colours;
      this.same = same;
      firsts = BoxTree.of(boxes, Arrays.stream(ids).filter(i -> split < 0 || i < split).toArray());
      seconds = ColourTree.of(boxes, colours, Arrays.stream(ids).filter(i -> i >= split).toArray());
    }

    @Override
    public void pairs(Window window, PairSink sink, Steps steps) {
      firsts.search(
          window,
          id -> search(seconds, same, clipped(id, window), colours[id], pairing(id, sink), steps),
          steps);
    }

    private static IntPredicate pairing(int id, PairSink sink) {
      return other -> {
        if (id < other) {
          sink.accept(id, other);
        }
        return true;
      };
    }

    private Window clipped(int id, Window window) {
      int dimensions = boxes.dimensions();
      double[] bounds = new double[2 * dimensions];
      for (int axis = 0; axis < dimensions; axis++) {
        bounds[axis] = Math.max(boxes.low(id, axis), window.low(axis));
        bounds[dimensions + axis] = Math.min(boxes.high(id, axis), window.high(axis));
      }
      return new Window(bounds);
    }

    @Override
    public long bytes() {
      return firsts.bytes() + seconds.bytes();
    }
  }

  public static PairIndex same(
      Boxes boxes, int[] colours, Pairing pairing, BiFunction<Boxes, Pairing, PairIndex> inner) {
    return same(
        boxes,
        colours,
        pairing.layers() == 1 ? -1 : pairing.start(1),
        (b, at) -> inner.apply(b, at < 0 ? Pairing.WITHIN : new Pairing.Between(at)));
  }

  public static PairIndex different(
      Boxes boxes, int[] colours, Pairing pairing, BiFunction<Boxes, Pairing, PairIndex> inner) {
    return different(
        boxes,
        colours,
        pairing.layers() == 1 ? -1 : pairing.start(1),
        (b, at) -> inner.apply(b, at < 0 ? Pairing.WITHIN : new Pairing.Between(at)));
  }
}
