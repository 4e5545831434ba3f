package org.lapwing.internal.query.overlap;

import org.jspecify.annotations.Nullable;
import org.lapwing.internal.feature.reproject.Region;
import org.lapwing.internal.geom.ValidGeometry;
import org.lapwing.internal.geom.predicate.InteriorSamples;
import org.lapwing.internal.geom.predicate.Relator;
import org.lapwing.internal.query.overlap.RefinedPair.Verdict;
import org.locationtech.jts.geom.Envelope;

/** Decides candidates in one region, by the cheapest test that is certain. For one thread. */
final class PairRefiner {
  private final DistinctFeatures entries;
  private final PairCriteria rule;
  private final PairIndexes indexes;
  private final Region region;
  private final PairDetail detail;
  private final Relator relator = new Relator();

  PairRefiner(PairIndexes indexes, Region region, PairDetail detail) {
    this.indexes = indexes;
    entries = indexes.entries();
    rule = entries.rule();

    this.region = region;
    this.detail = detail;
  }

  /** Null if the candidate is no pair in the region. */
  @Nullable RefinedPair judge(long key) {
    ValidGeometry a = entries.figure(PairKeys.first(key));
    ValidGeometry b = entries.figure(PairKeys.second(key));
    boolean atSeam = indexes.seam().decides(PairKeys.first(key), PairKeys.second(key));
    if (rule.options().unrefined()) {
      boolean inside =
          region.outline() == null
              || (atSeam
                  ? region.meets(a.envelope()) && region.meets(b.envelope())
                  : region.meets(a.envelope().intersection(b.envelope())));
      return inside ? new RefinedPair(entries, region, key, null) : null;
    }
    if (atSeam) {
      return judgeAtSeam(key, a, b);
    }
    boolean isLight = NeighbourJoin.isLight(key, indexes.heavy());
    boolean certified = !isLight && detail == PairDetail.COUNT && shareSample(key, a, b);
    boolean isPair =
        certified
            || ((key & PairKeys.SURE) != 0 && region.outline() == null)
            || ((isLight || rule.relates(a, b, relator))
                && region.meetsShared(a, b, rule.touches(), relator));
    if (!isPair) {
      return null;
    }
    RefinedPair finding =
        new RefinedPair(entries, region, key, isLight ? indexes.light().measure(key) : null);
    return settle(finding, a, b, certified);
  }

  private @Nullable RefinedPair judgeAtSeam(long key, ValidGeometry a, ValidGeometry b) {
    SeamPart part = indexes.seam().shared(PairKeys.first(key), PairKeys.second(key), relator);
    if (part == null) {
      return null;
    }
    // A contact lacks its lower dimensions, and its corners are rounded. The plane has neither
    // loss.
    boolean inside =
        part.contacts().stream().anyMatch(region::meets)
            || (rule.relates(a, b, relator) && region.meetsShared(a, b, rule.touches(), relator));
    return inside ? settle(RefinedPair.atSeam(entries, region, key, part), a, b, false) : null;
  }

  private RefinedPair settle(
      RefinedPair finding, ValidGeometry a, ValidGeometry b, boolean certified) {
    if (!certified && isHairline(finding, a, b)) {
      finding.verdict = Verdict.HAIRLINE;
    } else if (isTooSmall(finding, a, b)) {
      finding.verdict = Verdict.TOO_SMALL;
    } else if (detail != PairDetail.COUNT) {
      finding.measure(relator);
      if (detail == PairDetail.GEOMETRY) {
        finding.shape(relator);
      }
    }
    return finding;
  }

  private boolean isHairline(RefinedPair finding, ValidGeometry a, ValidGeometry b) {
    if (rule.minWidth() == 0) {
      return false;
    }
    boolean surelyNot =
        !finding.isMeasured()
            && detail == PairDetail.COUNT
            && (!areAreas(a, b) || relator.surelyWiderThan(a, b, rule.metric(), rule.minWidth()));
    return !surelyNot && finding.whole(relator).hairline();
  }

  private boolean isTooSmall(RefinedPair finding, ValidGeometry a, ValidGeometry b) {
    return rule.options().minArea() > 0
        && areAreas(a, b)
        && finding.whole(relator).overlap()
        && finding.shown(relator).area() < rule.options().minArea();
  }

  /** Whether both hold one sample point in the region, with room to spare. */
  private boolean shareSample(long key, ValidGeometry a, ValidGeometry b) {
    if (!areAreas(a, b)
        || (region.outline() != null && !region.covers(a.envelope().intersection(b.envelope())))) {
      return false;
    }
    InteriorSamples first = signature(PairKeys.first(key));
    InteriorSamples second = signature(PairKeys.second(key));
    for (Envelope box : region.boxes()) {
      if (first.sharesPoint(second, box.getMinX(), box.getMinY(), box.getMaxX(), box.getMaxY())) {
        return true;
      }
    }
    return false;
  }

  private InteriorSamples signature(int entry) {
    InteriorSamples known = indexes.samples().get(entry);
    if (known == null) {
      known = new InteriorSamples(entries.figure(entry), rule.metric(), rule.minWidth());
      indexes.samples().set(entry, known);
    }
    return known;
  }

  private static boolean areAreas(ValidGeometry a, ValidGeometry b) {
    return a.isPolygonal() && b.isPolygonal();
  }
}
