package org.lapwing.spark;

import static org.lapwing.text.Quantities.counted;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import org.lapwing.internal.spark.SparkTotals;
import org.lapwing.internal.spark.SparkTotals.Count;
import org.lapwing.model.Overlap;
import org.lapwing.model.OverlapOptions;
import org.lapwing.model.Problem;
import org.lapwing.model.Surface;
import org.lapwing.text.Quantities;

/** The summary of a run on Spark. */
final class SparkWords {
  private SparkWords() {}

  /**
   * @param folders by the names of their layers
   */
  static List<String> summary(
      SparkTotals totals, OverlapOptions options, Map<String, String> folders) {
    Surface surface = totals.surface();
    List<String> lines = new ArrayList<>();
    lines.add(
        "%s (%s read)."
            .formatted(
                counted(totals.count(Count.PAIRS), "pair"),
                counted(totals.count(Count.FEATURES), "feature")));
    String share =
        totals.area() == 0
            ? "Measured "
            : "They share " + Quantities.area(totals.area(), surface) + ", measured ";
    list(
        lines,
        share + surface.phrase(),
        totals,
        List.of(Overlap.Kind.values()),
        (kind, count) -> Quantities.number(count) + " " + kind.label());
    list(
        lines,
        "Left out",
        totals,
        List.of(Count.HAIRLINES, Count.BELOW_MIN_AREA),
        (why, count) ->
            why == Count.HAIRLINES
                ? counted(count, "hairline")
                    + " under "
                    + Quantities.givenLength(totals.minWidth(), surface)
                    + " wide"
                : counted(count, "overlap")
                    + " under "
                    + Quantities.givenArea(options.minArea(), surface));
    list(
        lines,
        "Uncertain",
        totals,
        List.of(Count.UNCERTAIN),
        (why, count) ->
            counted(count, "pair") + ", narrower than the stated error of the datum shift");
    list(
        lines,
        "Problems",
        totals,
        List.of(Problem.Action.values()),
        (action, count) -> Quantities.number(count) + " " + action.label());
    lines.add(
        "%s, with %s in more than one."
            .formatted(
                counted(totals.count(Count.TILES), "tile"),
                counted(totals.count(Count.COPIED), "feature")));
    folders.forEach(
        (layer, folder) -> {
          if (totals.counts().containsKey(layer)) {
            lines.add(
                "Wrote %s: %s (%s).".formatted(folder, layer, counted(totals.count(layer), "row")));
          }
        });
    return lines;
  }

  /** Adds a line about those of the counts that are not 0, if there are any. */
  private static <T> void list(
      List<String> lines,
      String start,
      SparkTotals totals,
      List<T> keys,
      BiFunction<T, Long, String> words) {
    List<String> items =
        keys.stream()
            .filter(key -> totals.count(key) > 0)
            .map(key -> words.apply(key, totals.count(key)))
            .toList();
    if (!items.isEmpty()) {
      lines.add(start + ": " + String.join(", ", items) + ".");
    }
  }
}
