package org.lapwing.internal.query.overlap;

import org.jspecify.annotations.Nullable;
import org.lapwing.internal.feature.reproject.Region;
import org.lapwing.internal.geom.ValidGeometry;
import org.lapwing.internal.geom.predicate.InteriorSamples;
import org.lapwing.internal.geom.predicate.Relator;
import org.lapwing.internal.query.overlap.RefinedPair.Verdict;
import org.locationtech.jts.geom.Envelope;

/**
 * The refine step: decides whether a candidate is a pair in a region, by the cheapest test that is
 * certain. For one thread.
 */
final class PairRefiner {
  private final DistinctFeatures entries;
  private final PairCriteria criteria;
  private final PairIndexes indexes;
  private final Region region;
  private final PairDetail detail;
  private final Relator relator = new Relator();

  PairRefiner(PairIndexes indexes, Region region, PairDetail detail) {
    this.indexes = indexes;
    entries = indexes.entries();
    criteria = entries.criteria();

    this.region = region;
    this.detail = detail;
  }

  /** Null if the candidate is no pair in the region. */
  @Nullable RefinedPair refine(long key) {
    ValidGeometry a = entries.geometry(PairKeys.first(key));
    ValidGeometry b = entries.geometry(PairKeys.second(key));
    boolean atSeam = indexes.seam().decides(PairKeys.first(key), PairKeys.second(key));
    if (criteria.options().unrefined()) {
      boolean inside =
          region.outline() == null
              || (atSeam
                  ? region.meets(a.envelope()) && region.meets(b.envelope())
                  : region.meets(a.envelope().intersection(b.envelope())));
      return inside ? new RefinedPair(entries, region, key, null) : null;
    }
    if (atSeam) {
      return refineAtSeam(key, a, b);
    }
    boolean isLight = NeighbourJoin.isLight(key, indexes.heavy());
    boolean certified = !isLight && detail == PairDetail.COUNT && shareSample(key, a, b);
    boolean isPair =
        certified
            || ((key & PairKeys.SURE) != 0 && region.outline() == null)
            || ((isLight || criteria.relates(a, b, relator))
                && region.meetsShared(a, b, criteria.touches(), relator));
    if (!isPair) {
      return null;
    }
    RefinedPair pair =
        new RefinedPair(entries, region, key, isLight ? indexes.light().measure(key) : null);
    return classify(pair, a, b, certified);
  }

  private @Nullable RefinedPair refineAtSeam(long key, ValidGeometry a, ValidGeometry b) {
    SeamPart part = indexes.seam().shared(PairKeys.first(key), PairKeys.second(key), relator);
    if (part == null) {
      return null;
    }
    // A contact at the antimeridian keeps only its highest dimension and has rounded corners, so
    // the exact test in the plane is tried too.
    boolean inside =
        part.contacts().stream().anyMatch(region::meets)
            || (criteria.relates(a, b, relator)
                && region.meetsShared(a, b, criteria.touches(), relator));
    return inside ? classify(RefinedPair.atSeam(entries, region, key, part), a, b, false) : null;
  }

  private RefinedPair classify(
      RefinedPair pair, ValidGeometry a, ValidGeometry b, boolean certified) {
    if (!certified && isHairline(pair, a, b)) {
      pair.verdict = Verdict.HAIRLINE;
    } else if (isTooSmall(pair, a, b)) {
      pair.verdict = Verdict.TOO_SMALL;
    } else if (detail != PairDetail.COUNT) {
      pair.measure(relator);
      if (detail == PairDetail.GEOMETRY) {
        pair.shape(relator);
      }
    }
    return pair;
  }

  private boolean isHairline(RefinedPair pair, ValidGeometry a, ValidGeometry b) {
    if (criteria.minWidth() == 0) {
      return false;
    }
    boolean surelyNot =
        !pair.isMeasured()
            && detail == PairDetail.COUNT
            && (!areAreas(a, b)
                || relator.surelyWiderThan(a, b, criteria.metric(), criteria.minWidth()));
    return !surelyNot && pair.whole(relator).hairline();
  }

  private boolean isTooSmall(RefinedPair pair, ValidGeometry a, ValidGeometry b) {
    return criteria.options().minArea() > 0
        && areAreas(a, b)
        && pair.whole(relator).overlap()
        && pair.shown(relator).area() < criteria.options().minArea();
  }

  /**
   * Whether both polygons hold a common sample point in the region, which proves an overlap that is
   * no hairline.
   */
  private boolean shareSample(long key, ValidGeometry a, ValidGeometry b) {
    if (!areAreas(a, b)
        || (region.outline() != null && !region.covers(a.envelope().intersection(b.envelope())))) {
      return false;
    }
    InteriorSamples first = samples(PairKeys.first(key));
    InteriorSamples second = samples(PairKeys.second(key));
    for (Envelope box : region.boxes()) {
      if (first.sharesPoint(second, box)) {
        return true;
      }
    }
    return false;
  }

  private InteriorSamples samples(int entry) {
    InteriorSamples known = indexes.samples().get(entry);
    if (known == null) {
      known = new InteriorSamples(entries.geometry(entry), criteria.metric(), criteria.minWidth());
      indexes.samples().set(entry, known);
    }
    return known;
  }

  private static boolean areAreas(ValidGeometry a, ValidGeometry b) {
    return a.isPolygonal() && b.isPolygonal();
  }
}
