package org.lapwing.internal.query.overlap;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.crs.antimeridian.LongitudeRange;
import org.lapwing.internal.feature.FeatureSet;
import org.lapwing.internal.feature.reproject.Region;
import org.lapwing.internal.feature.reproject.WorkingCrs;
import org.lapwing.internal.geom.ValidGeometry;
import org.lapwing.internal.geom.overlay.Overlay;
import org.lapwing.internal.geom.overlay.Remainder;
import org.lapwing.internal.index.core.Boxes;
import org.lapwing.internal.index.core.IntList;
import org.lapwing.internal.index.core.LeafOrder;
import org.lapwing.internal.work.Work;
import org.locationtech.jts.geom.Envelope;

/**
 * Adds up, for each feature in a stream of pairs, its number of partners and how much of it they
 * cover. Ground under several partners counts once.
 *
 * <p>With one partner, or one that covers the whole feature, the pair's own measure is the answer.
 * Otherwise the partners are subtracted from the feature, a few million pairs at a time, so that
 * memory grows with the features and not with the pairs. For the calling thread.
 */
public final class FeatureOverlapTotals {
  private static final int MOST_WAITING = 1 << 22;
  private static final int CHUNK = 32;

  /** A share of at least this many percent is the whole feature, but for rounding. */
  private static final double WHOLE = 100 - 1e-10;

  /** A feature's area, length or number of points that is overlapped, and its share. */
  public record Overlapped(int feature, int partners, double amount, double percent) {}

  private final FeatureSet features;
  private final boolean clip;
  private final Work work;
  private final Map<Integer, Account> accounts = new HashMap<>();
  private Region within = Region.of(List.of(WorkingCrs.plane()));
  private int waiting;

  public FeatureOverlapTotals(FeatureSet features, boolean clip, Work work) {
    this.features = features;
    this.clip = clip;
    this.work = work;
  }

  public void add(PairRow row) {
    within = clip ? row.region() : within;
    add(row, row.a(), row.b());
    add(row, row.b(), row.a());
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

  private void add(PairRow row, int feature, int partner) {
    Account account = accounts.computeIfAbsent(feature, f -> new Account(f, row.amountOf(f)));
    account.partners++;
    double percent = row.wholePercentOf(feature);
    if (account.covered || percent == 0) {
      return;
    }
    if (percent >= WHOLE) {
      account.covered = true;
      account.remainder = null;
      account.waiting = null;
    } else {
      account.waiting = account.waiting == null ? new IntList() : account.waiting;
      account.waiting.add(partner);
      waiting++;
    }
    account.amount = account.own * (row.percentOf(feature) / 100);
  }

  private void settle(boolean last) {
    List<Account> open = accounts.values().stream().filter(Account::needsOverlay).toList();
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
            open.get(order[position]).subtract(last);
          }
          return to;
        },
        done -> {});
    waiting = 0;
  }

  /** The area to clip a feature to, or null if all of the feature counts. */
  private @Nullable ValidGeometry window(ValidGeometry geometry) {
    Envelope bounds = geometry.envelope();
    if (within.covers(bounds)) {
      return null;
    }
    ValidGeometry outline = within.outline();
    return outline != null
        ? outline
        : ValidGeometry.ofValid(Overlay.window(bounds, within.boxes()));
  }

  private final class Account {
    final int feature;
    final double own;
    int partners;
    double amount;
    boolean covered;
    @Nullable IntList waiting;
    @Nullable Remainder remainder;

    Account(int feature, double own) {
      this.feature = feature;
      this.own = own;
    }

    boolean needsOverlay() {
      return remainder != null || (waiting != null && waiting.size() > 1);
    }

    void subtract(boolean last) {
      ValidGeometry geometry = features.geometry(feature);
      ValidGeometry window = window(geometry);
      LongitudeRange range = features.workingCrs().longitudes();
      // A cut at the seam is rounded, and would move a line off an edge that it runs along.
      boolean uncut = window == null && geometry.dimension() < 2 && range.hasSeam();
      ValidGeometry base = uncut ? range.uncut(geometry) : geometry;
      Remainder rest = remainder != null ? remainder : Remainder.of(base, window);
      for (int i = 0; waiting != null && i < waiting.size(); i++) {
        work.checkCancelled();
        ValidGeometry partner = features.geometry(waiting.get(i));
        if (geometry.dimension() == 2) {
          rest.subtract(partner);
        } else {
          SeamPart.beside(base, partner, range).forEach(rest::subtract);
        }
      }
      rest.settle();
      waiting = null;
      remainder = last ? null : rest;
      amount = last ? rest.covered(features.workingCrs().metric()) : amount;
    }

    Overlapped result() {
      return new Overlapped(
          feature, partners, amount, amount == 0 ? 0 : Math.min(100, 100 * (amount / own)));
    }
  }
}
