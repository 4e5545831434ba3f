package org.lapwing.app.report;

import static org.lapwing.text.Quantities.counted;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;
import org.lapwing.model.Extent;
import org.lapwing.model.Overlap.Kind;
import org.lapwing.model.OverlapOptions;
import org.lapwing.model.OverlapOptions.Approximation;
import org.lapwing.model.OverlapOptions.Relation;
import org.lapwing.model.OverlapSummary;
import org.lapwing.model.Problem;
import org.lapwing.text.Quantities;

/** The summary of {@code overlaps}, for people and for JSON. */
public final class OverlapWords {
  private OverlapWords() {}

  public static List<String> summary(
      OverlapSummary summary, OverlapOptions options, List<Extent> extents) {
    List<String> lines = new ArrayList<>(List.of(headline(summary, options, extents)));
    StringJoiner kinds = new StringJoiner(", ", "", ".").setEmptyValue("");
    for (Kind kind : Kind.values()) {
      if (summary.pairsOfKind(kind) > 0) {
        kinds.add(Quantities.number(summary.pairsOfKind(kind)) + " " + kind.label());
      }
    }

    if (kinds.length() > 0) {
      String how = options.clip() ? "clipped to the extent" : "whole";
      // Lines and points share no area, and saying so would read as if they shared nothing.
      String area = Quantities.area(summary.area(), summary.surface());
      String start = summary.area() == 0 ? "Measured" : "They share " + area + ", measured";
      lines.add(start + " " + how + " and " + summary.surface().phrase() + ": " + kinds);
    }
    lines.addAll(Sentences.listing("Left out", leftOut(summary, options, "hairline")));
    lines.addAll(sinceAccepted(summary));
    if (summary.uncertain() > 0) {
      lines.add(
          "Uncertain: %s, narrower than the stated error of the datum shift. A grid for the two datums, if there is one, would settle that."
              .formatted(counted(summary.uncertain(), "pair")));
    }
    if (summary.problems().stream()
        .anyMatch(problem -> problem.action() == Problem.Action.REPAIRED)) {
      lines.add(
          "An invalid feature is repaired, and is no finding here. lapwing check counts it as one.");
    }
    return lines;
  }

  /** The pairs that were not reported, by the reason. */
  static List<String> leftOut(OverlapSummary summary, OverlapOptions options, String hairline) {
    List<String> left = new ArrayList<>();
    if (summary.hairlines() > 0) {
      left.add(
          Sentences.hairlines(
              summary.hairlines(), hairline, summary.minWidth(), summary.surface()));
    }
    if (summary.belowMinArea() > 0) {
      String area = Quantities.givenArea(options.minArea(), summary.surface());
      left.add(counted(summary.belowMinArea(), "overlap") + " under " + area);
    }
    if (summary.accepted() > 0) {
      left.add(counted(summary.accepted(), "accepted pair"));
    }
    return left;
  }

  /** The lines about accepted pairs that have grown or gone. */
  static List<String> sinceAccepted(OverlapSummary summary) {
    List<String> lines = new ArrayList<>();
    if (summary.acceptedButChanged() > 0) {
      lines.add(
          "Reported again, as grown by over 1%%: %s."
              .formatted(counted(summary.acceptedButChanged(), "accepted pair")));
    }
    if (summary.resolved() > 0) {
      lines.add("Resolved: %s, now gone.".formatted(counted(summary.resolved(), "accepted pair")));
    }
    return lines;
  }

  public static Map<String, ?> totals(OverlapSummary summary, OverlapOptions options) {
    Map<String, @Nullable Object> totals = new LinkedHashMap<>();
    totals.put("pairs", summary.pairs());
    totals.put("area_m2", summary.area());
    totals.put("surface", summary.surface());
    totals.put("clipped", options.clip());
    totals.put("approximate", options.unrefined());
    totals.put("min_width_m", summary.minWidth());
    totals.put("hairlines", summary.hairlines());
    totals.put("below_min_area", summary.belowMinArea());
    totals.put("accepted", summary.accepted());
    totals.put("accepted_but_changed", summary.acceptedButChanged());
    totals.put("resolved", summary.resolved());
    totals.put("uncertain", Double.isNaN(summary.area()) ? null : summary.uncertain());
    return totals;
  }

  private static String within(OverlapOptions options, OverlapSummary summary) {
    return options.distance().isEmpty()
        ? ""
        : " within " + Quantities.givenLength(options.distance().getAsDouble(), summary.surface());
  }

  private static String headline(
      OverlapSummary summary, OverlapOptions options, List<Extent> extents) {
    String noun =
        options.unrefined()
            ? "approximate pair"
            : options.distance().isPresent()
                ? "pair"
                : options.relation() == Relation.INTERSECT
                    ? "intersecting pair"
                    : "overlapping pair";
    String boxes = options.approximation() == Approximation.FAT ? "enclosing disks" : "boxes";
    return "%s%s (%s read)%s."
        .formatted(
            summary.pairs() == 0 ? "No " + noun + "s" : counted(summary.pairs(), noun),
            within(options, summary) + Sentences.place(extents),
            counted(summary.features(), "feature"),
            options.unrefined() ? ": their " + boxes + " meet" : "");
  }
}
