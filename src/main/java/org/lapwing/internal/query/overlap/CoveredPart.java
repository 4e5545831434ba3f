package org.lapwing.internal.query.overlap;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.crs.antimeridian.LongitudeRange;
import org.lapwing.internal.crs.distance.NearStretches;
import org.lapwing.internal.feature.FeatureSet;
import org.lapwing.internal.feature.reproject.Region;
import org.lapwing.internal.geom.GeometryParts;
import org.lapwing.internal.geom.Metric;
import org.lapwing.internal.geom.PackedGeometry;
import org.lapwing.internal.geom.ValidGeometry;
import org.lapwing.internal.geom.measure.Amounts;
import org.lapwing.internal.geom.overlay.Overlay;
import org.lapwing.internal.geom.overlay.Remainder;
import org.lapwing.internal.index.core.IntList;
import org.lapwing.internal.work.Work;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;

/**
 * How much of one feature its partners cover. Ground under several of them counts once. With one
 * partner, or one that covers the whole feature, the pair's own measure is the answer. Otherwise
 * the partners are subtracted from the feature. For one thread at a time.
 */
final class CoveredPart {
  /** A share of at least this many percent is the whole feature, but for rounding. */
  private static final double WHOLE = 100 - 1e-10;

  private static final double[] NONE = {};

  private final FeatureSet features;
  private final int feature;
  private double own;
  private double amount;
  private int sharers;
  private boolean covered;
  private @Nullable IntList waiting;

  /** The area that each waiting partner shares with the feature. */
  private double[] areas = NONE;

  private @Nullable Remainder remainder;

  /** Of a line, the stretches that lie near its partners' lines. */
  private @Nullable NearStretches near;

  CoveredPart(FeatureSet features, int feature) {
    this.features = features;
    this.feature = feature;
  }

  /** Takes one of the feature's pairs, in which it or a copy of it is {@code self}. */
  void add(PairRow row, int self) {
    double percent = row.wholePercentOf(self);
    if (covered || percent == 0) {
      return;
    }
    sharers++;
    own = row.amountOf(self);
    amount = own * (row.percentOf(self) / 100);
    NearStretches stretches = row.stretchesOf(self);
    if (percent >= WHOLE) {
      covered = true;
      remainder = null;
      release();
    } else if (stretches != null) {
      near = near == null ? stretches : near.or(stretches);
    } else {
      waiting = waiting == null ? new IntList() : waiting;
      waiting.add(row.a() == self ? row.b() : row.a());
      if (areas.length < waiting.size()) {
        areas = Arrays.copyOf(areas, 2 * waiting.size());
      }
      areas[waiting.size() - 1] = row.sharedOf(self).area();
    }
  }

  /** Whether {@link #subtract} must be called before the amount is known. */
  boolean needsOverlay() {
    return !covered && sharers > 1;
  }

  int partnersWaiting() {
    return waiting == null ? 0 : waiting.size();
  }

  /**
   * Subtracts the partners so far, and lets go of them.
   *
   * @param within the region to clip the feature to, or null if all of it counts
   * @param last whether no more partners will come. Under a distance, a line needs that.
   */
  void subtract(@Nullable Region within, boolean last, Work work) {
    ValidGeometry geometry = features.geometry(feature);
    ValidGeometry window = window(geometry, within);
    Metric metric = features.workingCrs().metric();
    if (last && window == null && remainder == null && waiting != null && geometry.isPolygonal()) {
      double area = ScatteredCover.area(features, feature, waiting, areas, work);
      if (!Double.isNaN(area)) {
        amount = area;
        release();
        return;
      }
    }
    if (near == null) {
      Remainder rest = subtractWaiting(geometry, window, work);
      remainder = last ? null : rest;
      amount = last ? rest.covered(metric) : amount;
      return;
    }
    ValidGeometry lines = ValidGeometry.ofValid(near.near());
    amount = Amounts.of(window == null ? lines : Overlay.clip(lines, window), 1, metric);
    PackedGeometry far = near.far();
    if (waiting != null && !far.isEmpty()) {
      amount += subtractWaiting(ValidGeometry.ofValid(far), window, work).covered(metric);
    }
  }

  private Remainder subtractWaiting(
      ValidGeometry geometry, @Nullable ValidGeometry window, Work work) {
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
    release();
    return rest;
  }

  private void release() {
    waiting = null;
    areas = NONE;
  }

  private static @Nullable ValidGeometry window(ValidGeometry geometry, @Nullable Region within) {
    if (within == null || within.covers(geometry.envelope())) {
      return null;
    }
    ValidGeometry outline = within.outline();
    if (outline != null) {
      return outline;
    }
    // Under a distance, a feature of a pair may lie outside the region. A point beside it keeps
    // nothing.
    return Overlay.window(geometry.envelope(), within.boxes()) instanceof ValidGeometry boxes
        ? boxes
        : GeometryParts.box(
            new Envelope(new Coordinate(Math.nextDown(geometry.minX()), geometry.minY())));
  }

  /** The area, length or number of points that is covered; NaN if an overlay failed. */
  double amount() {
    return amount;
  }

  double percent() {
    return amount == 0 ? 0 : Math.min(100, 100 * (amount / own));
  }
}
