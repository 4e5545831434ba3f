package org.lapwing.internal.report;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.lapwing.model.Overlap;
import org.lapwing.model.OverlapOptions;
import org.lapwing.model.OverlapSummary;
import org.lapwing.model.Surface;
import org.lapwing.text.Quantities;

/** Says in words what makes two features a pair. */
final class PairRules {
  private PairRules() {}

  /** With the numbers of pairs that the rules have left out. */
  static List<String> of(OverlapOptions options, OverlapSummary summary) {
    return of(options, summary.surface(), summary.minWidth(), summary);
  }

  /**
   * @param counts null if the pairs that were left out were not counted
   */
  static List<String> of(
      OverlapOptions options, Surface surface, double minWidth, @Nullable OverlapSummary counts) {
    List<String> rules = new ArrayList<>();
    rules.add(
        options.relation() == OverlapOptions.Relation.INTERSECT
            ? "Two features are a pair if they have any point in common, even on their edges."
            : "Two features overlap if their interiors have a point in common. Neighbours that only touch do not.");
    options
        .distance()
        .ifPresent(
            most ->
                rules.add(
                    "Features that are no more than "
                        + Quantities.givenLength(most, surface)
                        + " apart are a pair too."));
    if (counts != null) {
      rules.add("Duplicates are two features that each cover at least 99.9% of the other.");
    }
    if (minWidth > 0) {
      rules.add(
          Phrases.leftOut(
              "Overlaps narrower than " + Quantities.givenLength(minWidth, surface),
              counts == null ? Phrases.UNCOUNTED : counts.hairlines()));
    }
    if (options.minArea() > 0) {
      rules.add(
          Phrases.leftOut(
              "Overlaps smaller than " + Quantities.givenArea(options.minArea(), surface),
              counts == null ? Phrases.UNCOUNTED : counts.belowMinArea()));
    }
    if (options.kinds().size() < Overlap.Kind.values().length) {
      rules.add(
          options.kinds().stream()
              .map(Overlap.Kind::label)
              .collect(Collectors.joining(", ", "Only pairs of these kinds count: ", ".")));
    }
    if (options.minPercent() > 0) {
      rules.add(
          "A pair counts only if it shares at least "
              + Quantities.plain(options.minPercent())
              + "% of either feature.");
    }
    options
        .earlier()
        .ifPresent(
            field ->
                rules.add(
                    "A partner counts only if its "
                        + options.earlierB().orElse(field)
                        + " is earlier. Differences of dates are in days."));
    options
        .different()
        .ifPresent(field -> rules.add("Only features that differ in " + field + " are compared."));
    rules.addAll(
        Phrases.shared(
            options.same(),
            options.accepted(),
            counts == null ? Phrases.UNCOUNTED : counts.accepted()));
    if (options.clip()) {
      rules.add("Only the part of an overlap that lies in the extent is measured.");
    }
    return rules;
  }
}
