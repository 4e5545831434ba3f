package org.lapwing.internal.plan;

import java.util.List;
import java.util.Set;
import org.lapwing.internal.load.Source;
import org.lapwing.internal.query.overlap.PairCriteria;
import org.lapwing.model.LapwingException;
import org.lapwing.model.OptionKey;
import org.lapwing.model.Overlap;
import org.lapwing.model.OverlapOptions;

/** Refuses the options of a question about overlaps that mean nothing together. */
public final class OverlapChecks {
  private OverlapChecks() {}

  static void check(OverlapOptions options, List<Source> sources) {
    checkSelection(options, sources);
    if (options.byB().isPresent() && (options.by().isEmpty() || sources.size() == 1)) {
      throw LapwingException.of(
          "%s names the classes of a second layer. It needs two layers, and %s.",
          OptionKey.BY_B, OptionKey.BY);
    }
    if (options.relation() == OverlapOptions.Relation.INTERSECT
        && options.minWidth().orElse(0) > 0) {
      throw LapwingException.of(
          "%s has no effect under %s, which hides no hairline. Leave one out.",
          OptionKey.MIN_WIDTH, OptionKey.RELATION.with(OverlapOptions.Relation.INTERSECT));
    }
    if (options.different().isPresent()) {
      Source first = sources.get(0);
      int different = first.field(options.different().get(), OptionKey.DIFFERENT);
      if (options.same().stream()
          .anyMatch(same -> first.field(same, OptionKey.SAME) == different)) {
        throw LapwingException.of(
            "%s and %s name one field, so no pair could be found. Leave one out.",
            OptionKey.SAME, OptionKey.DIFFERENT);
      }
    }
    boolean measures =
        options.minWidth().orElse(0) > 0
            || options.minArea() > 0
            || options.clip()
            || options.by().isPresent();
    if (options.unrefined() && measures) {
      throw LapwingException.of(
          "%s measures nothing, so it cannot go with %s, %s, %s or %s. Leave one out.",
          OptionKey.UNREFINED,
          OptionKey.MIN_WIDTH,
          OptionKey.MIN_AREA,
          OptionKey.CLIP,
          OptionKey.BY);
    }
  }

  private static void checkSelection(OverlapOptions options, List<Source> sources) {
    if (options.earlierB().isPresent() && (options.earlier().isEmpty() || sources.size() == 1)) {
      throw LapwingException.of(
          "%s names the field of a second layer. It needs two layers, and %s.",
          OptionKey.EARLIER_B, OptionKey.EARLIER);
    }
    if (options.earlier().isPresent() && options.earlierB().isEmpty()) {
      Source first = sources.get(0);
      int earlier = first.field(options.earlier().get(), OptionKey.EARLIER);
      if (options.same().stream().anyMatch(same -> first.field(same, OptionKey.SAME) == earlier)) {
        throw LapwingException.of(
            "%s and %s name one field, so no pair could be found. Leave one out.",
            OptionKey.SAME, OptionKey.EARLIER);
      }
    }
    if (options.unrefined() && (options.distance().isPresent() || PairCriteria.filters(options))) {
      throw LapwingException.of(
          "%s measures nothing, so it cannot go with %s, %s or %s. Leave one out.",
          OptionKey.UNREFINED, OptionKey.DISTANCE, OptionKey.KIND, OptionKey.MIN_PCT);
    }
    checkKinds(options);
  }

  /** Refuses a choice of kinds of which none can occur. */
  private static void checkKinds(OverlapOptions options) {
    boolean touches = options.relation() == OverlapOptions.Relation.INTERSECT;
    Set<Overlap.Kind> kinds = options.kinds();
    if (!Set.of(Overlap.Kind.TOUCH, Overlap.Kind.NEAR).containsAll(kinds)) {
      return;
    }
    if (kinds.contains(Overlap.Kind.TOUCH) && touches) {
      return;
    }
    if (!kinds.contains(Overlap.Kind.NEAR)) {
      throw LapwingException.of(
          "Pairs that only touch are found under %s. Add that, or give %s other kinds.",
          OptionKey.RELATION.with(OverlapOptions.Relation.INTERSECT), OptionKey.KIND);
    }
    if (options.distance().isEmpty()) {
      throw LapwingException.of(
          "Near pairs are found under %s. Add that, or give %s other kinds.",
          OptionKey.DISTANCE, OptionKey.KIND);
    }
    if (options.minPercent() > 0) {
      throw LapwingException.of(
          "Near pairs share nothing, so none could pass %s. Leave that out, or give %s other kinds.",
          OptionKey.MIN_PCT, OptionKey.KIND);
    }
  }

  /**
   * Refuses the options that an answer other than the list of pairs cannot use.
   *
   * @param answer {@link OptionKey#GROUPS}, {@link OptionKey#PER_FEATURE} or {@link
   *     OptionKey#NAMES}
   */
  public static void checkDigest(OptionKey answer, OverlapOptions options) {
    if (options.unrefined()) {
      throw LapwingException.of(
          "%s needs the true pairs, so it cannot go with %s. Leave one out.",
          answer, OptionKey.UNREFINED);
    }
    if (answer == OptionKey.NAMES && options.by().isEmpty()) {
      throw LapwingException.of(
          "%s lists pairs of classes. Name their field with %s.", answer, OptionKey.BY);
    }
    if (answer != OptionKey.NAMES && options.by().isPresent()) {
      throw LapwingException.of(
          "%s sums pairs by class, and %s gives rows of features. Leave one out.",
          OptionKey.BY, answer);
    }
    if (answer != OptionKey.PER_FEATURE
        && options.clip()
        && options.minArea() == 0
        && options.minPercent() == 0) {
      throw LapwingException.of(
          "%s measures nothing, so %s has no effect. Leave one out.", answer, OptionKey.CLIP);
    }
  }
}
