package org.lapwing.internal.report;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.lapwing.internal.geom.Jts;
import org.lapwing.internal.geom.PackedGeometry;
import org.lapwing.internal.query.clean.FeatureChange;
import org.lapwing.internal.report.Histogram.Measure;
import org.lapwing.internal.report.Outcome.Fact;
import org.lapwing.internal.report.Outcome.Listing;
import org.lapwing.internal.report.Outcome.Verdict;
import org.lapwing.model.Change;
import org.lapwing.model.CleanOptions;
import org.lapwing.model.CleanSummary;
import org.lapwing.model.Extent;
import org.lapwing.model.OverlapRule;
import org.lapwing.model.Surface;
import org.lapwing.model.Transfer;
import org.lapwing.text.Quantities;

/** The report on a cleaning, or on its preview. */
public record CleanTopic(CleanOptions options, List<Extent> extents)
    implements Topic<Change, CleanSummary> {
  @Override
  public void take(Change row, Findings into) {
    FeatureChange change = (FeatureChange) row;
    double difference = Math.abs(change.areaAfter() - change.areaBefore());
    Section section = into.section(Category.CHANGE);
    if (change.action() == Change.Action.RESHAPED || change.action() == Change.Action.REMOVED) {
      section.measure(Measure.AREA, difference);
    }
    section.add(
        difference,
        0,
        () ->
            new Finding(
                "Feature %s is %s".formatted(Phrases.name(change.id()), change.action().label()),
                List.of(
                    new Fact(
                        "Area before (blue)", Quantities.area(change.areaBefore(), into.surface)),
                    new Fact(
                        "Area after (black)", Quantities.area(change.areaAfter(), into.surface)),
                    new Fact(
                        change.areaAfter() < change.areaBefore() ? "Loss" : "Gain",
                        Quantities.area(difference, into.surface))),
                change.after(),
                List.of(new Finding.Member(0, change.fid(), change.id())),
                1));
  }

  @Override
  public Outcome conclude(CleanSummary summary, Findings findings) {
    double overlaps = 0;
    double gaps = 0;
    for (Transfer piece : summary.transfers()) {
      boolean isGap = piece.reason() == Transfer.Reason.GAP;
      gaps += isGap ? piece.area() : 0;
      overlaps += isGap ? 0 : piece.area();
      int rgb = (isGap ? Category.GAP : Category.OVERLAP).rgb;
      PackedGeometry shape = Jts.packed(piece.geometry());
      findings.mark(shape, isGap ? "Closed gaps" : "Mended overlaps", rgb);
      findings.overlays.add(new Findings.Overlay(shape, rgb));
    }
    long changed = Stream.of(Change.Action.values()).mapToLong(summary::changed).sum();
    boolean isPreview = summary.written().isEmpty();
    String headline =
        (changed == 0 ? "No feature" : Quantities.counted(changed, "feature"))
            + (isPreview
                ? " would change. No layer was written."
                : " changed in the cleaned copy. The input is as it was.")
            + (summary.overlapsLeft() > 0
                ? " Left for a person to judge: "
                    + Quantities.counted(summary.overlapsLeft(), "overlap")
                    + "."
                : "")
            + (summary.isComplete() ? "" : " Some faults could not be mended.");
    Stream<List<String>> actions =
        Stream.of(Change.Action.values())
            .map(action -> List.of(meaning(action), Quantities.number(summary.changed(action))));
    return new Outcome(
        "Cleaning of",
        !summary.isComplete() ? Verdict.INCOMPLETE : isPreview ? Verdict.PREVIEW : Verdict.COMPLETE,
        headline,
        List.of(
            Phrases.features(summary),
            new Fact("Features changed", Quantities.number(changed)),
            new Fact("Overlaps mended", Quantities.area(overlaps, summary.surface())),
            new Fact("Gaps closed", Quantities.area(gaps, summary.surface()))),
        rules(summary.surface()),
        List.of(
            new Listing(
                "Changes", List.of("Change", "Features"), Change.Action.values().length, actions)));
  }

  private List<String> rules(Surface surface) {
    double hairline = surface == Surface.LAYER_UNITS ? 0 : 0.001;
    List<String> rules = new ArrayList<>();
    rules.add("Shared ground goes to " + keeper(options.overlapTo()) + ".");
    options
        .maxOverlapWidth()
        .ifPresent(
            most ->
                rules.add(
                    "Overlaps wider than "
                        + Quantities.givenLength(most, surface)
                        + " stay as they are."));
    rules.add(
        "Gaps up to %s wide go to the neighbour with the longest border."
            .formatted(Quantities.givenLength(options.maxGapWidth().orElse(hairline), surface)));
    rules.add(
        "An outline may move by %s to meet its neighbour's."
            .formatted(Quantities.givenLength(options.snap().orElse(hairline), surface)));
    options
        .fixed()
        .ifPresent(
            filter ->
                rules.add("The features that pass this filter keep their outlines: " + filter));
    rules.addAll(Phrases.shared(options.same(), options.accepted(), Phrases.UNCOUNTED));
    return rules;
  }

  private static String keeper(OverlapRule rule) {
    return switch (rule.kind()) {
      case LONGEST_BORDER -> "the feature that has the longest border with it";
      case LARGEST -> "the largest feature";
      case SMALLEST -> "the smallest feature";
      case FIRST -> "the feature that comes first in the layer";
      case LAST -> "the feature that comes last in the layer";
      case HIGHEST -> "the feature with the highest " + rule.field().orElseThrow();
      case LOWEST -> "the feature with the lowest " + rule.field().orElseThrow();
    };
  }

  private static String meaning(Change.Action action) {
    return switch (action) {
      case RESHAPED -> "Reshaped: it lost or gained ground";
      case NODED -> "Noded: its outline was fitted to its neighbour's";
      case REPAIRED -> "Repaired: its geometry was invalid";
      case REMOVED -> "Removed: it was left with no ground";
    };
  }
}
