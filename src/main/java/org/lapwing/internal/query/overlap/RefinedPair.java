package org.lapwing.internal.query.overlap;

import org.jspecify.annotations.Nullable;
import org.lapwing.internal.crs.distance.NearStretches;
import org.lapwing.internal.feature.reproject.Region;
import org.lapwing.internal.feature.reproject.WorkingCrs;
import org.lapwing.internal.geom.Jts;
import org.lapwing.internal.geom.PackedGeometry;
import org.lapwing.internal.geom.ValidGeometry;
import org.lapwing.internal.geom.overlay.SharedPart;
import org.lapwing.internal.geom.predicate.Relator;
import org.lapwing.model.Overlap;
import org.locationtech.jts.algorithm.InteriorPoint;
import org.locationtech.jts.geom.Coordinate;

/**
 * Two entries that are a pair in a region. Each measure and geometry is computed when it is first
 * asked for. The values are immutable, so if two threads race, one merely repeats the work.
 *
 * <p>A method that takes an entry gives that entry's part, since two lines that lie near each other
 * do not share the same ground. One that takes no relator makes one if need be.
 */
abstract sealed class RefinedPair permits MeetingPair, NearPair {
  /** What becomes of a pair. */
  enum Verdict {
    REPORTED,
    HAIRLINE,
    TOO_SMALL,
    /** It is of another kind than those asked for, or shares too little of either feature. */
    UNWANTED
  }

  final DistinctFeatures entries;
  final Region region;
  final int a;
  final int b;
  Verdict verdict = Verdict.REPORTED;

  /**
   * Whether only some of its rows are wanted. That is so where one entry contains the other, only
   * one of those two kinds is asked for, and copies of them come in either order.
   */
  boolean wantedInPart;

  /** Its only row, if a worker has measured that in advance. */
  @Nullable PairRow onlyRow;

  private @Nullable Boolean uncertain;

  RefinedPair(DistinctFeatures entries, Region region, long key) {
    this.entries = entries;
    this.region = region;
    a = PairKeys.first(key);
    b = PairKeys.second(key);
  }

  /** The measure of the whole shared part. */
  abstract SharedSize whole(int entry, @Nullable Relator relator);

  /** The measure that is reported, which is that of the clipped part if the user clips. */
  abstract SharedSize shown(int entry, @Nullable Relator relator);

  /** The shape that is reported. It is never empty. */
  abstract PackedGeometry shape(int entry, @Nullable Relator relator);

  /** The least distance between the two, in metres. */
  abstract double distance(@Nullable Relator relator);

  abstract Overlap.Kind kindWithoutOverlap();

  /** The stretches of an entry that are shared because they lie near the other's lines, if any. */
  @Nullable NearStretches stretches(int entry) {
    return null;
  }

  /** A point of the shape that is reported. Never change it. */
  Coordinate point(int entry) {
    return InteriorPoint.getInteriorPoint(Jts.geometry(shape(entry, null)));
  }

  /** Works out now, on a worker's thread, the measures that a row will ask for. */
  final void measure(Relator relator) {
    shown(a, relator);
    shown(b, relator);
    distance(relator);
    isUncertain(relator);
  }

  /**
   * Whether two polygons overlap, or lie apart, by less than the stated error of the datum shift
   * there.
   */
  final boolean isUncertain(@Nullable Relator relator) {
    Boolean known = uncertain;
    if (known == null) {
      known = entries.features().workingCrs().shift() != null && isWithinShiftError(orNew(relator));
      uncertain = known;
    }
    return known;
  }

  private boolean isWithinShiftError(Relator relator) {
    ValidGeometry first = entries.geometry(a);
    ValidGeometry second = entries.geometry(b);
    if (first.dimension() < 2 || second.dimension() < 2) {
      return false;
    }
    WorkingCrs crs = entries.features().workingCrs();
    Coordinate place = point(a);
    double error = crs.shiftError(place.x, place.y);
    if (error == 0 || !whole(a, relator).overlap()) {
      return distance(relator) < error;
    }
    return !relator.surelyWiderThan(first, second, crs.metric(), error)
        && !new SharedPart(first, second, false, relator).fits(crs.metric(), error);
  }

  /** The share of one of the two entries that a measure holds, from 0 to 100. */
  final double percent(SharedSize measure, int entry) {
    if (measure.failed()) {
      return Double.NaN;
    }
    boolean counts =
        measure.amount() > 0 && measure.dimension() == entries.geometry(entry).dimension();
    return counts ? Math.min(100, 100 * (measure.amount() / entries.amount(entry))) : 0;
  }

  static Relator orNew(@Nullable Relator relator) {
    return relator == null ? new Relator() : relator;
  }
}
