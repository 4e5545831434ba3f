package org.lapwing.internal.query.overlap;

import org.jspecify.annotations.Nullable;
import org.lapwing.internal.feature.reproject.Region;
import org.lapwing.internal.geom.Jts;
import org.lapwing.internal.geom.PackedGeometry;
import org.lapwing.internal.geom.ValidGeometry;
import org.lapwing.internal.geom.overlay.SharedPart;
import org.lapwing.internal.geom.predicate.Relator;
import org.locationtech.jts.algorithm.InteriorPoint;
import org.locationtech.jts.geom.Coordinate;

/**
 * Two entries that are a pair in a region. Each measure and geometry is computed when it is first
 * asked for. The values are immutable, so if two threads race, one merely repeats the work.
 */
final class RefinedPair {
  /** What becomes of a pair. */
  enum Verdict {
    REPORTED,
    HAIRLINE,
    TOO_SMALL
  }

  /** The two entries' own sizes, kept here to spare the calling thread a cache miss for each. */
  private record Sizes(int dimensionA, double amountA, int dimensionB, double amountB) {}

  final DistinctFeatures entries;
  final Region region;
  final int a;
  final int b;
  Verdict verdict = Verdict.REPORTED;

  /** What they share, if they are one of the {@link SeamPairs}. */
  private @Nullable SeamPart atSeam;

  private @Nullable SharedPart part;
  private @Nullable SharedSize whole;
  private @Nullable SharedSize shown;
  private @Nullable PackedGeometry shape;
  private @Nullable Sizes sizes;
  private @Nullable Coordinate point;

  RefinedPair(DistinctFeatures entries, Region region, long key, @Nullable SharedSize whole) {
    this.entries = entries;
    this.region = region;
    a = PairKeys.first(key);
    b = PairKeys.second(key);
    this.whole = whole;
  }

  /** A pair that {@link SeamPairs} has decided. */
  static RefinedPair atSeam(DistinctFeatures entries, Region region, long key, SeamPart shared) {
    RefinedPair pair = new RefinedPair(entries, region, key, null);
    pair.atSeam = shared;
    return pair;
  }

  boolean isMeasured() {
    return whole != null;
  }

  /** The measure of the whole shared part. Without a relator, one is made if need be. */
  SharedSize whole(@Nullable Relator relator) {
    SharedSize known = whole;
    if (known == null) {
      known = onGlobe(SharedSize.of(part(relator), geometry(a), geometry(b), entries.criteria()));
      whole = known;
    }
    return known;
  }

  /** The measure that is reported, which is that of the clipped part if the user clips. */
  SharedSize shown(@Nullable Relator relator) {
    SharedSize known = shown;
    if (known == null) {
      known = whole(relator);
      if (isCut()) {
        PackedGeometry piece = piece(relator);
        known = part(relator).failed() ? known.unknown() : known.cutTo(piece, entries.criteria());
      }
      shown = known;
    }
    return known;
  }

  /** The shape that is reported. It is never empty. */
  PackedGeometry shape(@Nullable Relator relator) {
    PackedGeometry piece = piece(relator);
    if (!piece.isEmpty()) {
      return piece;
    }
    ValidGeometry outline = region.outline();
    return outline == null
        ? part(relator).marker(region.boxes(), orNew(relator))
        : part(relator).marker(outline, orNew(relator));
  }

  /** A point of the shape that is reported. Never change it. */
  Coordinate point() {
    Coordinate known = point;
    if (known == null) {
      known = InteriorPoint.getInteriorPoint(Jts.geometry(shape(null)));
      point = known;
    }
    return known;
  }

  /** Works out now, on a worker's thread, the measures that a row will ask for. */
  void measure(Relator relator) {
    shown(relator);
    sizes();
  }

  /** The share of one of the two entries that a measure holds, from 0 to 100. */
  double percent(SharedSize measure, int entry) {
    if (measure.failed()) {
      return Double.NaN;
    }
    Sizes own = sizes();
    boolean counts =
        measure.amount() > 0
            && measure.dimension() == (entry == a ? own.dimensionA : own.dimensionB);
    return counts
        ? Math.min(100, 100 * (measure.amount() / (entry == a ? own.amountA : own.amountB)))
        : 0;
  }

  /** The geometry from which the shared part is made. */
  private ValidGeometry geometry(int entry) {
    return atSeam == null ? entries.geometry(entry) : atSeam.geometry();
  }

  /**
   * At the antimeridian both operands are the shared part itself, so whether the features overlap,
   * and whether an overlay failed, must come from {@link #atSeam}.
   */
  private SharedSize onGlobe(SharedSize plain) {
    SeamPart known = atSeam;
    if (known == null) {
      return plain;
    }
    double amount = known.failed() ? Double.NaN : plain.amount();
    return new SharedSize(plain.dimension(), amount, known.overlap(), plain.hairline());
  }

  /** An entry of a higher dimension than the shared part has no share, and is not measured. */
  private Sizes sizes() {
    Sizes known = sizes;
    if (known == null) {
      int shared = whole(null).dimension();
      int ofA = entries.geometry(a).dimension();
      int ofB = entries.geometry(b).dimension();
      known =
          new Sizes(
              ofA,
              ofA == shared ? entries.amount(a) : Double.NaN,
              ofB,
              ofB == shared ? entries.amount(b) : Double.NaN);
      sizes = known;
    }
    return known;
  }

  private PackedGeometry piece(@Nullable Relator relator) {
    PackedGeometry known = shape;
    if (known == null) {
      known = isCut() ? region.clip(part(relator)) : part(relator).geometry();
      shape = known;
    }
    return known;
  }

  private boolean isCut() {
    return entries.criteria().options().clip()
        && !region.covers(geometry(a).envelope().intersection(geometry(b).envelope()));
  }

  private SharedPart part(@Nullable Relator relator) {
    SharedPart known = part;
    if (known == null) {
      known =
          new SharedPart(geometry(a), geometry(b), entries.criteria().touches(), orNew(relator));
      part = known;
    }
    return known;
  }

  private static Relator orNew(@Nullable Relator relator) {
    return relator == null ? new Relator() : relator;
  }
}
