package org.lapwing.internal.query.overlap;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.feature.ClassColumn;
import org.lapwing.internal.feature.ClassField;
import org.lapwing.internal.feature.FeatureNeeds;
import org.lapwing.internal.feature.FeatureSet;
import org.lapwing.internal.geom.Metric;
import org.lapwing.internal.geom.ValidGeometry;
import org.lapwing.internal.geom.predicate.Relator;
import org.lapwing.model.Extent;
import org.lapwing.model.OptionKey;
import org.lapwing.model.OverlapOptions;
import org.lapwing.model.OverlapOptions.Relation;

/**
 * What makes two features a pair: the user's options, resolved against a feature set.
 *
 * @param touches whether features that only touch are pairs
 * @param same a code for each feature, in which a pair must agree
 * @param different a code in which it must differ
 * @param by the classes to sum the pairs by
 */
public record PairCriteria(
    OverlapOptions options,
    Metric metric,
    boolean touches,
    double minWidth,
    int @Nullable [] same,
    int @Nullable [] different,
    @Nullable ClassColumn by) {

  /** The features and fields that these options need, for these extents or for any. */
  public static FeatureNeeds needs(OverlapOptions options, @Nullable List<Extent> extents) {
    List<ClassField> fields = new ArrayList<>(ClassField.same(options.same()));
    differentField(options).ifPresent(fields::add);
    byField(options).ifPresent(fields::add);
    // A disk reaches beyond its feature's box, which is all that a file's index knows.
    return new FeatureNeeds(
        fields, options.relation() == Relation.INTERSECT, reportsDisks(options) ? null : extents);
  }

  static PairCriteria of(OverlapOptions options, FeatureSet features) {
    boolean touches = options.relation() == Relation.INTERSECT;
    return new PairCriteria(
        options,
        features.workingCrs().metric(),
        touches,
        options.minWidth().orElse(touches ? 0 : features.workingCrs().hairlineWidth()),
        ClassField.same(options.same()).stream()
            .map(field -> features.classes(field).codes())
            .reduce(PairCriteria::combine)
            .orElse(null),
        differentField(options).map(field -> features.classes(field).codes()).orElse(null),
        byField(options).map(features::classes).orElse(null));
  }

  /** Whether the answer is the pairs of the enclosing disks themselves. */
  static boolean reportsDisks(OverlapOptions options) {
    return options.unrefined() && options.approximation() == OverlapOptions.Approximation.FAT;
  }

  /** Whether two features' fields let them be a pair. */
  boolean allows(int a, int b) {
    return (same == null || same[a] == same[b])
        && (different == null || different[a] != different[b]);
  }

  boolean relates(ValidGeometry a, ValidGeometry b, Relator relator) {
    return touches ? relator.intersect(a, b) : relator.overlap(a, b);
  }

  private static Optional<ClassField> differentField(OverlapOptions options) {
    return options.different().map(name -> new ClassField(name, OptionKey.DIFFERENT));
  }

  private static Optional<ClassField> byField(OverlapOptions options) {
    return options
        .by()
        .map(
            name -> new ClassField(name, OptionKey.BY, options.byB().orElse(name), OptionKey.BY_B));
  }

  private static int[] combine(int[] first, int[] second) {
    Map<Long, Integer> seen = new HashMap<>();
    int[] codes = new int[first.length];
    for (int i = 0; i < codes.length; i++) {
      Integer known = seen.putIfAbsent(PairKeys.scattered(first[i], second[i]), seen.size());
      codes[i] = known == null ? seen.size() - 1 : known;
    }
    return codes;
  }
}
