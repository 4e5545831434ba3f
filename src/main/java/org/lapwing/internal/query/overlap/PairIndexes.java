package org.lapwing.internal.query.overlap;

import java.util.BitSet;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.geom.predicate.InteriorSamples;

/**
 * What the engine has built over its features. Safe for many threads.
 *
 * @param heavy the entries that have too many partners for their pairs to be listed
 * @param light the pairs in which at least one entry is not heavy
 * @param samples for each heavy entry, its sample points, from when they are first needed
 */
record PairIndexes(
    DistinctFeatures entries,
    SeamPairs seam,
    BitSet heavy,
    LightPairs light,
    HeavyPairs heavyPairs,
    AtomicReferenceArray<@Nullable InteriorSamples> samples) {
  /** The same entries, with no pair known in advance. */
  PairIndexes untested() {
    BitSet all = new BitSet();
    all.set(0, entries.size());
    return new PairIndexes(
        entries,
        seam,
        all,
        new ListedPairs(new long[0], entries.boxes()),
        heavyPairs,
        new AtomicReferenceArray<>(entries.surroundings() == null ? 0 : entries.size()));
  }

  long bytes() {
    return entries.bytes() + light.bytes() + heavyPairs.bytes();
  }
}
