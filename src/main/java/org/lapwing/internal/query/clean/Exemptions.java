package org.lapwing.internal.query.clean;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.lapwing.internal.crs.antimeridian.LongitudeRange;
import org.lapwing.internal.feature.FeatureSet;
import org.lapwing.internal.geom.Metric;
import org.lapwing.internal.geom.PackedGeometry;
import org.lapwing.internal.geom.ValidGeometry;
import org.lapwing.internal.geom.measure.InscribedCircle;
import org.lapwing.internal.geom.overlay.Overlay;
import org.lapwing.internal.geom.predicate.Relator;
import org.lapwing.internal.query.accepted.Accepted;
import org.lapwing.internal.query.gap.PolygonGroups;
import org.lapwing.internal.query.overlap.OverlapEngine;
import org.lapwing.internal.query.overlap.PairDetail;
import org.lapwing.internal.query.overlap.PairKeys;
import org.lapwing.internal.query.overlap.PairRow;
import org.lapwing.internal.work.Work;
import org.lapwing.model.CleanOptions;
import org.lapwing.model.Extent;
import org.lapwing.model.OverlapOptions;

/** The pairs of features whose overlap is to stay, as it was before cleaning. Immutable. */
final class Exemptions {
  private final Set<Long> all = new HashSet<>();

  /**
   * Those that are too wide, or between fixed features. The others were accepted, or lie outside
   * the extent.
   */
  private final Set<Long> forAPerson = new HashSet<>();

  private final Set<Long> outside = new HashSet<>();
  private final BitSet featuresForAPerson = new BitSet();

  Exemptions(CleanInput input, Work work) {
    CleanOptions options = input.options();
    FeatureSet features = input.features();
    if (options.maxOverlapWidth().isPresent()
        || input.acceptedPairs() != null
        || input.chosen() != null
        || !input.region().isEverywhere()) {
      search(features, options.same(), PairDetail.GEOMETRY, row -> sort(row, input), work);
    } else if (input.fixed().cardinality() > 1) {
      for (int[] fixed : PolygonGroups.of(features, options.same(), input.fixed()::get)) {
        ValidGeometry[] outlines =
            Arrays.stream(fixed).mapToObj(features::geometry).toArray(ValidGeometry[]::new);
        search(
            features.standIns(fixed, outlines),
            List.of(),
            PairDetail.MEASURES,
            row -> keepForAPerson(fixed[row.a()], fixed[row.b()]),
            work);
      }
    }
  }

  /** Finds every overlap, hairlines too, among features that are in one group. */
  static void search(
      FeatureSet features,
      List<String> same,
      PairDetail detail,
      OverlapEngine.Sink sink,
      Work work) {
    OverlapOptions exact = OverlapOptions.defaults().withMinWidth(0);
    for (String field : same) {
      exact = exact.withSame(field);
    }
    new OverlapEngine(features, exact, null, 1, null, work)
        .search(List.of(features.region(Extent.everything(), work)), detail, sink, work);
  }

  boolean isEmpty() {
    return all.isEmpty();
  }

  boolean holds(int a, int b) {
    return !all.isEmpty() && all.contains(key(a, b));
  }

  /** Whether an exempt pair still has its reason, once cleaning has changed one of the two. */
  boolean stillHolds(int a, int b, ValidGeometry nowA, ValidGeometry nowB, CleanInput input) {
    if (!new Relator().overlap(nowA, nowB)) {
      // The plane does not show an overlap across the antimeridian.
      LongitudeRange range = input.features().workingCrs().longitudes();
      return range.hasSeam()
          && Stream.of(nowA, nowB)
              .anyMatch(now -> now.minX() < range.west() || now.maxX() > range.east());
    }
    boolean hasEntered =
        outside.contains(key(a, b)) && input.region().meetsShared(nowA, nowB, false, new Relator());
    return !(hasEntered || isForAPerson(a, b))
        || (input.fixed().get(a) && input.fixed().get(b))
        || isTooWide(Overlay.intersection(nowA, nowB), input);
  }

  boolean isForAPerson(int a, int b) {
    return forAPerson.contains(key(a, b));
  }

  BitSet featuresForAPerson() {
    return featuresForAPerson;
  }

  private void sort(PairRow row, CleanInput input) {
    FeatureSet features = input.features();
    Accepted accepted = input.acceptedPairs();
    long key = key(row.a(), row.b());
    ChosenFaults chosen = input.chosen();
    if ((chosen != null && !chosen.hasPair(row.a(), row.b()))
        || (accepted != null && accepted.accepts(row, features, new BitSet()))) {
      all.add(key);
    } else if (!input
        .region()
        .meetsShared(
            features.geometry(row.a()), features.geometry(row.b()), false, new Relator())) {
      all.add(key);
      outside.add(key);
    } else if ((input.fixed().get(row.a()) && input.fixed().get(row.b()))
        || isTooWide(row.shape(), input)) {
      keepForAPerson(row.a(), row.b());
    }
  }

  private void keepForAPerson(int a, int b) {
    all.add(key(a, b));
    forAPerson.add(key(a, b));
    featuresForAPerson.set(a);
    featuresForAPerson.set(b);
  }

  private static boolean isTooWide(PackedGeometry shared, CleanInput input) {
    Metric metric = input.features().workingCrs().metric();
    return shared.dimension() == 2
        && input.options().maxOverlapWidth().stream()
            .anyMatch(
                limit -> !InscribedCircle.isAtMost(ValidGeometry.ofValid(shared), metric, limit));
  }

  static long key(int a, int b) {
    return PairKeys.scattered(Math.min(a, b), Math.max(a, b));
  }
}
