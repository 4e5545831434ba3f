package org.lapwing.app.report;

import static org.lapwing.text.Quantities.counted;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.lapwing.model.Change;
import org.lapwing.model.CleanSummary;
import org.lapwing.model.Transfer;
import org.lapwing.text.Quantities;

/** The summary of {@code clean}, for people and for JSON. */
public final class CleanWords {
  private CleanWords() {}

  public static List<String> summary(CleanSummary summary, boolean dryRun) {
    List<String> actions =
        Stream.of(Change.Action.values())
            .filter(action -> summary.changed(action) > 0)
            .map(action -> Quantities.number(summary.changed(action)) + " " + action.label())
            .toList();
    String changed =
        "%s %s (%s read)"
            .formatted(
                actions.isEmpty() ? "No feature" : counted(changed(summary), "feature"),
                dryRun ? "would change" : "changed",
                counted(summary.features(), "feature"));
    List<String> lines =
        new ArrayList<>(
            actions.isEmpty() ? List.of(changed + ".") : Sentences.listing(changed, actions));
    List<String> ground = new ArrayList<>();
    for (Transfer.Reason reason : Transfer.Reason.values()) {
      double area = area(summary, reason);
      if (area > 0) {
        ground.add(Quantities.area(area, summary.surface()) + " of " + reason.label() + "s");
      }
    }
    lines.addAll(
        Sentences.listing(
            "Ground that changes hands, measured " + summary.surface().phrase(), ground));
    if (summary.overlapsLeft() > 0) {
      lines.add("Left for a person to judge: " + counted(summary.overlapsLeft(), "overlap") + ".");
    }
    if (!summary.isComplete()) {
      lines.add("The layer is not clean: some faults could not be mended.");
    }
    if (dryRun) {
      lines.add("This was a dry run, so nothing was written.");
    }
    return lines;
  }

  public static Map<String, Object> totals(CleanSummary summary, boolean dryRun) {
    Map<String, Object> totals = new LinkedHashMap<>();
    totals.put("complete", summary.isComplete());
    totals.put("dry_run", dryRun);
    totals.put("changed", changed(summary));
    Map<String, Object> actions = new LinkedHashMap<>();
    Stream.of(Change.Action.values())
        .forEach(action -> actions.put(action.label(), summary.changed(action)));
    totals.put("actions", actions);
    totals.put("overlap_area_m2", area(summary, Transfer.Reason.OVERLAP));
    totals.put("gap_area_m2", area(summary, Transfer.Reason.GAP));
    totals.put("overlaps_left", summary.overlapsLeft());
    totals.put("surface", summary.surface());
    return totals;
  }

  private static long changed(CleanSummary summary) {
    return Stream.of(Change.Action.values()).mapToLong(summary::changed).sum();
  }

  private static double area(CleanSummary summary, Transfer.Reason reason) {
    return summary.transfers().stream()
        .filter(piece -> piece.reason() == reason)
        .mapToDouble(Transfer::area)
        .sum();
  }
}
