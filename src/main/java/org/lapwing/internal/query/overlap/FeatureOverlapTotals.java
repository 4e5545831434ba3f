package org.lapwing.internal.query.overlap;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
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

  /** A job ends once its features have this many partners to subtract. */
  private static final int JOB_PARTNERS = 256;

  /** A feature's area, length or number of points that is overlapped, and its share. */
  public record Overlapped(int feature, int partners, double amount, double percent) {}

  private final FeatureSet features;
  private final OverlapOptions options;
  private final Work work;
  private final List<Account> accounts = new ArrayList<>();
  private @Nullable Account[] byFeature = {};
  private @Nullable Region within;
  private long waiting;

  public FeatureOverlapTotals(FeatureSet features, OverlapOptions options, Work work) {
    this.features = features;
    this.options = options;
    this.work = work;
  }

  public void add(PairRow row) {
    credit(row.a(), 1, row, row.a());
    credit(row.b(), 1, row, row.b());
    settleIfFull(row);
  }

  /** Takes a time that follows the number of features, and not that of the rows. */
  public void addAll(PairsOfCopies pairs) {
    DistinctFeatures entries = pairs.pair().entries;
    PairRow row = pairs.alike().get(0).row();
    int ofA = row.entryOf(row.a());
    int ofB = row.entryOf(row.b());
    int partnersOfA = entries.count(ofB) - (ofA == ofB ? 1 : 0);
    entries.members(ofA).forEach(feature -> credit(feature, partnersOfA, row, row.a()));
    if (ofA != ofB) {
      entries.members(ofB).forEach(feature -> credit(feature, entries.count(ofA), row, row.b()));
    }
    settleIfFull(row);
  }

  /** Returns the totals so far, in the order of the features, and starts again from nothing. */
  public List<Overlapped> drain() {
    settle(true);
    accounts.sort(Comparator.comparingInt(account -> account.feature));
    List<Overlapped> all = accounts.stream().map(Account::result).toList();
    accounts.forEach(account -> byFeature[account.feature] = null);
    accounts.clear();
    return all;
  }

  /**
   * Gives a feature some partners that are copies of each other. In the row, {@code self} is the
   * feature or a copy of it.
   */
  private void credit(int feature, int partners, PairRow row, int self) {
    if (byFeature.length == 0) {
      byFeature = new Account[features.size()];
    }
    Account account = byFeature[feature];
    if (account == null) {
      account = new Account(feature);
      byFeature[feature] = account;
      accounts.add(account);
    }
    account.partners += partners;
    account.part.add(row, self);
    waiting += account.part.needsOverlay() ? 1 : 0;
  }

  private void settleIfFull(PairRow row) {
    within = options.clip() ? row.region() : null;
    if (waiting > Math.max(MOST_WAITING, 4L * features.size())) {
      settle(false);
    }
  }

  private void settle(boolean last) {
    List<Account> open =
        accounts.stream()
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
    work.inBatches(
        Arrays.stream(order).mapToObj(at -> open.get(at).part).toList(),
        CoveredPart::partnersWaiting,
        JOB_PARTNERS,
        part -> {
          part.subtract(within, last, work);
          return part;
        },
        done -> work.advance(1));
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
