package org.lapwing.internal.query.overlap;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.crs.distance.GroundSpace;
import org.lapwing.internal.crs.distance.Proximity;
import org.lapwing.internal.feature.ClassColumn;
import org.lapwing.internal.feature.ClassField;
import org.lapwing.internal.feature.FeatureNeeds;
import org.lapwing.internal.feature.FeatureSet;
import org.lapwing.internal.feature.reproject.WorkingCrs;
import org.lapwing.internal.geom.Metric;
import org.lapwing.internal.geom.ValidGeometry;
import org.lapwing.internal.geom.predicate.Relator;
import org.lapwing.internal.index.core.Pairing;
import org.lapwing.model.Extent;
import org.lapwing.model.OptionKey;
import org.lapwing.model.Overlap;
import org.lapwing.model.OverlapOptions;
import org.lapwing.model.OverlapOptions.Relation;

/**
 * What makes two features a pair: the user's options, resolved against a feature set.
 *
 * @param touches whether features that only touch are pairs
 * @param same a code for each feature, in which a pair must agree
 * @param different a code in which it must differ
 * @param by the classes to sum the pairs by
 * @param earlier the values by which the second of a pair must come before the first
 * @param proximity the distance within which features are a pair too
 */
public record PairCriteria(
    OverlapOptions options,
    Metric metric,
    boolean touches,
    double minWidth,
    int @Nullable [] same,
    int @Nullable [] different,
    @Nullable ClassColumn by,
    @Nullable Precedence earlier,
    @Nullable Proximity proximity) {

  private static final int KINDS = Overlap.Kind.values().length;

  /** The features and fields that these options need, for these extents or for any. */
  public static FeatureNeeds needs(OverlapOptions options, @Nullable List<Extent> extents) {
    List<ClassField> fields = new ArrayList<>(ClassField.same(options.same()));
    differentField(options).ifPresent(fields::add);
    byField(options).ifPresent(fields::add);
    earlierField(options).ifPresent(fields::add);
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
        byField(options).map(features::classes).orElse(null),
        earlierField(options).map(field -> new Precedence(features, field)).orElse(null),
        proximity(options, features.workingCrs()));
  }

  /** The distance of these options on a layer's ground, or null if they have none. */
  public static @Nullable Proximity proximity(OverlapOptions options, WorkingCrs working) {
    return options.distance().isEmpty()
        ? null
        : new Proximity(
            new GroundSpace(working.crs(), working.metric(), working.longitudes()),
            options.distance().getAsDouble());
  }

  /** Whether a pair must be measured to know if it is wanted. */
  public static boolean filters(OverlapOptions options) {
    return options.minPercent() > 0 || options.kinds().size() < KINDS;
  }

  /** Whether it can matter which of two features is called {@code a}. */
  boolean isOneSided() {
    return earlier == null
        && options.kinds().contains(Overlap.Kind.CONTAINS)
            != options.kinds().contains(Overlap.Kind.WITHIN);
  }

  /** Whether the answer is the pairs of the enclosing disks themselves. */
  static boolean reportsDisks(OverlapOptions options) {
    return options.unrefined() && options.approximation() == OverlapOptions.Approximation.FAT;
  }

  /** Whether two features' fields let them be a pair. */
  boolean allows(int one, int other, Pairing pairing) {
    int a = Math.min(one, other);
    int b = Math.max(one, other);
    return (same == null || same[a] == same[b])
        && (different == null || different[a] != different[b])
        && (earlier == null
            || earlier.follows(a, b)
            || (pairing.layers() == 1 && earlier.follows(b, a)));
  }

  boolean relates(ValidGeometry a, ValidGeometry b, Relator relator) {
    return touches ? relator.intersect(a, b) : relator.overlap(a, b);
  }

  private static Optional<ClassField> differentField(OverlapOptions options) {
    return options.different().map(name -> new ClassField(name, OptionKey.DIFFERENT));
  }

  private static Optional<ClassField> earlierField(OverlapOptions options) {
    return options
        .earlier()
        .map(
            name ->
                new ClassField(
                    name, OptionKey.EARLIER, options.earlierB().orElse(name), OptionKey.EARLIER_B));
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
