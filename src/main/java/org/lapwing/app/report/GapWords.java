package org.lapwing.app.report;

import static org.lapwing.text.Quantities.counted;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.lapwing.model.Extent;
import org.lapwing.model.GapSummary;
import org.lapwing.text.Quantities;

/** The summary of {@code gaps}, for people and for JSON. */
public final class GapWords {
  private GapWords() {}

  public static List<String> summary(GapSummary summary, List<Extent> extents) {
    List<String> lines = new ArrayList<>();
    String found = summary.gaps() == 0 ? "No gaps" : counted(summary.gaps(), "gap");
    lines.add(
        "%s%s (%s read)."
            .formatted(found, Sentences.place(extents), counted(summary.features(), "feature")));
    if (summary.gaps() > 0) {
      String area = Quantities.area(summary.area(), summary.surface());
      lines.add(
          "The uncovered ground is %s, measured whole and %s."
              .formatted(area, summary.surface().phrase()));
    }
    lines.addAll(Sentences.listing("Left out", leftOut(summary, "hairline")));
    return lines;
  }

  public static Map<String, Object> totals(GapSummary summary) {
    Map<String, Object> totals = new LinkedHashMap<>();
    totals.put("gaps", summary.gaps());
    totals.put("area_m2", summary.area());
    totals.put("surface", summary.surface());
    totals.put("min_width_m", summary.minWidth());
    totals.put("hairlines", summary.hairlines());
    totals.put("of_other_sizes", summary.ofOtherSizes());
    totals.put("accepted", summary.accepted());
    return totals;
  }

  /** The gaps that were not reported, by the reason. */
  static List<String> leftOut(GapSummary summary, String hairline) {
    List<String> left = new ArrayList<>();
    if (summary.hairlines() > 0) {
      left.add(
          Sentences.hairlines(
              summary.hairlines(), hairline, summary.minWidth(), summary.surface()));
    }
    if (summary.ofOtherSizes() > 0) {
      left.add(counted(summary.ofOtherSizes(), "gap") + " of another size");
    }
    if (summary.accepted() > 0) {
      left.add(counted(summary.accepted(), "accepted gap"));
    }
    return left;
  }
}
