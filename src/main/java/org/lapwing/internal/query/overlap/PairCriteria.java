package org.lapwing.internal.query.overlap;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.crs.metric.Metric;
import org.lapwing.internal.feature.ClassColumn;
import org.lapwing.internal.feature.FeatureSet;
import org.lapwing.internal.geom.ValidGeometry;
import org.lapwing.internal.geom.predicate.Relator;
import org.lapwing.internal.load.Loader;
import org.lapwing.model.OptionKey;
import org.lapwing.model.OverlapOptions;
import org.lapwing.model.OverlapOptions.Relation;

/**
 * The user's options in the terms of loaded features.
 *
 * @param touches whether features that only touch are pairs
 * @param same a code for each feature, in which a pair must agree
 * @param different a code in which it must differ
 * @param by the classes to sum the pairs by
 */
record PairCriteria(
    OverlapOptions options,
    Metric metric,
    boolean touches,
    double minWidth,
    int @Nullable [] same,
    int @Nullable [] different,
    @Nullable ClassColumn by) {
  private static final double DEFAULT_MIN_WIDTH = 0.001;

  /** Asks a loader for the fields that the options name. */
  static final class Request {
    private final OverlapOptions options;
    private final List<Integer> same = new ArrayList<>();
    private final int different;
    private final int by;

    Request(OverlapOptions options, Loader loader) {
      this.options = options;
      loader.closedSpans(options.relation() == Relation.INTERSECT);
      options.same().forEach(field -> same.add(loader.addClasses(field, OptionKey.SAME)));
      different =
          options.different().map(f -> loader.addClasses(f, OptionKey.DIFFERENT)).orElse(-1);
      by =
          options
              .by()
              .map(f -> loader.addClasses(f, OptionKey.BY, options.byB().orElse(f), OptionKey.BY_B))
              .orElse(-1);
    }

    PairCriteria on(FeatureSet features) {
      int[] sameCodes = null;
      for (int number : same) {
        int[] codes = features.classes(number).codes();
        sameCodes = sameCodes == null ? codes : combine(sameCodes, codes);
      }
      return new PairCriteria(
          options,
          features.frame().metric(),
          options.relation() == Relation.INTERSECT,
          minWidth(options, features),
          sameCodes,
          different < 0 ? null : features.classes(different).codes(),
          by < 0 ? null : features.classes(by));
    }
  }

  /** Any overlap, however thin, whatever the features' fields. */
  static PairCriteria exact(FeatureSet features) {
    OverlapOptions options = OverlapOptions.defaults().withMinWidth(0);
    return new PairCriteria(options, features.frame().metric(), false, 0, null, null, null);
  }

  /** Whether two features' fields let them be a pair. */
  boolean allows(int a, int b) {
    return (same == null || same[a] == same[b])
        && (different == null || different[a] != different[b]);
  }

  boolean relates(ValidGeometry a, ValidGeometry b, Relator relator) {
    return touches ? relator.intersect(a, b) : relator.overlap(a, b);
  }

  private static double minWidth(OverlapOptions options, FeatureSet features) {
    boolean exact = options.relation() == Relation.INTERSECT || !features.frame().crs().isDefined();
    return options.minWidth().orElse(exact ? 0 : DEFAULT_MIN_WIDTH);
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
