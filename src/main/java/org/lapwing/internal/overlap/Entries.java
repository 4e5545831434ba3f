package org.lapwing.internal.overlap;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.index.core.Boxes;
import org.lapwing.internal.index.core.IntList;
import org.lapwing.internal.layer.Features;
import org.lapwing.internal.layer.Spans;
import org.lapwing.internal.refine.Amounts;
import org.lapwing.internal.refine.Figure;
import org.lapwing.internal.work.Work;

/**
 * What the engine indexes: the features, with those that no test could tell apart collapsed into
 * one entry. A thousand copies of a parcel then cost one test against each neighbour. Entries are
 * numbered in the order of their first members. Safe for many threads.
 */
final class Entries {
  /** The {@link #next} of an entry's last member. */
  static final int END = -1;

  private static final int CHUNK = 1 << 14;

  private final Features features;
  private final Rule rule;
  private final int[] firsts;
  private final Figure[] figures;
  private final int[] nexts;

  /** For a first member, how many follow it. */
  private final int[] copies;

  private final Boxes boxes;
  private final int split;
  private final AtomicLongArray amounts;

  Entries(Features features, Rule rule, Work work) {
    this.features = features;
    this.rule = rule;
    nexts = new int[features.size()];
    Arrays.fill(nexts, END);
    copies = new int[features.size()];
    firsts = collapse(work);
    figures = new Figure[firsts.length];
    Arrays.setAll(figures, entry -> features.figure(firsts[entry]));
    boxes = features.boxes(firsts);
    // The second layer's first feature is always the first of an entry.
    int found = Arrays.binarySearch(firsts, features.split());
    split =
        features.split() == Features.ONE_LAYER ? Features.ONE_LAYER : found < 0 ? size() : found;
    amounts = new AtomicLongArray(firsts.length);
  }

  Features features() {
    return features;
  }

  Rule rule() {
    return rule;
  }

  int size() {
    return firsts.length;
  }

  /** The second layer's first entry, or {@link Features#ONE_LAYER}. */
  int split() {
    return split;
  }

  /** With the spans as further axes. */
  Boxes boxes() {
    return boxes;
  }

  Figure figure(int entry) {
    return figures[entry];
  }

  /** The entry's first feature. */
  int first(int entry) {
    return firsts[entry];
  }

  /** The feature of the same entry that follows this one, or {@link #END}. */
  int next(int feature) {
    return nexts[feature];
  }

  IntStream members(int entry) {
    return IntStream.iterate(firsts[entry], member -> member != END, this::next);
  }

  /** How many pairs of features a pair of entries stands for. */
  long pairsOf(int a, int b) {
    long members = 1L + copies[firsts[a]];
    return a == b ? members * (members - 1) / 2 : members * (1L + copies[firsts[b]]);
  }

  /** Whether the entry's own members pair with each other. */
  boolean pairsWithItself(int entry) {
    return nexts[firsts[entry]] != END && split == Features.ONE_LAYER && allows(entry, entry);
  }

  boolean allows(int a, int b) {
    return (rule.same() == null && rule.different() == null) || rule.allows(firsts[a], firsts[b]);
  }

  /** The entry's own area, length or number of points. */
  double amount(int entry) {
    long known = amounts.getOpaque(entry);
    if (known != 0) {
      return Double.longBitsToDouble(known);
    }
    Figure figure = figure(entry);
    double amount = Amounts.of(figure.shape(), figure.dimension(), rule.metric());
    amounts.setOpaque(entry, Double.doubleToRawLongBits(amount));
    return amount;
  }

  long bytes() {
    return boxes.bytes() + 16L * size() + 8L * nexts.length;
  }

  private int[] collapse(Work work) {
    int count = features.size();
    int[] hashes = new int[count];
    work.inChunks(count, CHUNK, (from, to) -> hash(from, to, hashes), done -> {});
    // Open addressing. A slot holds an entry's first member, plus one.
    int[] slots = new int[Integer.highestOneBit(Math.max(1, count + count / 2)) * 2];
    int[] lasts = new int[count];
    IntList distinct = new IntList();
    for (int feature = 0; feature < count; feature++) {
      int slot = hashes[feature] & (slots.length - 1);
      int first = slots[slot] - 1;
      while (first >= 0 && !(hashes[first] == hashes[feature] && areAlike(first, feature))) {
        slot = (slot + 1) & (slots.length - 1);
        first = slots[slot] - 1;
      }
      if (first < 0) {
        slots[slot] = feature + 1;
        distinct.add(feature);
      } else {
        nexts[copies[first]++ == 0 ? first : lasts[first]] = feature;
        lasts[first] = feature;
      }
    }
    return distinct.toArray();
  }

  private int[] hash(int from, int to, int[] hashes) {
    Spans spans = features.spans();
    for (int feature = from; feature < to; feature++) {
      long hash = rule.options().unrefined() ? feature : features.layer(feature);
      for (double coordinate : features.figure(feature).shape().coordinates()) {
        hash = mix(hash, coordinate);
      }
      for (int span = 0; span < spans.count(); span++) {
        hash = mix(mix(hash, spans.low(feature, span)), spans.high(feature, span));
      }
      hash = mix(mix(hash, code(rule.same(), feature)), code(rule.different(), feature));
      hashes[feature] = (int) (hash >>> 32);
    }
    return hashes;
  }

  private boolean areAlike(int a, int b) {
    Spans spans = features.spans();
    for (int span = 0; span < spans.count(); span++) {
      if (spans.low(a, span) != spans.low(b, span) || spans.high(a, span) != spans.high(b, span)) {
        return false;
      }
    }
    return !rule.options().unrefined()
        && features.layer(a) == features.layer(b)
        && code(rule.same(), a) == code(rule.same(), b)
        && code(rule.different(), a) == code(rule.different(), b)
        && features.figure(a).shape().equals(features.figure(b).shape());
  }

  private static int code(int @Nullable [] codes, int feature) {
    return codes == null ? 0 : codes[feature];
  }

  private static long mix(long hash, double value) {
    return (Long.rotateLeft(hash, 29) ^ Double.doubleToRawLongBits(value)) * 0x9E3779B97F4A7C15L;
  }
}
