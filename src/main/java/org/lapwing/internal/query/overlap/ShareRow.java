package org.lapwing.internal.query.overlap;

import org.jspecify.annotations.Nullable;
import org.lapwing.internal.feature.Fault;
import org.lapwing.internal.feature.FeatureSet;
import org.lapwing.internal.feature.reproject.Region;
import org.lapwing.internal.work.Work;
import org.lapwing.model.FeatureShare;

/** A feature, and what its partners cover of it: all of them, or those of one class. */
public final class ShareRow extends FeatureRow implements FeatureShare {
  private final @Nullable Object classValue;
  private @Nullable Fault skipped;
  private long partners;
  private double area;
  private double percent;
  private int best = NONE;
  private double bestPercent;
  private double secondPercent;
  private double distance = Double.NaN;
  private double apart = Double.NaN;

  /** The row of a feature without partners. */
  ShareRow(FeatureSet features, String extent, int feature, @Nullable Object classValue) {
    super(features, extent, feature);
    this.classValue = classValue;
  }

  /** The row of a feature that has no usable geometry. */
  static ShareRow of(FeatureSet features, String extent, Fault skipped) {
    ShareRow row = new ShareRow(features, extent, NONE, null);
    row.skipped = skipped;
    // What could not be read may well be covered.
    row.area = skipped.unreadable() ? Double.NaN : 0;
    row.percent = row.area;
    return row;
  }

  @Override
  public int best() {
    return best;
  }

  @Override
  public int a() {
    return feature();
  }

  @Override
  public int b() {
    return best;
  }

  @Override
  public @Nullable Fault skipped() {
    return skipped;
  }

  @Override
  public @Nullable Object classValue() {
    return classValue;
  }

  @Override
  public long partners() {
    return partners;
  }

  @Override
  public double area() {
    return area;
  }

  @Override
  public double percent() {
    return percent;
  }

  @Override
  public @Nullable Object bestId() {
    return best == NONE ? null : features().id(best);
  }

  @Override
  public double bestPercent() {
    return bestPercent;
  }

  @Override
  public double secondPercent() {
    return secondPercent;
  }

  @Override
  public double distance() {
    return distance;
  }

  @Override
  public double apart() {
    return apart;
  }

  @Override
  public String toString() {
    return "%s: %s%% under %d partners".formatted(id(), percent, partners);
  }

  /** Fills a row from its feature's pairs. For one thread. */
  static final class Builder {
    /** Two shared parts whose sizes differ by no more than this share are a tie. */
    private static final double TIE = 1e-9;

    private final ShareRow row;
    private final CoveredPart covered;
    private @Nullable SharedSize most;

    Builder(ShareRow row) {
      this.row = row;
      covered = new CoveredPart(row.features(), row.feature());
    }

    /**
     * @param pair the pair with the first of some partners that are copies of each other
     */
    void add(PairRow pair, int copies) {
      int partner = pair.a() == row.feature() ? pair.b() : pair.a();
      double percent = pair.percentOf(row.feature());
      SharedSize shared = pair.sharedOf(row.feature());
      int order = most == null ? 1 : compare(shared, most);
      if (order > 0 || (order == 0 && partner < row.best)) {
        row.secondPercent =
            Math.min(percent, Math.max(row.secondPercent, copies > 1 ? percent : row.bestPercent));
        row.best = partner;
        row.bestPercent = percent;
        most = shared;
      } else {
        row.secondPercent = Math.min(row.bestPercent, Math.max(row.secondPercent, percent));
      }
      row.distance = row.partners == 0 ? pair.distance() : Math.min(row.distance, pair.distance());
      row.apart = row.partners == 0 ? pair.apart() : Math.min(row.apart, pair.apart());
      row.partners += copies;
      covered.add(pair, row.feature());
    }

    /** Any area is more than a length, and any length is more than points. */
    private static int compare(SharedSize one, SharedSize other) {
      int byDimension =
          Integer.compare(
              one.amount() > 0 ? one.dimension() : -1, other.amount() > 0 ? other.dimension() : -1);
      if (byDimension != 0) {
        return byDimension;
      }
      double excess = one.amount() - other.amount();
      return Math.abs(excess) > TIE * other.amount() ? (int) Math.signum(excess) : 0;
    }

    /**
     * @param within the region to clip the feature to, or null if all of it counts
     */
    ShareRow build(@Nullable Region within, Work work) {
      if (covered.needsOverlay()) {
        covered.subtract(within, true, work);
      }
      row.area = row.features().geometry(row.feature()).dimension() == 2 ? covered.amount() : 0;
      row.percent = covered.percent();
      return row;
    }
  }
}
