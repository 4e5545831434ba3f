package org.lapwing.internal.query.overlap;

import java.util.BitSet;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.query.accepted.Accepted;

/**
 * Decides about the rows of a pair of entries, for the answers that are not lists of pairs. As a
 * rule, all rows of a pair share its verdict. Safe for many threads.
 */
record RowRules(DistinctFeatures entries, @Nullable Accepted accepted) {
  /** Whether the rows of any pair may differ. */
  boolean mayVary() {
    return accepted != null || (entries.criteria().isOneSided() && entries.pairing().layers() == 1);
  }

  /** Whether each row of this pair must be looked at. */
  boolean vary(RefinedPair pair) {
    return accepted != null || pair.wantedInPart;
  }

  /** Whether a member of the first entry and one of the second are a pair. */
  boolean pass(RefinedPair pair, int ofFirst, int ofSecond) {
    PairRow row = new PairRow(pair, ofFirst, ofSecond);
    return (!pair.wantedInPart || row.isWanted())
        && (accepted == null || !accepted.accepts(row, entries.features(), new BitSet()));
  }

  /** Whether any two members are a pair. */
  boolean anyPass(RefinedPair pair) {
    return !vary(pair)
        || entries
            .members(pair.a)
            .anyMatch(a -> entries.members(pair.b).anyMatch(b -> a != b && pass(pair, a, b)));
  }
}
