package org.lapwing.internal.query.overlap;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.feature.ClassColumn;
import org.lapwing.internal.feature.Fault;
import org.lapwing.internal.feature.FeatureSet;
import org.lapwing.internal.feature.reproject.Region;
import org.lapwing.internal.index.core.Pairing;
import org.lapwing.internal.index.core.Steps;
import org.lapwing.internal.query.CommonSummary;
import org.lapwing.internal.query.DelegatingSummary;
import org.lapwing.internal.query.accepted.Accepted;
import org.lapwing.internal.work.Work;
import org.lapwing.model.Overlap.Kind;
import org.lapwing.model.OverlapSummary;
import org.lapwing.model.OverlapSummary.ClassPair;
import org.lapwing.model.Problem;
import org.lapwing.model.Summary.WrittenLayer;
import org.lapwing.model.Surface;
import org.locationtech.jts.geom.Envelope;

/** One question's running totals, over all of its regions. For the calling thread. */
public final class OverlapTotals {
  /** Why a feature's {@link CoveredPart} is missing. */
  public static final String UNKNOWN_COVER = "no overlay could find how much of it is overlapped";

  final Steps steps = new Steps();

  /** The positions of the accepted pairs that are still there. */
  final BitSet acceptedRows = new BitSet();

  long hairlines;
  long belowMinArea;
  long accepted;
  long acceptedButChanged;

  private final OverlapEngine engine;
  private final @Nullable Accepted exceptions;
  private final FeatureSet features;
  private final List<Region> regions;
  private final Work work;
  private final long[] pairs;
  private final Map<Kind, long[]> kinds = new EnumMap<>(Kind.class);
  private final Map<Long, Sum> sums = new HashMap<>();
  private final List<ClassPair> classPairs = new ArrayList<>();
  private final List<Fault> unmeasured = new ArrayList<>();
  private @Nullable List<Accepted.Resolved> resolved;
  private double area;
  private long uncertain;
  private int region;

  OverlapTotals(
      OverlapEngine engine,
      @Nullable Accepted exceptions,
      List<Region> regions,
      PairDetail detail,
      Work work) {
    this.engine = engine;
    this.exceptions = exceptions;
    this.regions = regions;
    this.work = work;
    features = engine.features();
    pairs = new long[regions.size()];
    area = detail == PairDetail.COUNT || engine.options().unrefined() ? Double.NaN : 0;
  }

  Work work() {
    return work;
  }

  /** Adds, to a question of one region, pairs that were counted when the index was saved. */
  public void addKnown(long morePairs, long moreHairlines) {
    pairs[0] += morePairs;
    hairlines += moreHairlines;
  }

  void count(long more) {
    pairs[region] += more;
  }

  /** Adds the measures of a row, which stands for so many. */
  void measure(PairRow row, long rows) {
    if (engine.options().unrefined()) {
      return;
    }
    kinds.computeIfAbsent(row.kind(), kind -> new long[1])[0] += rows;
    double known = row.failed() ? 0 : rows * row.area();
    area += known;
    uncertain += row.uncertain() ? rows : 0;
    if (row.failed()) {
      String reason = "overlaps " + row.idB() + ", but no overlay could build the shared part";
      noteUnmeasured(row.a(), row.shape().envelope(), reason);
    }
    ClassColumn by = engine.criteria().by();
    if (by != null) {
      boolean swap =
          features.pairing() instanceof Pairing.Within && by.code(row.a()) > by.code(row.b());
      int first = by.code(swap ? row.b() : row.a());
      int second = by.code(swap ? row.a() : row.b());
      Sum sum =
          sums.computeIfAbsent(PairKeys.scattered(first, second), key -> new Sum(first, second));
      sum.pairs += rows;
      sum.area += known;
    }
  }

  void endRegion() {
    ClassColumn by = engine.criteria().by();
    String name = regions.get(region++).name();
    if (by != null) {
      sums.values().stream()
          .sorted(Comparator.<Sum>comparingInt(sum -> sum.a).thenComparingInt(sum -> sum.b))
          .map(sum -> new ClassRow(name, by.value(sum.a), by.value(sum.b), sum.pairs, sum.area))
          .forEach(classPairs::add);
      sums.clear();
    }
  }

  public List<ClassPair> classPairs() {
    return classPairs;
  }

  /** The accepted pairs that are gone. Ask after the last region. */
  public List<Accepted.Resolved> resolved() {
    if (resolved == null) {
      resolved =
          exceptions == null ? List.of() : exceptions.resolved(acceptedRows, regions, features);
    }
    return resolved;
  }

  /** The problems of the features in the regions, and then those of their pairs. */
  public List<Fault> problems() {
    List<Fault> problems = new ArrayList<>(features.faultsIn(regions));
    problems.addAll(unmeasured);
    return problems;
  }

  public OverlapSummary summary(List<WrittenLayer> written) {
    CommonSummary report = engine.report(problems(), written, steps.count(), work);
    return new Totals(
        report,
        features.workingCrs().metric().surface(),
        Arrays.stream(pairs).sum(),
        Arrays.stream(pairs).boxed().toList(),
        kinds,
        area,
        uncertain,
        engine.criteria().minWidth(),
        hairlines,
        belowMinArea,
        accepted,
        acceptedButChanged,
        resolved().size(),
        List.copyOf(classPairs));
  }

  /** Lists a feature of which a measure is missing in this box. */
  public void noteUnmeasured(int feature, Envelope box, String reason) {
    unmeasured.add(unmeasured(features, feature, box, reason));
  }

  static Fault unmeasured(FeatureSet features, int feature, Envelope box, String reason) {
    return new Fault(
        features.layer(feature),
        features.fid(feature),
        features.id(feature),
        Problem.Action.UNMEASURED,
        reason,
        box.centre(),
        box);
  }

  private static final class Sum {
    final int a;
    final int b;
    long pairs;
    double area;

    Sum(int a, int b) {
      this.a = a;
      this.b = b;
    }
  }

  private record ClassRow(
      String extent, @Nullable Object classA, @Nullable Object classB, long pairs, double area)
      implements ClassPair {}

  private record Totals(
      CommonSummary report,
      Surface surface,
      long pairs,
      List<Long> pairsByExtent,
      Map<Kind, long[]> kinds,
      double area,
      long uncertain,
      double minWidth,
      long hairlines,
      long belowMinArea,
      long accepted,
      long acceptedButChanged,
      long resolved,
      List<ClassPair> classPairs)
      implements OverlapSummary, DelegatingSummary {
    @Override
    public long pairsOfKind(Kind kind) {
      return kinds.getOrDefault(kind, new long[1])[0];
    }
  }
}
