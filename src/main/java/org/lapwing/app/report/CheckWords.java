package org.lapwing.app.report;

import static org.lapwing.text.Quantities.counted;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.lapwing.model.CheckOptions;
import org.lapwing.model.CheckRow;
import org.lapwing.model.CheckRow.Test;
import org.lapwing.model.CheckSummary;
import org.lapwing.model.Extent;

/** The summary of {@code check}, for people and for JSON. */
public final class CheckWords {
  private CheckWords() {}

  public static List<String> summary(
      CheckSummary summary, CheckOptions options, List<Extent> extents) {
    List<String> found = new ArrayList<>();
    for (Test test : options.tests()) {
      long count =
          summary.rows().stream()
              .filter(row -> row.test() == test)
              .mapToLong(CheckRow::found)
              .sum();
      if (count > 0) {
        found.add(findings(test, count));
      }
    }
    String where =
        "%s (%s read)".formatted(Sentences.place(extents), counted(summary.features(), "feature"));
    List<String> lines = new ArrayList<>(Sentences.listing("The check failed" + where, found));
    if (summary.passed()) {
      lines.add("The check passed" + where + ".");
    } else if (summary.rows().stream().anyMatch(row -> row.area() > 0)) {
      lines.add("Areas are measured " + summary.surface().phrase() + ".");
    }
    List<String> left = new ArrayList<>();
    summary
        .overlaps()
        .ifPresent(
            pairs -> left.addAll(OverlapWords.leftOut(pairs, options.overlaps(), "overlap")));
    summary.gaps().ifPresent(gaps -> left.addAll(GapWords.leftOut(gaps, "gap")));
    lines.addAll(Sentences.listing("Left out", left));
    summary.overlaps().map(OverlapWords::sinceAccepted).ifPresent(lines::addAll);
    return lines;
  }

  public static Map<String, Object> totals(CheckSummary summary, CheckOptions options) {
    Map<String, Object> totals = new LinkedHashMap<>();
    totals.put("passed", summary.passed());
    totals.put("found", summary.rows().stream().mapToLong(CheckRow::found).sum());
    totals.put("surface", summary.surface());
    summary
        .overlaps()
        .ifPresent(pairs -> totals.put("overlaps", OverlapWords.totals(pairs, options.overlaps())));
    summary.gaps().ifPresent(gaps -> totals.put("gaps", GapWords.totals(gaps)));
    return totals;
  }

  private static String findings(Test test, long count) {
    return switch (test) {
      case MISSING -> counted(count, "feature") + " without geometry";
      case INVALID -> counted(count, "invalid feature");
      case DUPLICATE, OVERLAP, GAP -> counted(count, test.label());
    };
  }
}
