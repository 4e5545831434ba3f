package org.lapwing.internal.query.overlap;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.lapwing.internal.geom.Location;
import org.lapwing.internal.geom.ValidGeometry;
import org.lapwing.internal.geom.predicate.Relator;
import org.lapwing.internal.index.core.BoxTree;
import org.lapwing.internal.index.core.Boxes;
import org.lapwing.internal.index.core.IntList;
import org.lapwing.internal.index.core.Pairing;
import org.lapwing.internal.index.core.Steps;
import org.lapwing.internal.work.Work;

/**
 * A spatial join that gives up on features with many partners. It finds every pair that has a light
 * member, and leaves the pairs of two heavy entries to {@link HeavyPairs}.
 *
 * <p>Each entry is tested against the neighbours that follow it in a box tree, or against the other
 * layer. An entry becomes <em>heavy</em> once it has more than 16 partners, and its tests stop. A
 * second pass tests the light entries against the heavy ones that stopped before reaching them. So
 * each pair of neighbours is tested once, and at most 32 pairs are kept for an entry.
 *
 * <p>An entry also becomes heavy once its fields have ruled out 64 neighbours, because the pair
 * index skips such neighbours at no cost.
 */
final class NeighbourJoin {
  static final int MOST_PARTNERS = 16;

  private static final int MOST_RULED_OUT = 64;
  private static final int LARGEST_CHUNK = 2048;

  private static final int PREFETCHED = 256;

  /** So many entries of a chunk go by before the first are prefetched. */
  private static final int SAMPLED = 16;

  private final DistinctFeatures entries;
  private final SeamPairs seam;
  private final Work work;
  private final PairKeys found = new PairKeys();
  private final BitSet heavy = new BitSet();
  private final Steps steps = new Steps();

  private NeighbourJoin(DistinctFeatures entries, SeamPairs seam, Work work) {
    this.entries = entries;
    this.seam = seam;
    this.work = work;
    for (int entry = 0; entry < entries.size(); entry++) {
      if (entries.pairsWithItself(entry)) {
        found.add(PairKeys.of(entry, entry));
      }
    }
  }

  static NeighbourJoin of(DistinctFeatures entries, SeamPairs seam, Work work) {
    NeighbourJoin join = new NeighbourJoin(entries, seam, work);
    int[] related = entries.features().related();
    if (related != null && join.areLight(related)) {
      join.among(related);
    } else if (entries.pairing() instanceof Pairing.Within) {
      join.within();
    } else {
      join.between();
    }
    return join;
  }

  /** Tests nothing, and leaves all pairs of two entries to the index. */
  static NeighbourJoin allHeavy(DistinctFeatures entries, SeamPairs seam, Work work) {
    NeighbourJoin join = new NeighbourJoin(entries, seam, work);
    join.heavy.set(0, entries.size());
    return join;
  }

  BitSet heavy() {
    return heavy;
  }

  /** The number of index nodes that the join looked at. */
  long steps() {
    return steps.count();
  }

  /** The pairs with a light member, and of each entry with itself, in order. Call it once. */
  long[] lightPairs() {
    int kept = 0;
    long[] keys = found.drain();
    for (long key : keys) {
      if (isLight(key, heavy)) {
        keys[kept++] = key;
      }
    }
    return Arrays.copyOf(keys, kept);
  }

  static boolean isLight(long key, BitSet heavy) {
    int a = PairKeys.first(key);
    int b = PairKeys.second(key);
    return a == b || !heavy.get(a) || !heavy.get(b);
  }

  /** Whether no entry can be heavy, given the pairs of features whose geometries relate. */
  private boolean areLight(int[] related) {
    byte[] partners = new byte[entries.features().size()];
    for (int at = 0; at < related.length; at++) {
      if (entries.isFirst(related[at ^ 1]) && ++partners[related[at]] > MOST_PARTNERS) {
        return false;
      }
    }
    return true;
  }

  /** Takes the pairs of features whose geometries are known to relate. */
  private void among(int[] related) {
    for (int at = 0; at < related.length; at += 2) {
      if (entries.isFirst(related[at]) && entries.isFirst(related[at + 1])) {
        int a = entries.entryOf(related[at]);
        int b = entries.entryOf(related[at + 1]);
        if (entries.boxes().meet(a, b) && entries.agree(a, b)) {
          found.add(PairKeys.of(a, b));
        }
      }
    }
  }

  private void within() {
    BoxTree tree = tree(entries.boxes().ids());
    pass(
        tree,
        "Testing neighbours",
        (position, probe) -> tree.searchAfter(position, probe, probe.steps));
    if (heavy.isEmpty()) {
      return;
    }
    int[] positions = new int[entries.size()];
    for (int position = 0; position < tree.size(); position++) {
      positions[tree.idAt(position)] = position;
    }
    BitSet gaveUp = (BitSet) heavy.clone();
    BoxTree stacked = tree(gaveUp.stream().toArray());
    pass(
        tree,
        "Testing beside stacks",
        (position, probe) ->
            gaveUp.get(probe.entry)
                || probe.search(
                    stacked, other -> positions[other] > position || probe.test(other)));
  }

