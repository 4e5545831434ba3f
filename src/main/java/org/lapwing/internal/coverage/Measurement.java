package org.lapwing.internal.coverage;

import java.util.List;
import org.lapwing.internal.layer.Fault;
import org.lapwing.internal.layer.Features;
import org.lapwing.internal.layer.Region;
import org.lapwing.internal.layer.Report;
import org.lapwing.internal.layer.Reported;
import org.lapwing.internal.work.Work;
import org.lapwing.model.CoverageSummary;
import org.lapwing.model.CoverageSummary.Totals;
import org.lapwing.model.Summary.WrittenLayer;
import org.lapwing.model.Surface;

/**
 * The totals of some regions, and what they cost.
 *
 * @param build the work that read the features
 * @param work the work that measured
 */
public record Measurement(
    Features features,
    List<Region> regions,
    List<Totals> totals,
    Report.Cost cost,
    Work build,
    Work work) {
  private record Whole(List<Totals> totals, Surface surface, Report report)
      implements CoverageSummary, Reported {}

  List<Fault> problems() {
    return features.faultsIn(regions);
  }

  public CoverageSummary summary(List<WrittenLayer> written) {
    Report report = Report.of(features.size(), problems(), written, cost, build, work);
    return new Whole(List.copyOf(totals), features.frame().metric().surface(), report);
  }
}
