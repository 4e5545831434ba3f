package org.lapwing.internal.query.overlap;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.query.accepted.Accepted;
import org.lapwing.internal.query.overlap.RefinedPair.Verdict;
import org.lapwing.model.Overlap;
import org.lapwing.model.OverlapOptions;

/**
 * Turns pairs of entries into rows, leaves out the accepted ones, and adds up the totals. For the
 * calling thread.
 */
final class PairReporter implements PairSearch.Taker {
  private final DistinctFeatures entries;
  private final @Nullable Accepted accepted;
  private final PairDetail detail;
  private final OverlapEngine.Sink sink;
  private final OverlapTotals totals;

  PairReporter(
      DistinctFeatures entries,
      @Nullable Accepted accepted,
      PairDetail detail,
      OverlapEngine.Sink sink,
      OverlapTotals totals) {
    this.entries = entries;
    this.accepted = accepted;
    this.detail = detail;
    this.sink = sink;
    this.totals = totals;
  }

  @Override
  public @Nullable OverlapTotals counter() {
    OverlapOptions options = entries.criteria().options();
    return detail == PairDetail.COUNT
            && accepted == null
            && options.minArea() == 0
            && !PairCriteria.filters(options)
        ? totals
        : null;
  }

  @Override
  public boolean owns(int one, int other) {
    return sink.owns(one, other);
  }

  @Override
  public void take(RefinedPair pair) {
    PairRow only = pair.onlyRow;
    if (only != null) {
      report(only, !pair.wantedInPart || only.isWanted());
      return;
    }
    long count = entries.pairsOf(pair.a, pair.b);
    if (pair.verdict == Verdict.HAIRLINE) {
      totals.hairlines += count;
    } else if (pair.verdict != Verdict.REPORTED) {
      totals.belowMinArea += pair.verdict == Verdict.TOO_SMALL ? count : 0;
      if (accepted != null) {
        // An accepted pair that is too small to report, or of another kind, is not gone.
        expand(pair, this::isAccepted);
      }
    } else if (detail == PairDetail.COUNT && accepted == null && !pair.wantedInPart) {
      totals.count(count);
    } else if (count > 1
        && accepted == null
        && !pair.wantedInPart
        && !PairRow.firstOf(pair).failed()) {
      PairsOfCopies pairs = new PairsOfCopies(pair, totals.work());
      totals.count(count);
      pairs.alike().forEach(alike -> totals.measure(alike.row(), alike.count()));
      sink.acceptAll(pairs);
    } else {
      expand(pair, row -> report(row, !pair.wantedInPart || row.isWanted()));
    }
  }

  private void expand(RefinedPair pair, Consumer<PairRow> taker) {
    PairsOfCopies.expand(pair, Long.MAX_VALUE, taker, totals.work());
  }

  private boolean isAccepted(PairRow row) {
    return accepted != null && accepted.accepts(row, entries.features(), totals.acceptedRows);
  }

  private void report(PairRow row, boolean isWanted) {
    if (isAccepted(row)) {
      totals.accepted += isWanted ? 1 : 0;
    } else if (isWanted) {
      totals.acceptedButChanged += row.status() == Overlap.Status.GROWN ? 1 : 0;
      totals.count(1);
      if (detail != PairDetail.COUNT) {
        totals.measure(row, 1);
        sink.accept(row);
      }
    }
  }
}
