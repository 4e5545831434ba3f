package org.lapwing.internal.query.overlap;

import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.feature.ClassColumn;
import org.lapwing.internal.feature.FeatureSet;
import org.lapwing.internal.feature.SpanColumns;
import org.lapwing.internal.index.core.Bits;
import org.lapwing.internal.index.core.Boxes;
import org.lapwing.internal.index.core.IntList;
import org.lapwing.internal.work.Work;

/**
 * Links exact copies into chains. Copies have the same geometry, the same spans, and the same
 * values in the fields that decide about a pair or give its classes. Vertices are compared only
 * among features whose boxes may be equal.
 */
final class DuplicateChains {
  /** The {@link #next} of a chain's last member. */
  static final int END = -1;

  private static final int CHUNK = 1 << 12;

  /** The hash table of boxes has 16 times as many bits as boxes, so few collide by chance. */
  private static final int SPARE_BITS = 4;

  private final FeatureSet features;
  private final PairCriteria criteria;
  private final int[] nexts;

  /** For a first member, how many follow it; for the others, -1. */
  private final int[] followers;

  private int chains;

  DuplicateChains(FeatureSet features, Boxes boxes, PairCriteria criteria, Work work) {
    this.features = features;
    this.criteria = criteria;
    chains = features.size();
    nexts = new int[chains];
    Arrays.fill(nexts, END);
    followers = new int[chains];
    if (!criteria.options().unrefined()) {
      chain(maySharePlace(boxes), work);
    }
  }

  /** The first feature of each chain, ascending. A feature without a copy is a chain of one. */
  int[] firsts() {
    int[] firsts = new int[chains];
    for (int feature = 0, at = 0; at < chains; feature++) {
      if (followers[feature] >= 0) {
        firsts[at++] = feature;
      }
    }
    return firsts;
  }

  /** The copy that follows a feature, or {@link #END}. */
  int next(int feature) {
    return nexts[feature];
  }

  /** The length of the chain that starts at a feature, or 0 if none does. */
  int count(int first) {
    return 1 + followers[first];
  }

  long bytes() {
    return 8L * nexts.length;
  }

  /** Every feature whose box equals another's, and a few more, ascending. */
  private static int[] maySharePlace(Boxes boxes) {
    int bits = Math.min(30, Bits.length(boxes.size()) + SPARE_BITS);
    int[] places = new int[boxes.size()];
    BitSet taken = new BitSet(1 << bits);
    BitSet shared = new BitSet(1 << bits);
    for (int box = 0; box < places.length; box++) {
      long hash = 0;
      for (int axis = 0; axis < 2; axis++) {
        hash = mix(mix(hash, boxes.low(box, axis)), boxes.high(box, axis));
      }
      places[box] = (int) (hash >>> (Long.SIZE - bits));
      (taken.get(places[box]) ? shared : taken).set(places[box]);
    }
    IntList suspects = new IntList();
    for (int box = 0; box < places.length; box++) {
      if (shared.get(places[box])) {
        suspects.add(box);
      }
    }
    return suspects.toArray();
  }

  private void chain(int[] suspects, Work work) {
    int[] hashes = new int[suspects.length];
    work.inChunks(
        suspects.length,
        CHUNK,
        (from, to) -> {
          for (int i = from; i < to; i++) {
            hashes[i] = hash(suspects[i]);
          }
          return hashes;
        },
        done -> {});
    // Open addressing. A slot holds the position of a chain's first member, plus one.
    int[] slots = new int[Bits.ceilingPower(1 + suspects.length + suspects.length / 2)];
    int[] lasts = suspects.clone();
    for (int i = 0; i < suspects.length; i++) {
      int slot = hashes[i] & (slots.length - 1);
      int first = slots[slot] - 1;
      while (first >= 0
          && !(hashes[first] == hashes[i] && areAlike(suspects[first], suspects[i]))) {
        slot = (slot + 1) & (slots.length - 1);
        first = slots[slot] - 1;
      }
      if (first < 0) {
        slots[slot] = i + 1;
      } else {
        nexts[lasts[first]] = suspects[i];
        lasts[first] = suspects[i];
        followers[suspects[first]]++;
        followers[suspects[i]] = -1;
        chains--;
      }
    }
  }

  private int hash(int feature) {
    SpanColumns spans = features.spans();
    long hash = features.layer(feature);
    for (double coordinate : features.geometry(feature).coordinates()) {
      hash = mix(hash, coordinate);
    }
    for (int span = 0; span < spans.count(); span++) {
      hash = mix(mix(hash, spans.low(feature, span)), spans.high(feature, span));
    }
    hash = mix(mix(hash, code(criteria.same(), feature)), code(criteria.different(), feature));
    return (int) (mix(mix(hash, classOf(feature)), timeOf(feature)) >>> 32);
  }

  private boolean areAlike(int a, int b) {
    SpanColumns spans = features.spans();
    for (int span = 0; span < spans.count(); span++) {
      if (spans.low(a, span) != spans.low(b, span) || spans.high(a, span) != spans.high(b, span)) {
        return false;
      }
    }
    return features.layer(a) == features.layer(b)
        && code(criteria.same(), a) == code(criteria.same(), b)
        && code(criteria.different(), a) == code(criteria.different(), b)
        && classOf(a) == classOf(b)
        && Double.compare(timeOf(a), timeOf(b)) == 0
        && features.geometry(a).isCopyOf(features.geometry(b));
  }

  private int classOf(int feature) {
    ClassColumn by = criteria.by();
    return by == null ? 0 : by.code(feature);
  }

  private double timeOf(int feature) {
    Precedence earlier = criteria.earlier();
    return earlier == null ? 0 : earlier.value(feature);
  }

  private static int code(int @Nullable [] codes, int feature) {
    return codes == null ? 0 : codes[feature];
  }

  private static long mix(long hash, double value) {
    return (Long.rotateLeft(hash, 29) ^ Double.doubleToRawLongBits(value)) * 0x9E3779B97F4A7C15L;
  }
}
