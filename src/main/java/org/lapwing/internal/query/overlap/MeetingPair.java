package org.lapwing.internal.query.overlap;

import org.jspecify.annotations.Nullable;
import org.lapwing.internal.feature.reproject.Region;
import org.lapwing.internal.geom.PackedGeometry;
import org.lapwing.internal.geom.ValidGeometry;
import org.lapwing.internal.geom.overlay.LargeOverlays;
import org.lapwing.internal.geom.overlay.SharedPart;
import org.lapwing.internal.geom.predicate.Relator;
import org.lapwing.model.Overlap;
import org.locationtech.jts.geom.Coordinate;

/** Two entries that overlap or touch, and the part that they share. */
final class MeetingPair extends RefinedPair {

  /** What they share, if they are one of the {@link SeamPairs}. */
  private @Nullable SeamPart atSeam;

  private @Nullable SharedPart part;
  private @Nullable SharedSize whole;
  private @Nullable SharedSize shown;
  private @Nullable PackedGeometry shape;
  private @Nullable Coordinate point;

  MeetingPair(DistinctFeatures entries, Region region, long key, @Nullable SharedSize whole) {
    super(entries, region, key);
    this.whole = whole;
  }

  /** A pair that {@link SeamPairs} has decided. */
  static MeetingPair atSeam(DistinctFeatures entries, Region region, long key, SeamPart shared) {
    MeetingPair pair = new MeetingPair(entries, region, key, null);
    pair.atSeam = shared;
    return pair;
  }

  boolean isMeasured() {
    return whole != null;
  }

  @Override
  SharedSize whole(int entry, @Nullable Relator relator) {
    SharedSize known = whole;
    if (known == null) {
      known = onGlobe(SharedSize.of(part(relator), geometry(a), geometry(b), entries.criteria()));
      whole = known;
    }
    return known;
  }

  @Override
  SharedSize shown(int entry, @Nullable Relator relator) {
    SharedSize known = shown;
    if (known == null) {
      known = whole(entry, relator);
      if (isCut()) {
        PackedGeometry piece = piece(relator);
        known = part(relator).failed() ? known.unknown() : known.cutTo(piece, entries.criteria());
      }
      shown = known;
    }
    return known;
  }

  @Override
  double distance(@Nullable Relator relator) {
    return 0;
  }

  @Override
  Overlap.Kind kindWithoutOverlap() {
    return Overlap.Kind.TOUCH;
  }

  @Override
  PackedGeometry shape(int entry, @Nullable Relator relator) {
    PackedGeometry piece = piece(relator);
    if (!piece.isEmpty()) {
      return piece;
    }
    ValidGeometry outline = region.outline();
    return outline == null
        ? part(relator).marker(region.boxes(), orNew(relator))
        : part(relator).marker(outline, orNew(relator));
  }

  @Override
  Coordinate point(int entry) {
    Coordinate known = point;
    if (known == null) {
      known = super.point(entry);
      point = known;
    }
    return known;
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

  private PackedGeometry piece(@Nullable Relator relator) {
    PackedGeometry known = shape;
    if (known == null) {
      known = isCut() ? region.clip(part(relator)) : part(relator).geometry();
      shape = known;
    }
    return known;
  }

  private boolean isCut() {
    return entries.criteria().options().clip() && leavesRegion();
  }

  private boolean leavesRegion() {
    return !region.covers(geometry(a).envelope().intersection(geometry(b).envelope()));
  }

  private SharedPart part(@Nullable Relator relator) {
    SharedPart known = part;
    if (known == null) {
      boolean touches = entries.criteria().touches();
      known =
          atSeam == null && LargeOverlays.keeps(geometry(a), geometry(b)) && leavesRegion()
              ? entries
                  .overlays()
                  .part(PairKeys.of(a, b), geometry(a), geometry(b), touches, orNew(relator))
              : new SharedPart(geometry(a), geometry(b), touches, orNew(relator));
      part = known;
    }
    return known;
  }
}
