package org.lapwing.internal.query.overlap;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiFunction;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.geom.measure.EnclosingDisks;
import org.lapwing.internal.index.colour.ColouredPairs;
import org.lapwing.internal.index.core.Boxes;
import org.lapwing.internal.index.core.Pairing;
import org.lapwing.internal.index.core.Steps;
import org.lapwing.internal.index.core.Window;
import org.lapwing.internal.index.pairs.DiskIndex;
import org.lapwing.internal.index.pairs.Disks;
import org.lapwing.internal.index.pairs.PairIndex;
import org.lapwing.internal.index.pairs.PairStructure;
import org.lapwing.internal.work.Heap;
import org.lapwing.model.OptionKey;
import org.lapwing.model.OverlapOptions;
import org.lapwing.model.OverlapOptions.Approximation;

/**
 * Finds candidate pairs among the heavy entries, which have too many partners for their pairs to be
 * stored. It indexes their bounding boxes or enclosing disks, so each candidate still needs the
 * exact test.
 */
final class HeavyPairs {
  private final DistinctFeatures entries;
  private final int[] ids;
  private final SeamPairs seam;
  private final Pairing pairing;
  private final @Nullable Disks disks;
  private final Set<String> structures = new TreeSet<>();
  private final PairIndex index;

  /**
   * @param forced null to choose a structure for this many queries
   */
  HeavyPairs(
      DistinctFeatures entries,
      SeamPairs seam,
      BitSet heavy,
      @Nullable PairStructure forced,
      long queries) {
    this.entries = entries;
    ids = heavy.stream().toArray();
    this.seam = seam;
    pairing = entries.pairing().among(ids);
    long room = Heap.available(isEmpty() ? 0 : entries.features().bytes() + entries.bytes());
    if (entries.criteria().options().approximation() == Approximation.FAT) {
      Disks own = EnclosingDisks.of(ids.length, i -> entries.geometry(ids[i]));
      Surroundings around = entries.surroundings();
      disks = around == null ? own : own.grown(i -> around.margin(entries.geometry(ids[i])));
      Heap.require(
          OptionKey.APPROX.with(OverlapOptions.Approximation.FAT),
          DiskIndex.estimatedBytes(disks, pairing),
          room);
      structures.add("disks");
      index = new DiskIndex(disks, pairing);
      return;
    }
    disks = null;
    Boxes boxes = ids.length == entries.size() ? entries.boxes() : entries.boxes().select(ids);
    if (forced != null) {
      Heap.require(
          OptionKey.INDEX.with(forced.label()), forced.estimatedBytes(boxes, pairing), room);
    }
    index =
        byFields(
            boxes,
            (some, at) -> {
              long share = (long) ((double) room * some.size() / Math.max(1, ids.length));
              PairStructure structure =
                  forced != null ? forced : PairStructure.choose(some, at, queries, share);
              synchronized (structures) {
                structures.add(structure.label());
              }
              return structure.build(some, at);
            });
  }

  boolean isEmpty() {
    return ids.length == 0;
  }

  /** The names of the structures that were built. */
  String name() {
    return String.join("+", structures);
  }

  long bytes() {
    return index.bytes() + 4L * ids.length;
  }

  /** Gives, once each, the keys of the allowed pairs whose approximations meet in a window. */
  void collect(List<Window> windows, LongConsumer sink, Steps steps) {
    for (int next = 0; next < windows.size() && !isEmpty(); next++) {
      Window window = windows.get(next);
      List<Window> earlier = windows.subList(0, next);
      index.pairs(
          disks == null ? window : plane(window),
          (i, j) -> {
            if (seam.mayPairInPlane(ids[i], ids[j])
                && (disks == null || spansMeet(ids[i], ids[j], window))
                && (earlier.isEmpty() || earlier.stream().noneMatch(w -> meetIn(i, j, w)))) {
              sink.accept(PairKeys.of(ids[i], ids[j]));
            }
          },
          steps);
    }
  }

  /**
   * An index that skips the pairs whose fields rule them out. The index can apply only one
   * condition. If pairs must both agree in one field and differ in another, it applies the second,
   * and {@link #collect} tests each pair for the first.
   */
  private PairIndex byFields(Boxes boxes, BiFunction<Boxes, Pairing, PairIndex> plain) {
    int[] same = entries.criteria().same();
    int[] different = entries.criteria().different();
    if (different != null) {
      return ColouredPairs.different(boxes, codes(different), pairing, plain);
    }
    return same == null
        ? plain.apply(boxes, pairing)
        : ColouredPairs.same(boxes, codes(same), pairing, plain);
  }

  private int[] codes(int[] ofFeatures) {
    return Arrays.stream(ids).map(entry -> ofFeatures[entries.first(entry)]).toArray();
  }

  private boolean meetIn(int i, int j, Window window) {
    return disks == null
        ? entries.boxes().meets(ids[i], window) && entries.boxes().meets(ids[j], window)
        : disks.meetIn(i, j, plane(window));
  }

  private boolean spansMeet(int a, int b, Window window) {
    Boxes boxes = entries.boxes();
    for (int axis = 2; axis < boxes.dimensions(); axis++) {
      if (Math.max(window.low(axis), Math.max(boxes.low(a, axis), boxes.low(b, axis)))
          > Math.min(window.high(axis), Math.min(boxes.high(a, axis), boxes.high(b, axis)))) {
        return false;
      }
    }
    return true;
  }

  private static Window plane(Window window) {
    return new Window(window.low(0), window.low(1), window.high(0), window.high(1));
  }
}