  private void between() {
    BoxTree first = tree(entries.pairing().items(0, entries.size()));
    BoxTree second = tree(entries.pairing().items(1, entries.size()));
    pass(first, "Testing neighbours", (position, probe) -> probe.search(second, probe));
    if (!heavy.isEmpty()) {
      BoxTree stacked = tree(heavy.stream().toArray());
      pass(second, "Testing beside stacks", (position, probe) -> probe.search(stacked, probe));
    }
  }

  private BoxTree tree(int[] chosen) {
    return work.forking(chosen.length, () -> BoxTree.of(entries.boxes(), chosen));
  }

  /** Goes through a tree's entries in its order, in which neighbours are near in memory too. */
  private void pass(BoxTree order, String task, Neighbours neighbours) {
    work.begin(task, order.size(), 0.4);
    work.inChunks(
        order.size(),
        Math.max(16, Math.min(LARGEST_CHUNK, order.size() / (64 * work.threads()))),
        (from, to) -> {
          Probe probe = new Probe(order);
          for (int position = from; position < to; position++) {
            work.checkCancelled();
            if ((position - from) % PREFETCHED == SAMPLED) {
              int end = Math.min(to, position + PREFETCHED);
              if (entries.pairing().layers() == 2) {
                probe.prefetchBoxes(order, position, end);
              }
              // Vertices are worth fetching only where most entries are tested.
              if (2 * probe.tests >= position - from) {
                probe.prefetch(order, position, end);
              }
            }
            if ((position - from) % BlockPlaces.BLOCK == 0) {
              probe.block.start(position);
            }
            probe.start(order.idAt(position));
            if (!neighbours.visit(position, probe)) {
              probe.giveUp();
            }
          }
          return probe;
        },
        probe -> {
          found.addAll(probe.pairs);
          IntStream.range(0, probe.gaveUp.size()).forEach(i -> heavy.set(probe.gaveUp.get(i)));
          steps.add(probe.steps.count());
        });
  }

  /** Shows the neighbours of the entry at a position to a probe; false if the probe stopped it. */
  @FunctionalInterface
  private interface Neighbours {
    boolean visit(int position, Probe probe);
  }

  /** Tests one entry after another. */
  private final class Probe implements IntPredicate {
    final PairKeys pairs = new PairKeys();
    final IntList gaveUp = new IntList();
    final Steps steps = new Steps();
    final BlockPlaces block;
    private final Relator relator = new Relator();

    int entry;
    private final ValidGeometry[] ahead = new ValidGeometry[PREFETCHED];
    private final double[][] coordinates = new double[PREFETCHED][];

    /** Keeps the compiler from dropping the loads of {@link #prefetch}. */
    @SuppressWarnings("UnusedVariable")
    private double touched;

    private int pairsBefore;
    private int ruledOut;
    long tests;

    Probe(BoxTree order) {
      block = new BlockPlaces(entries, order);
    }

    /**
     * Brings some entries' vertices into the cache. Neighbours on the map lie anywhere in memory,
     * and loads that do not wait for each other take a fraction of the time.
     */
    void prefetch(BoxTree order, int from, int to) {
      for (int position = from; position < to; position++) {
        ahead[position - from] = entries.geometry(order.idAt(position));
      }
      for (int at = 0; at < to - from; at++) {
        coordinates[at] = ahead[at].coordinates();
      }
      for (int at = 0; at < to - from; at++) {
        double[] xy = coordinates[at];
        int last = Math.min(xy.length - 1, 40);
        touched += xy[last] + xy[last >> 2] + xy[last >> 1] + xy[last - (last >> 2)];
      }
    }

    void prefetchBoxes(BoxTree order, int from, int to) {
      Boxes boxes = entries.boxes();
      for (int position = from; position < to; position++) {
        touched += boxes.low(order.idAt(position), 0) + boxes.high(order.idAt(position), 1);
      }
    }

    void start(int next) {
      entry = next;
      pairsBefore = pairs.size();
      ruledOut = 0;
    }

    boolean search(BoxTree tree, IntPredicate visitor) {
      return tree.search(entries.boxes().get(entry), visitor, steps);
    }

    @Override
    public boolean test(int other) {
      if (!seam.mayPairInPlane(entry, other)) {
        return ++ruledOut <= MOST_RULED_OUT;
      }
      Location place = block.placeIn(other);
      tests += place == Location.ON_EDGE ? 1 : 0;
      if (place == Location.INSIDE
          || (place == Location.ON_EDGE
              && entries.relate(Math.min(entry, other), Math.max(entry, other), relator))) {
        pairs.add(PairKeys.of(entry, other));
      }
      return pairs.size() - pairsBefore <= MOST_PARTNERS;
    }

    void giveUp() {
      pairs.truncate(pairsBefore);
      gaveUp.add(entry);
    }
  }
}
