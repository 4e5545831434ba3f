package org.lapwing.internal.query.gap;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.lapwing.internal.feature.Fault;
import org.lapwing.internal.feature.FeatureSet;
import org.lapwing.internal.feature.reproject.Region;
import org.lapwing.internal.index.core.Steps;
import org.lapwing.internal.query.CommonSummary;
import org.lapwing.internal.query.DelegatingSummary;
import org.lapwing.internal.query.gap.FoundGap.Verdict;
import org.lapwing.internal.work.Work;
import org.lapwing.model.GapSummary;
import org.lapwing.model.Summary.WrittenLayer;
import org.lapwing.model.Surface;

/** One question's running totals of gaps, over all of its regions. For the calling thread. */
public final class GapTotals {
  final Steps steps = new Steps();

  private final FeatureSet features;
  private final List<Region> regions;
  private final double minWidth;
  private final Work build;
  private final Work work;
  private final List<Long> counts = new ArrayList<>();
  private final List<Double> areas = new ArrayList<>();
  private final Map<Verdict, Long> verdicts = new EnumMap<>(Verdict.class);
  private final Set<Object> indexes = new HashSet<>();
  private long bytes;

  private record Totals(
      CommonSummary report,
      Surface surface,
      List<Long> gapsByExtent,
      double area,
      double minWidth,
      long hairlines,
      long ofOtherSizes,
      long accepted)
      implements GapSummary, DelegatingSummary {}

  GapTotals(FeatureSet features, List<Region> regions, double minWidth, Work build, Work work) {
    this.features = features;
    this.regions = regions;
    this.minWidth = minWidth;
    this.build = build;
    this.work = work;
  }

  /** Notes the size of an index and the cost of its build, once however many regions use it. */
  void addIndex(Object index, long itsBytes, long itsSteps) {
    if (indexes.add(index)) {
      bytes += itsBytes;
      steps.add(itsSteps);
    }
  }

  /** Counts the gaps of the next region, and returns those that are to be reported. */
  List<FoundGap> add(List<FoundGap> gaps) {
    gaps.forEach(gap -> verdicts.merge(gap.verdict, 1L, Long::sum));
    List<FoundGap> reported = gaps.stream().filter(gap -> gap.verdict == Verdict.REPORTED).toList();
    counts.add((long) reported.size());
    areas.add(reported.stream().mapToDouble(gap -> gap.area).sum());
    return reported;
  }

  /** The number of gaps that were reported in the region at this position. */
  public long count(int region) {
    return counts.get(region);
  }

  /** The sum of their areas. */
  public double area(int region) {
    return areas.get(region);
  }

  public List<Fault> problems() {
    return features.faultsIn(regions);
  }

  public GapSummary summary(List<WrittenLayer> written) {
    CommonSummary.Cost cost = new CommonSummary.Cost("outline", bytes, steps.count());
    return new Totals(
        CommonSummary.of(
            features.preselection().examined(), problems(), written, cost, build, work),
        features.workingCrs().metric().surface(),
        List.copyOf(counts),
        areas.stream().mapToDouble(Double::doubleValue).sum(),
        minWidth,
        verdicts.getOrDefault(Verdict.HAIRLINE, 0L),
        verdicts.getOrDefault(Verdict.OF_OTHER_SIZE, 0L),
        verdicts.getOrDefault(Verdict.ACCEPTED, 0L));
  }
}
