package org.lapwing.internal.query.overlap;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.feature.FeatureSet;
import org.lapwing.internal.feature.reproject.Region;
import org.lapwing.internal.index.core.Boxes;
import org.lapwing.internal.index.core.LeafOrder;
import org.lapwing.internal.work.Work;
import org.lapwing.model.OverlapOptions;

/**
 * Adds up, for each feature in a stream of pairs, its number of partners and its {@link
 * CoveredPart}. Partners are subtracted a few million pairs at a time, so that memory grows with
 * the features and not with the pairs. For the calling thread.
 */
public final class FeatureOverlapTotals {
  private static final int MOST_WAITING = 1 << 22;
  private static final int CHUNK = 32;

  /** A feature's area, length or number of points that is overlapped, and its share. */
  public record Overlapped(int feature, int partners, double amount, double percent) {}

  private final FeatureSet features;
  private final OverlapOptions options;
  private final Work work;
  private final Map<Integer, Account> accounts = new HashMap<>();
  private @Nullable Region within;
  private int waiting;

  public FeatureOverlapTotals(FeatureSet features, OverlapOptions options, Work work) {
    this.features = features;
    this.options = options;
    this.work = work;
  }

  public void add(PairRow row) {
    within = options.clip() ? row.region() : null;
    add(row, row.a());
    add(row, row.b());
    if (waiting > MOST_WAITING) {
      settle(false);
    }
  }

  /** Returns the totals so far, in the order of the features, and starts again from nothing. */
  public List<Overlapped> drain() {
    settle(true);
    List<Overlapped> all =
        accounts.values().stream()
            .sorted(Comparator.comparingInt(account -> account.feature))
            .map(Account::result)
            .toList();
    accounts.clear();
    return all;
  }

  private void add(PairRow row, int feature) {
    Account account = accounts.computeIfAbsent(feature, Account::new);
    account.partners++;
    account.part.add(row);
    waiting += account.part.needsOverlay() ? 1 : 0;
  }

  private void settle(boolean last) {
    List<Account> open =
        accounts.values().stream()
            .filter(account -> account.part.needsOverlay())
            .filter(
                account ->
                    last
                        || options.distance().isEmpty()
                        || features.geometry(account.feature).dimension() != 1)
            .toList();
    if (last && !open.isEmpty()) {
      work.begin("Measuring features", open.size(), 0.5);
    }
    // Neighbours share their partners, which are then still in the cache.
    Boxes boxes = features.boxes(open.stream().mapToInt(account -> account.feature).toArray());
    int[] order =
        work.forking(() -> LeafOrder.of(boxes, IntStream.range(0, open.size()).toArray()));
    work.inChunks(
        open.size(),
        CHUNK,
        (from, to) -> {
          for (int position = from; position < to; position++) {
            open.get(order[position]).part.subtract(within, last, work);
          }
          return to;
        },
        done -> {});
    waiting = 0;
  }

  private final class Account {
    final int feature;
    final CoveredPart part;
    int partners;

    Account(int feature) {
      this.feature = feature;
      part = new CoveredPart(features, feature);
    }

    Overlapped result() {
      return new Overlapped(feature, partners, part.amount(), part.percent());
    }
  }
}
