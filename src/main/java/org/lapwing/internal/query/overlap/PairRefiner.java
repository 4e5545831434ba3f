package org.lapwing.internal.query.overlap;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.crs.distance.Proximity;
import org.lapwing.internal.feature.reproject.Region;
import org.lapwing.internal.feature.reproject.WorkingCrs;
import org.lapwing.internal.geom.Location;
import org.lapwing.internal.geom.Metric;
import org.lapwing.internal.geom.ValidGeometry;
import org.lapwing.internal.geom.measure.Width;
import org.lapwing.internal.geom.predicate.InteriorSamples;
import org.lapwing.internal.geom.predicate.Relator;
import org.lapwing.internal.query.overlap.RefinedPair.Verdict;
import org.lapwing.model.Overlap;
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
  private final boolean filters;
  private final boolean unbounded;

  /** Decides about pairs in the whole plane. It is made when it is first needed. */
  private @Nullable PairRefiner everywhere;

  PairRefiner(PairIndexes indexes, Region region, PairDetail detail) {
    this.indexes = indexes;
    entries = indexes.entries();
    criteria = entries.criteria();

    this.region = region;
    this.detail = detail;
    filters = PairCriteria.filters(criteria.options());
    unbounded = region.outline() == null && region.isEverywhere();
  }

  /** Null if the candidate is no pair in the region. */
  @Nullable RefinedPair refine(long key) {
    Proximity proximity = criteria.proximity();
    RefinedPair pair = proximity == null ? meeting(key) : within(key, proximity);
    if (pair == null || pair.verdict != Verdict.REPORTED || criteria.options().unrefined()) {
      return pair;
    }
    if (filters || detail != PairDetail.COUNT) {
      pair.measure(relator);
    }
    if (filters) {
      filter(pair);
    }
    if (detail == PairDetail.GEOMETRY && pair.verdict == Verdict.REPORTED) {
      pair.shape(pair.a, relator);
    }
    if (detail != PairDetail.COUNT && pair.verdict == Verdict.REPORTED) {
      PairRow first = PairRow.firstOf(pair);
      // This also puts the sizes of both entries into their cache, for the rows of copies.
      first.prepare(detail);
      pair.onlyRow = entries.pairsOf(pair.a, pair.b) == 1 ? first : null;
    }
    return pair;
  }

  private void filter(RefinedPair pair) {
    PairRow row = PairRow.firstOf(pair);
    pair.wantedInPart =
        criteria.isOneSided()
            && entries.pairing().layers() == 1
            && entries.count(pair.a) > 1
            && (row.kind() == Overlap.Kind.CONTAINS || row.kind() == Overlap.Kind.WITHIN);
    if (!pair.wantedInPart && !row.isWanted()) {
      pair.verdict = Verdict.UNWANTED;
    }
  }

  /** An overlap that is too small to count leaves the two near each other. */
  private @Nullable RefinedPair within(long key, Proximity proximity) {
    NearPair near = new NearPair(entries, region, key, proximity);
    if (!NeighbourJoin.isLight(key, indexes.heavy()) && !entries.relate(near.a, near.b, relator)) {
      return null;
    }
    boolean inside = region.isEverywhere() || region.covers(entries.geometry(near.a).envelope());
    if (inside
        && detail == PairDetail.COUNT
        && !filters
        && criteria.options().accepted().isEmpty()) {
      // Whether they overlap makes no difference to a count.
      return near;
    }
    if (!near.areLines()) {
      RefinedPair meeting = meeting(key);
      if (meeting != null && meeting.verdict == Verdict.REPORTED) {
        return meeting;
      }
      if (meeting == null && !inside && meetsAnywhere(key)) {
        return null;
      }
    }
    return near.isInRegion(relator) ? near : null;
  }

  private boolean meetsAnywhere(long key) {
    if (everywhere == null) {
      everywhere =
          new PairRefiner(indexes, Region.of(List.of(WorkingCrs.plane())), PairDetail.COUNT);
    }
    RefinedPair pair = everywhere.meeting(key);
    return pair != null && pair.verdict == Verdict.REPORTED;
  }

  /** Null unless the two overlap, or touch where that counts, in the region. */
  private @Nullable MeetingPair meeting(long key) {
    ValidGeometry a = entries.geometry(PairKeys.first(key));
    ValidGeometry b = entries.geometry(PairKeys.second(key));
    boolean atSeam = indexes.seam().decides(PairKeys.first(key), PairKeys.second(key));
    if (criteria.options().unrefined()) {
      boolean inside =
          region.outline() == null
              || (atSeam
                  ? region.meets(a.envelope()) && region.meets(b.envelope())
                  : region.meets(a.envelope().intersection(b.envelope())));
      return inside ? new MeetingPair(entries, region, key, null) : null;
    }
    if (atSeam) {
      return refineAtSeam(key, a, b);
    }
    boolean isLight = NeighbourJoin.isLight(key, indexes.heavy());
    boolean areRelated = isLight && criteria.proximity() == null;
    int inner =
        isLight || a.maxX() - a.minX() < b.maxX() - b.minX()
            ? PairKeys.first(key)
            : PairKeys.second(key);
    Location nesting =
        isLight
            ? Location.ON_EDGE
            : inner == PairKeys.first(key) ? Relator.nesting(a, b) : Relator.nesting(b, a);
    if (nesting != Location.ON_EDGE) {
      return nesting == Location.INSIDE ? nested(key, inner) : null;
    }
    boolean certified =
        !isLight && !filters && detail == PairDetail.COUNT && shareSample(key, a, b);
    boolean isPair =
        certified
            || ((key & PairKeys.SURE) != 0 && region.outline() == null)
            || ((areRelated || criteria.relates(a, b, relator))
                && (unbounded || region.meetsShared(a, b, criteria.touches(), relator)));
    if (!isPair) {
      return null;
    }
    MeetingPair pair =
        new MeetingPair(entries, region, key, isLight ? indexes.light().measure(key) : null);
    return classify(pair, a, b, certified);
  }

  /** A polygon that lies inside another is itself what the two share, so it needs no overlay. */
  private @Nullable MeetingPair nested(long key, int inner) {
    ValidGeometry shared = entries.geometry(inner);
    if (!region.covers(shared.envelope()) && !region.meets(shared)) {
      return null;
    }
    Metric metric = criteria.metric();
    boolean hairline = criteria.minWidth() > 0 && !Width.fits(shared, metric, criteria.minWidth());
    MeetingPair pair =
        new MeetingPair(
            entries, region, key, new SharedSize(2, metric.area(shared), true, hairline));
    return classify(pair, entries.geometry(pair.a), entries.geometry(pair.b), false);
  }

  private @Nullable MeetingPair refineAtSeam(long key, ValidGeometry a, ValidGeometry b) {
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
    return inside ? classify(MeetingPair.atSeam(entries, region, key, part), a, b, false) : null;
  }

  private MeetingPair classify(
      MeetingPair pair, ValidGeometry a, ValidGeometry b, boolean certified) {
    if (!certified && isHairline(pair, a, b)) {
      pair.verdict = Verdict.HAIRLINE;
    } else if (isTooSmall(pair, a, b)) {
      pair.verdict = Verdict.TOO_SMALL;
    }
    return pair;
  }

  private boolean isHairline(MeetingPair pair, ValidGeometry a, ValidGeometry b) {
    if (criteria.minWidth() == 0) {
      return false;
    }
    boolean surelyNot =
        !pair.isMeasured()
            && detail == PairDetail.COUNT
            && (!areAreas(a, b)
                || relator.surelyWiderThan(a, b, criteria.metric(), criteria.minWidth()));
    return !surelyNot && pair.whole(pair.a, relator).hairline();
  }

  private boolean isTooSmall(MeetingPair pair, ValidGeometry a, ValidGeometry b) {
    return criteria.options().minArea() > 0
        && areAreas(a, b)
        && pair.whole(pair.a, relator).overlap()
        && pair.shown(pair.a, relator).area() < criteria.options().minArea();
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
