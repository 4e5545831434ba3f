package org.lapwing.app.report;

import static org.lapwing.text.Quantities.counted;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.lapwing.model.ClassNamesSummary;
import org.lapwing.model.Extent;
import org.lapwing.model.GroupSummary;
import org.lapwing.model.ShareSummary;
import org.lapwing.model.Summary;
import org.lapwing.text.Quantities;

/**
 * The summaries of groups, of the shares of features and of the names of classes, for people and
 * for JSON.
 */
public final class DigestWords {
  private DigestWords() {}

  public static List<String> summary(GroupSummary summary, List<Extent> extents) {
    if (summary.groups() == 0) {
      return List.of("No groups" + scope(summary, extents));
    }
    return List.of(
        counted(summary.groups(), "group") + scope(summary, extents),
        "They hold %s, and the largest holds %s."
            .formatted(
                counted(summary.members(), "feature"), Quantities.number(summary.largest())));
  }

  public static List<String> summary(ShareSummary summary, List<Extent> extents) {
    String headline =
        (summary.paired() == 0 ? "No feature" : counted(summary.paired(), "feature"))
            + " with a partner"
            + scope(summary, extents);
    List<String> lines = new ArrayList<>(List.of(headline));
    if (summary.area() > 0) {
      lines.add(
          "The areas of the rows add up to %s, measured %s."
              .formatted(
                  Quantities.area(summary.area(), summary.surface()), summary.surface().phrase()));
    }
    if (summary.hairlines() > 0) {
      lines.addAll(
          Sentences.listing(
              "Left out",
              List.of(
                  Sentences.hairlines(
                      summary.hairlines(), "hairline", summary.minWidth(), summary.surface()))));
    }
    return lines;
  }

  public static List<String> summary(ClassNamesSummary summary, List<Extent> extents) {
    return List.of(
        (summary.pairs() == 0 ? "No pairs" : counted(summary.pairs(), "pair"))
            + " of classes"
            + scope(summary, extents));
  }

  public static Map<String, ?> totals(GroupSummary summary) {
    return Json.object(
        List.of("groups", "members", "largest", "surface", "min_width_m"),
        summary.groups(),
        summary.members(),
        summary.largest(),
        summary.surface(),
        summary.minWidth());
  }

  public static Map<String, ?> totals(ShareSummary summary) {
    return Json.object(
        List.of("paired", "area_m2", "surface", "min_width_m", "hairlines"),
        summary.paired(),
        summary.area(),
        summary.surface(),
        summary.minWidth(),
        summary.hairlines());
  }

  public static Map<String, ?> totals(ClassNamesSummary summary) {
    return Json.object(
        List.of("class_pairs", "surface", "min_width_m"),
        summary.pairs(),
        summary.surface(),
        summary.minWidth());
  }

  private static String scope(Summary summary, List<Extent> extents) {
    return "%s (%s read)."
        .formatted(Sentences.place(extents), counted(summary.features(), "feature"));
  }
}
