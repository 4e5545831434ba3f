package org.lapwing.internal.report;

import java.util.List;
import java.util.stream.IntStream;
import org.lapwing.internal.query.overlap.FeatureRow;
import org.lapwing.internal.report.Outcome.Fact;
import org.lapwing.model.Extent;
import org.lapwing.model.FeatureShare;
import org.lapwing.model.OverlapOptions;
import org.lapwing.model.ShareSummary;
import org.lapwing.model.Surface;
import org.lapwing.text.Quantities;

/** The report on how much of each feature its partners cover. */
public final class ShareTopic implements Topic<FeatureShare, ShareSummary> {
  private static final List<String> SHARES =
      List.of("0 to 10% covered", "10 to 50%", "50 to 90%", "90 to 100%");

  private final OverlapOptions options;
  private final List<Extent> extents;
  private final boolean byClass;

  /** The rows that have a partner, by the tenth of the feature that is covered. */
  private final long[] tenths = new long[10];

  public ShareTopic(OverlapOptions options, List<Extent> extents, boolean byClass) {
    this.options = options;
    this.extents = extents;
    this.byClass = byClass;
  }

  @Override
  public List<Extent> extents() {
    return extents;
  }

  @Override
  public void take(FeatureShare share, Findings into) {
    if (share.partners() > 0) {
      FeatureRow row = (FeatureRow) share;
      int shade =
          share.percent() >= 90 ? 3 : share.percent() >= 50 ? 2 : share.percent() >= 10 ? 1 : 0;
      into.mark(
          row.features().geometry(row.feature()), SHARES.get(shade), Category.SHADES.get(shade));
      tenths[Math.min(9, (int) (share.percent() / 10))]++;
      into.section(Category.SHARE)
          .add(
              Math.rint(share.percent() * 100),
              share.area(),
              () -> finding(share, row, into.surface));
    }
  }

  private Finding finding(FeatureShare share, FeatureRow row, Surface surface) {
    List<Fact> facts = Phrases.facts(share.extent());
    if (byClass) {
      facts.add(new Fact("Class", Phrases.name(share.classValue())));
    }
    if (share.area() > 0) {
      facts.add(new Fact("Covered area", Quantities.area(share.area(), surface)));
    }
    facts.add(new Fact("Partners", Quantities.number(share.partners())));
    facts.add(
        new Fact(
            "Best partner",
            Phrases.name(share.bestId()) + ", with " + Phrases.percent(share.bestPercent())));
    facts.addAll(Phrases.apart(share.apart()));
    String title =
        "Feature %s is %s covered"
            .formatted(Phrases.name(share.id()), Phrases.percent(share.percent()));
    return Finding.of(
        title,
        facts,
        row.features().geometry(row.feature()),
        row.features(),
        IntStream.of(row.feature(), row.best()).filter(feature -> feature >= 0).toArray());
  }

  @Override
  public Outcome conclude(ShareSummary summary, Findings findings) {
    if (summary.paired() > 0) {
      List<Chart.Bar> bars =
          IntStream.range(0, tenths.length)
              .mapToObj(
                  i ->
                      new Chart.Bar(
                          10 * i + " to " + 10 * (i + 1) + "%",
                          (double) tenths[i],
                          Quantities.number(tenths[i])))
              .toList();
      findings.section(Category.SHARE).chart(new Chart("By share covered", bars));
    }
    List<String> rules = PairRules.of(options, summary.surface(), summary.minWidth(), null);
    rules.add(
        0,
        "A feature's share is the part of it that its partners cover"
            + (byClass ? ", for each class of them" : "")
            + ". Ground counts once.");
    return new Outcome(
        "Overlap of each feature in",
        findings.verdict(summary.paired() > 0),
        Phrases.found(summary.paired(), "feature") + " with a partner.",
        List.of(
            Phrases.features(summary),
            new Fact("With a partner", Quantities.number(summary.paired())),
            new Fact("Covered area, summed", Quantities.area(summary.area(), summary.surface()))),
        rules,
        List.of());
  }
}
