package org.lapwing.internal.query.clean;

import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.lapwing.internal.feature.FeatureSet;
import org.lapwing.internal.geom.Metric;
import org.lapwing.internal.geom.PackedGeometry;
import org.lapwing.internal.geom.ValidGeometry;
import org.lapwing.internal.geom.measure.InscribedCircle;
import org.lapwing.internal.geom.predicate.Relator;
import org.lapwing.internal.query.accepted.Accepted;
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

  private final BitSet featuresForAPerson = new BitSet();

  Exemptions(CleanInput input, Work work) {
    CleanOptions options = input.options();
    if (options.maxOverlapWidth().isEmpty()
        && input.fixed().isEmpty()
        && input.acceptedPairs() == null
        && input.region().isEverywhere()) {
      return;
    }
    search(input.features(), options.same(), PairDetail.GEOMETRY, row -> sort(row, input), work);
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

  boolean isForAPerson(int a, int b) {
    return forAPerson.contains(key(a, b));
  }

  BitSet featuresForAPerson() {
    return featuresForAPerson;
  }

  private void sort(PairRow row, CleanInput input) {
    FeatureSet features = input.features();
    Accepted accepted = input.acceptedPairs();
    boolean selected =
        (accepted == null || !accepted.accepts(row, features, new BitSet()))
            && input
                .region()
                .meetsShared(
                    features.geometry(row.a()), features.geometry(row.b()), false, new Relator());
    boolean needsPerson =
        selected
            && ((input.fixed().get(row.a()) && input.fixed().get(row.b()))
                || isTooWide(row.shape(), input));
    if (!selected || needsPerson) {
      all.add(key(row.a(), row.b()));
    }
    if (needsPerson) {
      forAPerson.add(key(row.a(), row.b()));
      featuresForAPerson.set(row.a());
      featuresForAPerson.set(row.b());
    }
  }

  private static boolean isTooWide(PackedGeometry shared, CleanInput input) {
    Metric metric = input.features().workingCrs().metric();
    return shared.dimension() == 2
        && input.options().maxOverlapWidth().stream()
            .anyMatch(
                limit -> !InscribedCircle.isAtMost(ValidGeometry.ofValid(shared), metric, limit));
  }

  private static long key(int a, int b) {
    return PairKeys.scattered(Math.min(a, b), Math.max(a, b));
  }
}
