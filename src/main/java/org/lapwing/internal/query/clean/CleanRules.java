package org.lapwing.internal.query.clean;

import java.util.HashSet;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.lapwing.internal.crs.antimeridian.LongitudeRange;
import org.lapwing.internal.feature.reproject.WorkingCrs;
import org.lapwing.internal.geom.Metric;
import org.lapwing.internal.geom.ValidGeometry;
import org.lapwing.internal.geom.measure.InscribedCircle;
import org.lapwing.internal.index.core.IntList;
import org.lapwing.internal.query.gap.Mosaic;
import org.lapwing.model.OverlapRule;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;

/**
 * The user's options, applied to one group of polygons, which they name by their numbers in its
 * mosaic. Safe for many threads.
 */
final class CleanRules {
  /** Measures that differ by a smaller share are a tie. */
  private static final double TIE = 1e-9;

  final Metric metric;
  final LongitudeRange longitudes;

  /** In metres. */
  final double snap;

  private final double maxGapWidth;
  private final OverlapRule.Kind rule;
  private final CleanInput input;
  private final int[] members;
  private final Exemptions exemptions;

  /** The pairs that are exempt no more. It changes only between steps. */
  private final Set<Long> released = new HashSet<>();

  /**
   * @param members the feature of each polygon
   */
  CleanRules(CleanInput input, int[] members, Exemptions exemptions) {
    this.input = input;
    this.members = members;
    this.exemptions = exemptions;
    WorkingCrs crs = input.features().workingCrs();
    metric = crs.metric();
    longitudes = crs.longitudes();

    snap = input.options().snap().orElse(crs.hairlineWidth());
    maxGapWidth = input.options().maxGapWidth().orElse(crs.hairlineWidth());
    rule = input.options().overlapTo().kind();
  }

  boolean isFixed(int polygon) {
    return input.fixed().get(members[polygon]);
  }

  /** Whether every overlap is to be mended. */
  boolean mendsAllOverlaps() {
    return exemptions.isEmpty();
  }

  /** Whether the faults between two polygons are to stay. */
  boolean leaves(int a, int b) {
    return exemptions.holds(members[a], members[b]) && !released.contains(Exemptions.key(a, b));
  }

  /** Ends the exemption of two polygons if its reason has gone, and returns whether it did. */
  boolean release(int a, int b, Mosaic now) {
    return leaves(a, b)
        && !exemptions.stillHolds(members[a], members[b], now.get(a), now.get(b), input)
        && released.add(Exemptions.key(a, b));
  }

  /** Whether any gap can be narrow enough to be closed. */
  boolean closesGaps() {
    return maxGapWidth > 0;
  }

  /**
   * Whether a vertex of the input is to be snapped to another polygon's edge that it nearly meets.
   */
  boolean snaps(Coordinate vertex, int polygon, int other) {
    ChosenFaults chosen = input.chosen();
    return chosen == null
        ? input.region().meets(new Envelope(vertex))
        : chosen.hasPair(members[polygon], members[other]);
  }

  boolean closes(ValidGeometry gap, ValidGeometry uncut) {
    ChosenFaults chosen = input.chosen();
    return (chosen == null || chosen.hasGap(gap, members))
        && InscribedCircle.isAtMost(uncut, metric, maxGapWidth)
        && input.region().meets(gap)
        && !input.acceptedGaps().accepts(gap, metric.area(gap));
  }

  /**
   * The position, among some ascending polygons, of the one that is to keep ground that they share.
   * A fixed polygon always wins over one that is not.
   *
   * @param border gives the length of the border between that ground and a polygon's other ground
   */
  int keeper(IntList polygons, IntToDoubleFunction border) {
    boolean anyFixed =
        IntStream.range(0, polygons.size()).anyMatch(at -> isFixed(polygons.get(at)));
    return best(
        polygons, polygon -> anyFixed && !isFixed(polygon) ? Double.NaN : score(polygon, border));
  }

  /**
   * The position of the first polygon with the highest score. One that scores NaN is passed over,
   * and the result is -1 if all do.
   */
  static int best(IntList polygons, IntToDoubleFunction scoreOf) {
    int best = -1;
    double highest = 0;
    for (int at = 0; at < polygons.size(); at++) {
      double score = scoreOf.applyAsDouble(polygons.get(at));
      if (best < 0 ? !Double.isNaN(score) : score - highest > TIE * Math.abs(highest)) {
        best = at;
        highest = score;
      }
    }
    return best;
  }

  private double score(int polygon, IntToDoubleFunction border) {
    int feature = members[polygon];
    return switch (rule) {
      case LONGEST_BORDER -> border.applyAsDouble(polygon);
      case LARGEST -> input.area(feature);
      case SMALLEST -> -input.area(feature);
      case FIRST -> -feature;
      case LAST -> feature;
      case HIGHEST, LOWEST -> input.rank(feature);
    };
  }
}
