package org.lapwing.internal.query.coverage;

import java.util.List;
import org.lapwing.internal.feature.Fault;
import org.lapwing.internal.feature.FeatureSet;
import org.lapwing.internal.feature.reproject.Region;
import org.lapwing.internal.query.CommonSummary;
import org.lapwing.internal.query.DelegatingSummary;
import org.lapwing.internal.work.Work;
import org.lapwing.model.CoverageSummary;
import org.lapwing.model.CoverageSummary.Totals;
import org.lapwing.model.Summary.WrittenLayer;
import org.lapwing.model.Surface;

/**
 * The totals of some regions, and what it cost to find them.
 *
 * @param build the work that read the features
 * @param work the work that measured
 */
public record Measurement(
    FeatureSet features,
    List<Region> regions,
    List<Totals> totals,
    CommonSummary.Cost cost,
    Work build,
    Work work) {
  private record Whole(List<Totals> totals, Surface surface, CommonSummary report)
      implements CoverageSummary, DelegatingSummary {}

  public List<Fault> problems() {
    return features.faultsIn(regions);
  }

  public CoverageSummary summary(List<WrittenLayer> written) {
    CommonSummary report =
        CommonSummary.of(features.size(), problems(), written, cost, build, work);
    return new Whole(List.copyOf(totals), features.workingCrs().metric().surface(), report);
  }
}
