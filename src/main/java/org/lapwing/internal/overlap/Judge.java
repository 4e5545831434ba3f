package org.lapwing.internal.overlap;

import java.util.BitSet;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.layer.Region;
import org.lapwing.internal.overlap.Finding.Verdict;
import org.lapwing.internal.refine.Figure;
import org.lapwing.internal.refine.Relator;
import org.lapwing.internal.refine.Signature;
import org.locationtech.jts.geom.Envelope;

/** Decides candidates in one region, by the cheapest test that is certain. For one thread. */
final class Judge {
  private final Entries entries;
  private final Rule rule;
  private final LightPairs light;
  private final BitSet heavy;
  private final AtomicReferenceArray<@Nullable Signature> signatures;
  private final Region region;
  private final Detail detail;
  private final Relator relator = new Relator();

  Judge(OverlapEngine engine, Region region, Detail detail) {
    entries = engine.entries;
    rule = entries.rule();
    light = engine.light;
    heavy = engine.heavy;
    signatures = engine.signatures;
    this.region = region;
    this.detail = detail;
  }

  /** Null if the candidate is no pair in the region. */
  @Nullable Finding judge(long key) {
    Figure a = entries.figure(Keys.first(key));
    Figure b = entries.figure(Keys.second(key));
    boolean atSeam = entries.seam().decides(Keys.first(key), Keys.second(key));
    if (rule.options().unrefined()) {
      boolean inside =
          region.outline() == null
              || (atSeam
                  ? region.meets(a.envelope()) && region.meets(b.envelope())
                  : region.meets(a.envelope().intersection(b.envelope())));
      return inside ? new Finding(entries, region, key, null) : null;
    }
    if (atSeam) {
      return judgeAtSeam(key, a, b);
    }
    boolean isLight = Survey.isLight(key, heavy);
    boolean certified = !isLight && detail == Detail.COUNT && shareSample(key, a, b);
    boolean isPair =
        certified
            || ((key & Keys.SURE) != 0 && region.outline() == null)
            || ((isLight || rule.relates(a, b, relator))
                && region.meetsShared(a, b, rule.touches(), relator));
    if (!isPair) {
      return null;
    }
    Finding finding = new Finding(entries, region, key, isLight ? light.measure(key) : null);
    return settle(finding, a, b, certified);
  }

  private @Nullable Finding judgeAtSeam(long key, Figure a, Figure b) {
    SeamPart part = entries.seam().shared(Keys.first(key), Keys.second(key), relator);
    if (part == null) {
      return null;
    }
    // A contact lacks its lower dimensions, and its corners are rounded. The plane has neither
    // loss.
    boolean inside =
        part.contacts().stream().anyMatch(region::meets)
            || (rule.relates(a, b, relator) && region.meetsShared(a, b, rule.touches(), relator));
    return inside ? settle(Finding.atSeam(entries, region, key, part), a, b, false) : null;
  }

  private Finding settle(Finding finding, Figure a, Figure b, boolean certified) {
    if (!certified && isHairline(finding, a, b)) {
      finding.verdict = Verdict.HAIRLINE;
    } else if (isTooSmall(finding, a, b)) {
      finding.verdict = Verdict.TOO_SMALL;
    } else if (detail != Detail.COUNT) {
      finding.measure(relator);
      if (detail == Detail.GEOMETRY) {
        finding.shape(relator);
      }
    }
    return finding;
  }

  private boolean isHairline(Finding finding, Figure a, Figure b) {
    if (rule.minWidth() == 0) {
      return false;
    }
    boolean surelyNot =
        !finding.isMeasured()
            && detail == Detail.COUNT
            && (!areAreas(a, b) || relator.surelyWiderThan(a, b, rule.metric(), rule.minWidth()));
    return !surelyNot && finding.whole(relator).hairline();
  }

  private boolean isTooSmall(Finding finding, Figure a, Figure b) {
    return rule.options().minArea() > 0
        && areAreas(a, b)
        && finding.whole(relator).overlap()
        && finding.shown(relator).area() < rule.options().minArea();
  }

  /** Whether both hold one sample point in the region, with room to spare. */
  private boolean shareSample(long key, Figure a, Figure b) {
    if (!areAreas(a, b)
        || (region.outline() != null && !region.covers(a.envelope().intersection(b.envelope())))) {
      return false;
    }
    Signature first = signature(Keys.first(key));
    Signature second = signature(Keys.second(key));
    for (Envelope box : region.boxes()) {
      if (first.sharesPoint(second, box.getMinX(), box.getMinY(), box.getMaxX(), box.getMaxY())) {
        return true;
      }
    }
    return false;
  }

  private Signature signature(int entry) {
    Signature known = signatures.get(entry);
    if (known == null) {
      known = new Signature(entries.figure(entry), rule.metric(), rule.minWidth());
      signatures.set(entry, known);
    }
    return known;
  }

  private static boolean areAreas(Figure a, Figure b) {
    return a.isPolygonal() && b.isPolygonal();
  }
}
