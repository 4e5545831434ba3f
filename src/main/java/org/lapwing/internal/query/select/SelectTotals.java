package org.lapwing.internal.query.select;

import java.util.List;
import org.lapwing.internal.feature.Fault;
import org.lapwing.internal.feature.FeatureSet;
import org.lapwing.internal.feature.reproject.Region;
import org.lapwing.internal.query.CommonSummary;
import org.lapwing.internal.query.DelegatingSummary;
import org.lapwing.internal.work.Work;
import org.lapwing.model.Range.Kind;
import org.lapwing.model.SelectSummary;
import org.lapwing.model.Summary.WrittenLayer;
import org.locationtech.jts.geom.Envelope;

/** Adds up the answers of one search, and says what the user should know of its ranges. */
public final class SelectTotals {
  /** Where there are more boxes than this, problems are listed for the one box around them all. */
  private static final int MOST_BOXES = 64;

  private final FeatureSet features;
  private final List<Envelope> reached;
  private final CommonSummary.Cost cost;
  private final Work build;
  private final Work work;
  private long rows;
  private long rangesWithRows;
  private long triangles;
  private long fallbacks;
  private long steps;

  private record Totals(long rows, long rangesWithRows, double fallbackShare, CommonSummary report)
      implements SelectSummary, DelegatingSummary {}

  SelectTotals(
      FeatureSet features,
      List<RangeQuery> queries,
      CommonSummary.Cost cost,
      Work build,
      Work work) {
    this.features = features;
    this.cost = cost;
    this.build = build;
    this.work = work;
    List<Envelope> boxes =
        queries.stream()
            .flatMap(q -> q.probes().stream())
            .map(p -> Region.box(p.window()))
            .toList();
    Envelope around = new Envelope();
    boxes.forEach(around::expandToInclude);
    reached = boxes.size() > MOST_BOXES ? List.of(around) : boxes;
    if (queries.stream().allMatch(query -> query.range().kind() != Kind.EXTENT)) {
      features.workingCrs().warnIfMissedBy(reached, work);
    }
  }

  void add(Found found) {
    rows += found.size();
    rangesWithRows += found.size() > 0 ? 1 : 0;
    steps += found.steps;
    if (found.range().kind() == Kind.TRIANGLE) {
      triangles++;
      fallbacks += found.fellBack ? 1 : 0;
    }
  }

  /** The problems of the features whose boxes the ranges reach. */
  public List<Fault> problems() {
    return features.faultsIn(List.of(Region.of(reached)));
  }

  public SelectSummary summary(List<WrittenLayer> written) {
    CommonSummary.Cost spent = cost.plus(steps);
    CommonSummary report =
        CommonSummary.of(features.size(), problems(), written, spent, build, work);
    return new Totals(rows, rangesWithRows, (double) fallbacks / triangles, report);
  }
}
